/** Driving a console from a script: waiting for output, typing, running commands, and the log. */
@NullMarked
package dev.giod.cli.script;

import org.jspecify.annotations.NullMarked;
