package dev.giod.data.flash;

import static java.util.Objects.requireNonNull;

import dev.giod.data.archive.Input;
import dev.giod.data.cache.CacheFile;
import dev.giod.data.cache.FileCache;
import dev.giod.data.image.Decoders;
import dev.giod.data.image.PieceQueue;
import dev.giod.data.unpack.ExtentSink;
import dev.giod.data.unpack.Layer;
import dev.giod.data.unpack.UnpackOptions;
import dev.giod.data.unpack.Unpacked;
import dev.giod.data.write.ImageWrite;
import dev.giod.failure.Failure;
import dev.giod.image.Format;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Unpacks each file of the cache once for all who want the same of it, and keeps the result until its room is needed. */
@Component
final class SharedImages {
    private static final int MAX_KEPT = 64;
    private static final String WHICH_DIGEST =
            "If that is the digest of the file as it is published, set fileSha256 to it instead.";

    /** All that decides the image. */
    record Recipe(String fileSha256, @Nullable String bmapSha256, UnpackOptions options) {}

    private static final class Shared {
        final Spool spool = new Spool();

        @Nullable
        Future<?> work;

        int readers;
    }

    private record Hold(Shared shared, CacheFile file) {}

    private final FileCache cache;
    private final Decoders decoders;
    private final Counter unpackings;
    private final Map<Recipe, Shared> images = new LinkedHashMap<>();

    SharedImages(FileCache cache, Decoders decoders, MeterRegistry meters) {
        this.cache = cache;
        this.decoders = decoders;
        this.unpackings = Counter.builder("giod.images.unpackings")
                .description("Times that a file of the cache was unpacked")
                .register(meters);
    }

    /**
     * Passes the image on, on the caller's thread.
     *
     * @param name the file's, or empty
     * @param sha256 what the image must have. It is then unpacked whole before its first extent, if the cache has room.
     */
    Unpacked read(Recipe recipe, String name, @Nullable String sha256, PieceQueue sink, Consumer<String> phase) {
        try (CacheFile file = open(recipe);
                var input = new Input(file.stream())) {
            boolean packed = recipe.options().unpack()
                    && Format.startingWith(input.peek(Format.HEAD_BYTES)).isPresent();
            if (sha256 != null && packed && sha256.equals(recipe.fileSha256())) {
                throw Failure.of(
                        Failure.Kind.UNPROCESSABLE,
                        "sha256-mismatch",
                        "That SHA-256 is of the packed file, and not of the image in it. Set fileSha256 to it instead.");
            }
            long sharedBytes = 0;
            if (packed || sha256 != null || recipe.bmapSha256() != null) {
                Hold hold = join(recipe, name);
                try (CacheFile spooled = hold.file()) {
                    Spool spool = hold.shared().spool;
                    spool.awaitStart(sha256 != null, sink, phase);
                    if (sha256 != null) {
                        spool.outcome()
                                .ifPresent(found -> ImageWrite.requireDigest(found.sha256(), sha256, WHICH_DIGEST));
                    }
                    sharedBytes = spool.replay(spooled, sink);
                    if (spool.outcome().isPresent()) {
                        return spool.outcome().orElseThrow();
                    }
                } finally {
                    leave(recipe, hold.shared());
                }
            }
            // The file is the image, or the cache has no room for the rest of what it holds.
            return unpack(recipe, name, new RestOf(sink, sharedBytes), phase);
        }
    }

    private CacheFile open(Recipe recipe) {
        return cache.open(recipe.fileSha256()).orElseThrow(() -> FileCache.missing(recipe.fileSha256()));
    }

    private Unpacked unpack(Recipe recipe, String name, ExtentSink sink, Consumer<String> phase) {
        unpackings.increment();
        try (CacheFile file = open(recipe);
                var input = new Input(file.stream())) {
            return decoders.unpack(
                    new Layer(name, input, file.sizeBytes(), file), recipe.options(), recipe.bmapSha256(), sink, phase);
        }
    }

    private synchronized Hold join(Recipe recipe, String name) {
        Shared known = images.get(recipe);
        CacheFile kept = known == null || known.spool.hasFailed()
                ? null
                : cache.reopen(known.spool.name).orElse(null);
        if (known != null && kept != null) {
            known.readers++;
            return new Hold(known, kept);
        }
        var shared = new Shared();
        CacheFile file = cache.create(shared.spool.name);
        try {
            shared.work = decoders.start(() -> fill(shared.spool, recipe, name));
        } catch (Failure busy) {
            file.drop();
            file.close();
            throw busy;
        }
        shared.readers++;
        images.values().removeIf(other -> other.readers == 0 && images.size() >= MAX_KEPT);
        images.put(recipe, shared);
        return new Hold(shared, file);
    }

    private synchronized void leave(Recipe recipe, Shared shared) {
        if (--shared.readers == 0 && shared.spool.outcome().isEmpty()) {
            requireNonNull(shared.work).cancel(true);
            images.remove(recipe, shared);
            cache.delete(shared.spool.name);
        }
    }

    private void fill(Spool spool, Recipe recipe, String name) {
        try (CacheFile file = cache.reopen(spool.name).orElseThrow(CancellationException::new)) {
            var writer = new SpoolWriter(spool, file);
            writer.finish(unpack(recipe, name, writer, spool::phase));
        } catch (RuntimeException | OutOfMemoryError | LinkageError e) {
            spool.fail(Decoders.failureOf(e));
        }
    }
}
