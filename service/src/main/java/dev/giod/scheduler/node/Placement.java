package dev.giod.scheduler.node;

import java.util.UUID;

/** The process that serves a node now. Select {@link #COLUMNS} from the table {@code node} to read one. */
public record Placement(String node, String url, UUID instance, boolean stopped) {
    public static final String COLUMNS = "node.name as node, node.url, node.instance, node.stopped";
}
