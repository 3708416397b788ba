package dev.giod.agent.device;

import dev.giod.engine.region.Region;

/** A device of this node, with the pool that it is in now. */
public record LocalDevice(String name, String pool, Region region) {}
