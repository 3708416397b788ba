/** Opens this node's devices in the engine, and reports whether they work. */
@NullMarked
package dev.giod.agent.device;

import org.jspecify.annotations.NullMarked;
