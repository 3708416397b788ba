/** The route that sends one control block. */
@NullMarked
package dev.giod.data.web.block;

import org.jspecify.annotations.NullMarked;
