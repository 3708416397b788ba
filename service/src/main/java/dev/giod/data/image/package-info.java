/** Turning a stream of bytes into the pieces of an image. */
@NullMarked
package dev.giod.data.image;

import org.jspecify.annotations.NullMarked;
