/** Pools: groups of interchangeable devices, and their rules. */
@NullMarked
package dev.giod.scheduler.pool;

import org.jspecify.annotations.NullMarked;
