/** This node's claim to its name, and its heartbeat. */
@NullMarked
package dev.giod.agent.node;

import org.jspecify.annotations.NullMarked;
