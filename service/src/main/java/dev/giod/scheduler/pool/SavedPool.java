package dev.giod.scheduler.pool;

import dev.giod.api.model.Pool;

/** A pool as a put left it, and whether it is new. */
public record SavedPool(boolean created, Pool document) {}
