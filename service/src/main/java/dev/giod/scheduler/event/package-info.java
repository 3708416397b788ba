/** The audit trail, as a list and as a live feed. */
@NullMarked
package dev.giod.scheduler.event;

import org.jspecify.annotations.NullMarked;
