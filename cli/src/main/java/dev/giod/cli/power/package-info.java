/** Switching boards, outlets and other switches. */
@NullMarked
package dev.giod.cli.power;

import org.jspecify.annotations.NullMarked;
