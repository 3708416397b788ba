/** Passing a request on to the node that it belongs to. */
@NullMarked
package dev.giod.http.forward;

import org.jspecify.annotations.NullMarked;
