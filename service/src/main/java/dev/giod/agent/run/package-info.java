/** Runs tests, and stores their results. */
@NullMarked
package dev.giod.agent.run;

import org.jspecify.annotations.NullMarked;
