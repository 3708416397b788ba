package dev.giod.agent.binding;

import java.util.UUID;

/** Published once when a run's own binding becomes active on this node. Whoever runs the test ends the binding. */
public record RunGranted(UUID runId, LiveBinding binding) {}
