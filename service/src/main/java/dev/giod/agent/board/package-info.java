/** Boards: switching one on and off with its card, guarding that card, and resetting the board after each holder. */
@NullMarked
package dev.giod.agent.board;

import org.jspecify.annotations.NullMarked;
