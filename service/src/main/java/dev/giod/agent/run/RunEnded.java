package dev.giod.agent.run;

/** Published when this node has stored the result of a test. */
public record RunEnded(String test, String state) {}
