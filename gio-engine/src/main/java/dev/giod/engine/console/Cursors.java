package dev.giod.engine.console;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * A console's cursors, a file for each. A driver cannot tell the end of a binding from a stop of the service, so files
 * stay after an unbind, and only the oldest are deleted.
 */
final class Cursors {
    static final int MAX_UNBOUND_KEPT = 256;

    private final Path directory;
    private final ConsoleLog log;
    private final Map<Path, Cursor> bound = new ConcurrentHashMap<>();

    Cursors(Path directory, ConsoleLog log) throws IOException {
        this.directory = Files.createDirectories(directory);
        this.log = log;
    }

    Optional<Cursor> find(String bindingId) {
        return Optional.ofNullable(bound.get(fileOf(bindingId)));
    }

    synchronized Cursor attach(String bindingId) throws IOException {
        Path file = fileOf(bindingId);
        Cursor cursor = bound.get(file);
        if (cursor == null) {
            if (!Files.exists(file)) {
                deleteOldest();
            }
            cursor = new Cursor(log, file);
            bound.put(file, cursor);
        }
        return cursor;
    }

    synchronized void detach(String bindingId) {
        Cursor cursor = bound.remove(fileOf(bindingId));
        if (cursor != null) {
            cursor.save();
        }
    }

    private void deleteOldest() throws IOException {
        List<Path> unbound;
        try (Stream<Path> files = Files.list(directory)) {
            unbound = files.filter(file -> !bound.containsKey(file)).toList();
        }
        if (unbound.size() >= 2 * MAX_UNBOUND_KEPT) {
            record Aged(Path file, long modifiedMillis) {}
            List<Aged> oldest = unbound.stream()
                    .map(file -> new Aged(file, file.toFile().lastModified()))
                    .sorted(Comparator.comparingLong(Aged::modifiedMillis).reversed())
                    .skip(MAX_UNBOUND_KEPT)
                    .toList();
            for (Aged aged : oldest) {
                Files.deleteIfExists(aged.file());
            }
        }
    }

    /** An id may be any text, so the name is a digest of it. */
    private Path fileOf(String bindingId) {
        return directory.resolve(UUID.nameUUIDFromBytes(bindingId.getBytes(StandardCharsets.UTF_8))
                .toString());
    }
}
