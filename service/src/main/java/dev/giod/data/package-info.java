/** Moves the bytes of live bindings, with no query. Only {@code web} knows of HTTP. */
@NullMarked
package dev.giod.data;

import org.jspecify.annotations.NullMarked;
