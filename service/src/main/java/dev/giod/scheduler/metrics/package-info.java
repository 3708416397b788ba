/** The figures for Prometheus that the database knows. */
@NullMarked
package dev.giod.scheduler.metrics;

import org.jspecify.annotations.NullMarked;
