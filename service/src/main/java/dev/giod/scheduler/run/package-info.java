/** Asking for diagnostic runs, and reading their results. */
@NullMarked
package dev.giod.scheduler.run;

import org.jspecify.annotations.NullMarked;
