/** The drivers command, http and snmp: power outlets, relays and SD multiplexers. */
@NullMarked
package dev.giod.engine.drivers.switches;

import org.jspecify.annotations.NullMarked;
