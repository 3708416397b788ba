/** The routes and schemas of {@code openapi.yaml}, and the checks of a request against them. */
@NullMarked
package dev.giod.http.contract;

import org.jspecify.annotations.NullMarked;
