/** Why something was refused or went wrong, in terms of no protocol. */
@NullMarked
package dev.giod.failure;

import org.jspecify.annotations.NullMarked;
