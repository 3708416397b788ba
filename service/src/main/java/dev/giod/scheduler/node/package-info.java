/** The nodes that share a database, and which of them this process is. */
@NullMarked
package dev.giod.scheduler.node;

import org.jspecify.annotations.NullMarked;
