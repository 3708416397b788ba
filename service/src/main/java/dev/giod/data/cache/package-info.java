/** The files that a node keeps for flashing, and the room on its disk that they may take. */
@NullMarked
package dev.giod.data.cache;

import org.jspecify.annotations.NullMarked;
