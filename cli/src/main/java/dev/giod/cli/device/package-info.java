/** Commands that act on a registered device, with no binding. */
@NullMarked
package dev.giod.cli.device;

import org.jspecify.annotations.NullMarked;
