/** The way in of every request: its token, its role and who serves it. */
@NullMarked
package dev.giod.http.door;

import org.jspecify.annotations.NullMarked;
