/** Codecs, and the memory that they share. Everything here blocks, and knows nothing of devices. */
@NullMarked
package dev.giod.data.archive;

import org.jspecify.annotations.NullMarked;
