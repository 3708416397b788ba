/** Carries out the scheduler's decisions on this node's own devices. */
@NullMarked
package dev.giod.agent;

import org.jspecify.annotations.NullMarked;
