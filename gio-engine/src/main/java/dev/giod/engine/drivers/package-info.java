/** What several built-in drivers share. Each driver has a package below this one. */
@NullMarked
package dev.giod.engine.drivers;

import org.jspecify.annotations.NullMarked;
