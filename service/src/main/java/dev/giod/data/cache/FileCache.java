package dev.giod.data.cache;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.giod.background.Background;
import dev.giod.data.archive.Input;
import dev.giod.failure.Failure;
import dev.giod.home.DataDirectory;
import dev.giod.image.Sha256;
import dev.giod.start.StartRefused;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/**
 * Recent files by their SHA-256, each with the pools that it was sent to. Calls block. Nothing is flushed, which would keep
 * a card waiting. Instead, a file that an earlier process left is hashed again before its first use.
 */
@Component
public final class FileCache {
    private static final String DRAFT = ".part";
    private static final String SPOOL = ".spool";
    private static final String KEPT = "[0-9a-f]{64}";
    private static final Duration TRIM_PAUSE = Duration.ofSeconds(2);

    private final CacheSpace space;

    @Autowired
    FileCache(DataDirectory home, ImageSettings settings, Background background, MeterRegistry meters) {
        this(home.path().resolve("images"), settings);
        background.every(
                TRIM_PAUSE,
                "Trimming the image cache",
                () -> Mono.fromRunnable(space::trim).subscribeOn(Schedulers.boundedElastic()));
        Gauge.builder("giod.images.cache", space, CacheSpace::chargedBytes)
                .description("Disk space of the files that are kept for flashing")
                .baseUnit("bytes")
                .register(meters);
    }

    public FileCache(Path folder, ImageSettings settings) {
        space = new CacheSpace(folder, settings);
        try {
            Files.createDirectories(
                    folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            restore(folder);
        } catch (IOException e) {
            throw new StartRefused(
                    "The image cache " + folder + " cannot be used (" + e.getMessage() + "): fix that, or delete it.",
                    e);
        }
    }

    private void restore(Path folder) throws IOException {
        File[] files = requireNonNullElse(folder.toFile().listFiles(), new File[0]);
        Arrays.sort(files, Comparator.comparingLong(File::lastModified));
        for (File file : files) {
            if (file.getName().matches(KEPT + "(\\" + DRAFT + ")?")) {
                space.restore(file.getName(), file.length());
            } else if (file.getName().endsWith(SPOOL)) {
                Files.delete(file.toPath());
            }
        }
    }

    public static boolean isFull(Throwable error) {
        return error instanceof Failure failure
                && failure.kind() == Failure.Kind.NO_ROOM
                && failure.code().startsWith("cache-");
    }

    /** The same for a file that is not here and for one that the caller may not use. */
    public static Failure missing(String sha256) {
        return Failure.notFound(
                "file-not-found", "This node has no file with the SHA-256 " + sha256 + ". Send it first.");
    }

    public static Failure mismatch(String actual, String expected) {
        return Failure.of(
                Failure.Kind.UNPROCESSABLE,
                "file-sha256-mismatch",
                "The file's SHA-256 is " + actual + ", not " + expected + ". Check the digest, or get the file again.");
    }

    /** The file, if it is here and was sent to one of those pools. */
    public Optional<CacheFile> find(String sha256, Predicate<String> pools) {
        return poolsOf(sha256).stream().anyMatch(pools) ? open(sha256) : Optional.empty();
    }

    /** For a caller whose right to the file is known. */
    public Optional<CacheFile> open(String sha256) {
        CacheFile file = reopen(sha256).orElse(null);
        if (file == null || file.slot().checked) {
            return Optional.ofNullable(file);
        }
        if (digestOf(file).finish().equals(sha256)) {
            file.slot().checked = true;
            return Optional.of(file);
        }
        file.drop();
        file.close();
        return Optional.empty();
    }

    /** Lets all who may use that pool use the file. */
    public synchronized void share(String sha256, String pool) {
        try {
            if (!poolsOf(sha256).contains(pool)) {
                // A line that a crash cuts short has no end, and so names no pool.
                Files.writeString(
                        space.poolsOf(sha256), "\n" + pool + ";", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            }
        } catch (IOException e) {
            throw CacheFile.failure(e);
        }
    }

    /** How much has come of the draft with that key. */
    public long sizeOfDraft(String key) {
        try (CacheFile file = reopen(Sha256.of(key) + DRAFT).orElse(null)) {
            return file == null ? 0 : file.sizeBytes();
        }
    }

    /**
     * Goes on with the draft of that key, or with {@code anew} begins it again. The caller sees to it that a key has one
     * writer at a time.
     *
     * @param sizeBytes the whole file's size, or -1. One that cannot fit is refused at once.
     */
    public Draft draft(String key, boolean anew, long sizeBytes) {
        String name = Sha256.of(key) + DRAFT;
        space.requireRoom(sizeBytes);
        if (anew) {
            delete(name);
        }
        CacheFile file = create(name);
        return new Draft(this, file, digestOf(file));
    }

    /** Keeps a short text for as long as a draft would be kept. */
    public void putNote(String key, String text) {
        try (Draft note = draft(key, true, -1)) {
            note.append(ByteBuffer.wrap(text.getBytes(UTF_8)));
        }
    }

    public Optional<String> note(String key) {
        return reopen(Sha256.of(key) + DRAFT).map(file -> {
            try (file) {
                var text = ByteBuffer.allocate((int) file.sizeBytes());
                file.readFully(text, 0);
                return new String(text.array(), UTF_8);
            }
        });
    }

    /** A new name for something unpacked, which does not outlast this process. */
    public static String spoolName() {
        return UUID.randomUUID() + SPOOL;
    }

    public CacheFile create(String name) {
        return new CacheFile(space, requireNonNull(space.use(name, true)));
    }

    /** Another hold on a file, unless it has been deleted. */
    public Optional<CacheFile> reopen(String name) {
        synchronized (space) {
            return Optional.ofNullable(space.use(name, false)).map(slot -> new CacheFile(space, slot));
        }
    }

    public void delete(String name) {
        CacheSpace.Slot slot = space.use(name, false);
        if (slot != null) {
            space.drop(slot);
            space.release(slot);
        }
    }

    void keep(CacheFile file, String sha256) {
        try {
            file.slot().checked = true;
            space.rename(file.slot(), sha256);
        } catch (IOException e) {
            throw CacheFile.failure(e);
        }
    }

    private List<String> poolsOf(String sha256) {
        try (Stream<String> lines = Files.lines(space.poolsOf(sha256), ISO_8859_1)) {
            return lines.filter(line -> line.endsWith(";"))
                    .map(line -> line.substring(0, line.length() - 1))
                    .toList();
        } catch (IOException e) {
            return List.of();
        }
    }

    /** Closes the file if it fails. */
    private static Sha256 digestOf(CacheFile file) {
        var digest = new Sha256();
        try (var input = new Input(file.stream())) {
            while (input.fill(1)) {
                digest.add(input.take(input.atHand().remaining()));
            }
            return digest;
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }
}
