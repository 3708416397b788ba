/** What tests say of devices: rules for checks, acknowledging, and the webhook that tells of changes. */
@NullMarked
package dev.giod.scheduler.health;

import org.jspecify.annotations.NullMarked;
