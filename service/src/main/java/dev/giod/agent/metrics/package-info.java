/** The figures for Prometheus that this process counts by itself. */
@NullMarked
package dev.giod.agent.metrics;

import org.jspecify.annotations.NullMarked;
