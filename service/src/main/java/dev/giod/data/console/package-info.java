/** Reading and searching a console's output. */
@NullMarked
package dev.giod.data.console;

import org.jspecify.annotations.NullMarked;
