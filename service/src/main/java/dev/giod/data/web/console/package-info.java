/** Consoles over HTTP: captured output for viewers, and the WebSocket and expect for holders. */
@NullMarked
package dev.giod.data.web.console;

import org.jspecify.annotations.NullMarked;
