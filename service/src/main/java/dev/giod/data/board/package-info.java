/** The tests of a whole board, which move data on its members. */
@NullMarked
package dev.giod.data.board;

import org.jspecify.annotations.NullMarked;
