/** One request in progress, what it may hold, and its answer. */
@NullMarked
package dev.giod.http.exchange;

import org.jspecify.annotations.NullMarked;
