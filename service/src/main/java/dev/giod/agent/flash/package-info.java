/** Flashes: stored jobs that the device's node runs, and begins again after a restart. */
@NullMarked
package dev.giod.agent.flash;

import org.jspecify.annotations.NullMarked;
