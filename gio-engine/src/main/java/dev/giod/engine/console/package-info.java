/** What a driver builds a console from: it gives a {@link Line}, and gets capture, cursors, reconnection and tests. */
@NullMarked
package dev.giod.engine.console;

import org.jspecify.annotations.NullMarked;
