/** The inventory of devices. */
@NullMarked
package dev.giod.scheduler.device;

import org.jspecify.annotations.NullMarked;
