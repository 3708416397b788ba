package dev.giod.data.image;

import dev.giod.data.activity.TransferSettings;
import dev.giod.data.archive.DecoderMemory;
import dev.giod.data.cache.CacheFile;
import dev.giod.data.cache.FileCache;
import dev.giod.data.unpack.Bmap;
import dev.giod.data.unpack.ExtentSink;
import dev.giod.data.unpack.Layer;
import dev.giod.data.unpack.UnpackOptions;
import dev.giod.data.unpack.Unpacked;
import dev.giod.data.unpack.Unpacker;
import dev.giod.failure.Failure;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.netty.util.concurrent.DefaultThreadFactory;
import jakarta.annotation.PreDestroy;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The threads and the memory of all decoders. Codecs, files and downloads block, so each image has a thread. */
@Component
public final class Decoders {
    private static final int MAX_AT_ONCE = 256;
    private static final Duration THREAD_IDLE_LIFE = Duration.ofSeconds(10);

    private final DecoderMemory memory;
    private final FileCache cache;
    private final ExecutorService threads = new ThreadPoolExecutor(
            0,
            MAX_AT_ONCE,
            THREAD_IDLE_LIFE.toSeconds(),
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            new DefaultThreadFactory("decoder", true));

    Decoders(TransferSettings settings, FileCache cache, MeterRegistry meters) {
        this.memory = new DecoderMemory(
                settings.decoderMemory().toBytes(), Runtime.getRuntime().maxMemory() / 2);
        this.cache = cache;
        Gauge.builder("giod.decoder.memory", memory, DecoderMemory::usedBytes)
                .description("Memory that decoders of compressed uploads hold")
                .baseUnit("bytes")
                .register(meters);
    }

    /** Cancelling the result interrupts the work. */
    public Future<?> start(Runnable work) {
        try {
            return threads.submit(work);
        } catch (RejectedExecutionException e) {
            throw DecoderMemory.busy();
        }
    }

    /**
     * Unpacks on the caller's thread.
     *
     * @param bmapSha256 a file of the cache that the caller may use
     */
    public Unpacked unpack(
            Layer file, UnpackOptions options, @Nullable String bmapSha256, ExtentSink sink, Consumer<String> phase) {
        Bmap bmap = null;
        if (bmapSha256 != null) {
            try (CacheFile text = cache.open(bmapSha256).orElseThrow(() -> FileCache.missing(bmapSha256))) {
                bmap = Bmap.of(text);
            }
        }
        return new Unpacker(options, bmap, cache, memory, phase).run(file, sink);
    }

    /** What to tell of an error on one of these threads. */
    public static Failure failureOf(Throwable error) {
        return error instanceof CancellationException || error instanceof OutOfMemoryError
                ? DecoderMemory.busy()
                : Failure.from(error);
    }

    @PreDestroy
    void close() {
        threads.shutdownNow();
    }
}
