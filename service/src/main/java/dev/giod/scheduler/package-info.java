/** Decides who has which device, and keeps the records. Any node can do all of it, through the database. */
@NullMarked
package dev.giod.scheduler;

import org.jspecify.annotations.NullMarked;
