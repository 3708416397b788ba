/** How the server's sockets are read, written and watched. */
@NullMarked
package dev.giod.http.socket;

import org.jspecify.annotations.NullMarked;
