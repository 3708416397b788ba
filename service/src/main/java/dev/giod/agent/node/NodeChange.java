package dev.giod.agent.node;

/** What {@link Membership} publishes when this node's standing changes. */
public enum NodeChange {
    /** It had been given up and is online again, so its devices must be reported anew. */
    RETURNED,
    /** Another process has taken its name, so it must let go of its devices. */
    REPLACED
}
