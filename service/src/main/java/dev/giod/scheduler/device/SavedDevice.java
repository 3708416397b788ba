package dev.giod.scheduler.device;

import dev.giod.api.model.Device;

/** A device as a put left it, and whether it is new. */
public record SavedDevice(boolean created, Device document) {}
