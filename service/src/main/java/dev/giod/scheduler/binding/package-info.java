/** Asking for bindings, waiting for them, renewing them and releasing them. */
@NullMarked
package dev.giod.scheduler.binding;

import org.jspecify.annotations.NullMarked;
