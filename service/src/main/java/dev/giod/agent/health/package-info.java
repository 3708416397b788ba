/** Starts the checks that are due, and those that a hardware error calls for. */
@NullMarked
package dev.giod.agent.health;

import org.jspecify.annotations.NullMarked;
