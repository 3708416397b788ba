/** Flashing from the cache: a file is sent or downloaded once, and unpacked once, for any number of devices. */
@NullMarked
package dev.giod.data.flash;

import org.jspecify.annotations.NullMarked;
