/** What a feature needs to serve a route without a controller. */
@NullMarked
package dev.giod.http;

import org.jspecify.annotations.NullMarked;
