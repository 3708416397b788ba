/** Deletes old runs, bindings and events. */
@NullMarked
package dev.giod.scheduler.retention;

import org.jspecify.annotations.NullMarked;
