/** Reading a device in order. */
@NullMarked
package dev.giod.data.read;

import org.jspecify.annotations.NullMarked;
