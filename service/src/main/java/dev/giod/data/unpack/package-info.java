/** Finds the disk in a file, through its codecs and containers, as extents. Everything here blocks. */
@NullMarked
package dev.giod.data.unpack;

import org.jspecify.annotations.NullMarked;
