package dev.giod.engine.region;

import dev.giod.engine.driver.DeviceContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** What a region keeps for its driver across reopenings: a folder, and objects by type. */
final class Storage {
    private final Path directory;
    private final Redactor redactor;
    private final Map<Class<?>, Object> kept = new ConcurrentHashMap<>();
    private boolean madeDirectory;
    private boolean closed;

    Storage(Path directory, Redactor redactor) {
        this.redactor = redactor;
        this.directory = directory;
    }

    synchronized Path directory() throws IOException {
        requireOpen();
        if (!Files.isDirectory(directory)) {
            Files.createDirectories(directory);
            madeDirectory = true;
            syncParents();
        }
        return directory;
    }

    synchronized <T> T keep(Class<T> type, DeviceContext.Factory<? extends T> factory) throws IOException {
        requireOpen();
        Object value = kept.get(type);
        if (value == null) {
            value = factory.create();
            kept.put(type, value);
        }
        return type.cast(value);
    }

    <T> Optional<T> find(Class<T> type) {
        return Optional.ofNullable(kept.get(type)).map(type::cast);
    }

    /** @param undo whether to delete the folder, if this region made it */
    synchronized void close(boolean undo) {
        closed = true;
        for (Object value : kept.values()) {
            if (value instanceof AutoCloseable closeable) {
                Failures.closeAndLog(closeable, redactor);
            }
        }
        kept.clear();
        if (undo && madeDirectory) {
            delete(directory);
        }
    }

    /** Follows no link. */
    static void delete(Path directory) {
        if (Files.notExists(directory)) {
            return;
        }
        try (var tree = Files.walk(directory)) {
            for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(path);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A flushed image is no use if a power cut takes away the folders that lead to it. */
    private void syncParents() throws IOException {
        for (String parent : List.of("..", "../..")) {
            try (var folder = FileChannel.open(directory.resolve(parent))) {
                folder.force(true);
            }
        }
    }

    private void requireOpen() throws IOException {
        if (closed) {
            throw new IOException("The device is closed.");
        }
    }
}
