package dev.giod.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.util.FileSystemUtils;

/** Names, ports and folders that no other test uses. What is left of them goes when the JVM ends. */
public final class Scratch {
    private static final int FORK = Integer.getInteger("test.fork", 0);

    private static final Map<Integer, FileLock> GIVEN_PORTS = new HashMap<>();
    private static FileChannel portLocks;

    /** Below the ports that the kernel hands out, so that no outgoing connection takes one while its server restarts. */
    private static final int FIRST_PORT = 12_000;

    private static final int LAST_PORT = 32_000;
    private static final AtomicInteger NEXT = new AtomicInteger();
    private static final Deque<AutoCloseable> AT_EXIT = new ConcurrentLinkedDeque<>();
    private static final Path ROOT = makeRoot();

    private Scratch() {}

    /** A valid name for a pool, a device or a node. */
    public static String name(String prefix) {
        return prefix + "-" + NEXT.incrementAndGet();
    }

    /** A new, empty folder that no node may open devices in. */
    public static Path folder(String prefix) {
        return create(ROOT.resolve(name(prefix)));
    }

    /** The folder that every test node has in {@code giod.allowed-paths}. */
    public static Path allowedFolder() {
        return create(ROOT.resolve("allowed"));
    }

    /** A path in the allowed folder, with no file yet. */
    public static Path allowedFile(String prefix) {
        return allowedFolder().resolve(name(prefix));
    }

    /** A folder that outlasts this JVM, and that no other fork uses meanwhile. */
    public static Path cache() {
        return create(Path.of("target", "fork-" + FORK).toAbsolutePath());
    }

    public static int freePort() {
        for (int attempt = 1; ; attempt++) {
            // A port is free for a while before its server takes it, so none is given twice, nor by two JVMs.
            int port = ThreadLocalRandom.current().nextInt(FIRST_PORT, LAST_PORT);
            if (!claim(port)) {
                continue;
            }
            try (var socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
                return socket.getLocalPort();
            } catch (IOException e) {
                if (attempt >= 100) {
                    throw new UncheckedIOException(e);
                }
            }
        }
    }

    /** Last in, first closed. */
    public static void closeAtExit(AutoCloseable resource) {
        AT_EXIT.push(resource);
    }

    /** Each port is a byte of one file, which stays locked until the JVM that was given it ends. */
    private static synchronized boolean claim(int port) {
        try {
            if (portLocks == null) {
                Path file = create(GiodProcess.CHECKOUT.resolve("target")).resolve("test-ports.lock");
                portLocks = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            }
            FileLock lock = GIVEN_PORTS.containsKey(port) ? null : portLocks.tryLock(port, 1, false);
            if (lock != null) {
                GIVEN_PORTS.put(port, lock);
            }
            return lock != null;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path create(Path folder) {
        try {
            return Files.createDirectories(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path makeRoot() {
        try {
            Path root = Files.createTempDirectory("giod-test-").toRealPath();
            AT_EXIT.push(() -> FileSystemUtils.deleteRecursively(root));
            Runtime.getRuntime().addShutdownHook(new Thread(() -> AT_EXIT.forEach(Scratch::close)));
            return root;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void close(AutoCloseable resource) {
        try {
            resource.close();
        } catch (Exception e) {
            System.err.println("Could not clean up after the tests: " + e);
        }
    }
}
