package dev.giod.data.web;

import static dev.giod.data.web.Bench.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.data.activity.Activity;
import dev.giod.data.image.DecodedImage;
import dev.giod.engine.kit.Needs;
import dev.giod.testing.Heap;
import dev.giod.testing.TestNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.management.JMException;

/** What calls may leave behind in this JVM, apart from the buffers and transfers that {@link Bench} looks for. */
final class Leftovers {
    private static final Path PROCESS = Path.of("/proc/self");
    private static final String NO_INODE = "0";

    private Leftovers() {}

    /** Waits until the node has no descriptor for a connection of these clients. */
    static void awaitNoConnection(TestNode node, List<RawClient> clients) {
        Set<String> ends =
                clients.stream().map(client -> ":%04X".formatted(client.port())).collect(Collectors.toSet());
        String server = ":%04X".formatted(node.port());
        eventually(() -> assertThat(table("tcp", "tcp6"))
                .noneMatch(row -> row[1].endsWith(server)
                        && ends.contains(row[2].substring(row[2].indexOf(':')))
                        && !row[9].equals(NO_INODE)));
    }

    /** Open descriptors of sockets that the kernel no longer lists, as it does not one that was reset. */
    static Set<String> deadSockets() throws IOException {
        Set<String> listed = Stream.concat(
                        table("tcp", "tcp6", "udp", "udp6").stream().map(row -> row[9]),
                        table("unix").stream().map(row -> row[6]))
                .map(inode -> "socket:[" + inode + "]")
                .collect(Collectors.toSet());
        try (Stream<Path> descriptors = Files.list(PROCESS.resolve("fd"))) {
            return descriptors
                    .map(Leftovers::targetOf)
                    .filter(target -> target.startsWith("socket:") && !listed.contains(target))
                    .collect(Collectors.toSet());
        }
    }

    static List<String> decodingThreads() {
        return Thread.getAllStackTraces().entrySet().stream()
                .filter(thread -> Stream.of(thread.getValue())
                        .anyMatch(frame -> frame.getClassName().equals(DecodedImage.class.getName())))
                .map(thread -> thread.getKey().getName())
                .toList();
    }

    /** How many survive a collection. Everything else that a call makes hangs on its activity. */
    static long activities() throws JMException {
        String name = Activity.class.getName();
        return Heap.liveInstances(List.of(name)).getOrDefault(name, 0L);
    }

    private static List<String[]> table(String... names) throws IOException {
        Needs.that(Files.isDirectory(PROCESS), "Linux's /proc");
        var rows = Stream.<String>builder();
        for (String name : names) {
            Path file = PROCESS.resolve("net").resolve(name);
            if (Files.exists(file)) {
                Files.readAllLines(file).stream().skip(1).forEach(rows);
            }
        }
        return rows.build().map(line -> line.strip().split(" +")).toList();
    }

    private static String targetOf(Path descriptor) {
        try {
            return Files.readSymbolicLink(descriptor).toString();
        } catch (IOException closedMeanwhile) {
            return "";
        }
    }
}
