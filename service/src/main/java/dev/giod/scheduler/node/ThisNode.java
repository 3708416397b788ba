package dev.giod.scheduler.node;

import dev.giod.failure.Failure;
import dev.giod.failure.OnAnotherNode;
import dev.giod.home.DataDirectory;
import dev.giod.naming.Names;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.springframework.stereotype.Component;

/** Who this process is among the nodes, and whether the others still count on it. */
@Component
public final class ThisNode {
    private static final String NAME_FILE = "node.name";
    private static final int MAX_HOST_NAME_LENGTH = 63;

    private final String name;
    private final UUID instance = UUID.randomUUID();
    private volatile long heardUntilNanos = System.nanoTime();
    private volatile boolean joined;

    ThisNode(NodeSettings settings, DataDirectory home) {
        String given = settings.name();
        name = given == null || given.isEmpty() ? home.remember(NAME_FILE, () -> nameFor(hostName())) : given;
    }

    public String name() {
        return name;
    }

    /** Tells this process from any other that has had, or takes, the same name. */
    public UUID instance() {
        return instance;
    }

    /** True while the last stored heartbeat is so recent that no other process can have taken the name. */
    public boolean isHeard() {
        return System.nanoTime() - heardUntilNanos < 0;
    }

    /** Returns if the placement is this process. Otherwise it throws what sends the request on, or a 503. */
    public void requireHere(Placement placement) {
        if (placement.node().equals(name) && !joined) {
            throw Failure.unavailable("node-starting", "The node " + name + " is starting. Try again shortly.");
        }
        if (placement.stopped()) {
            throw Failure.unavailable(
                    "node-offline", "The node " + placement.node() + " was stopped. Try again when it is back.");
        }
        if (!placement.instance().equals(instance)) {
            throw new OnAnotherNode(placement.node(), placement.url());
        }
    }

    public void heardUntil(long nanoTime) {
        heardUntilNanos = nanoTime;
        joined = true;
    }

    /** Keeps a name that was given, so that a later start without the setting is still the same node. */
    public void rememberIn(DataDirectory home) {
        if (!home.read(NAME_FILE).equals(Optional.of(name))) {
            home.write(NAME_FILE, name);
        }
    }

    static String nameFor(String hostName) {
        String lower = hostName.toLowerCase(Locale.ROOT);
        if (Names.isName(lower)) {
            return lower;
        }
        String plain = lower.substring(0, Math.min(lower.length(), MAX_HOST_NAME_LENGTH))
                .replaceAll("[^a-z0-9]+", "-")
                .replaceAll("^-|-$", "");
        return plain.isEmpty() ? "giod" : plain;
    }

    public static String hostName() {
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (UnknownHostException e) {
            // The name does not resolve, but the message begins with it.
            return String.valueOf(e.getMessage()).split(":", -1)[0];
        }
    }
}
