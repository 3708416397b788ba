/** Reading a device before writing it, so that what is right already is left alone. Flashing and wiping share it. */
@NullMarked
package dev.giod.agent.compare;

import org.jspecify.annotations.NullMarked;
