/** Writing an image to a device, and verifying it. */
@NullMarked
package dev.giod.data.write;

import org.jspecify.annotations.NullMarked;
