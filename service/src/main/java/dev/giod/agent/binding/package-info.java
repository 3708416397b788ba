/** Binds, fences, drains and cleans this node's devices. */
@NullMarked
package dev.giod.agent.binding;

import org.jspecify.annotations.NullMarked;
