package dev.giod.agent.binding;

import java.time.Duration;

/** Published once for each caller's binding, on its device's node, with the time from its request to its grant. */
public record HolderServed(String pool, Duration waited) {}
