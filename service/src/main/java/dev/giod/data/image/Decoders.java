package dev.giod.data.image;

import dev.giod.data.activity.TransferSettings;
import dev.giod.data.archive.DecoderMemory;
import dev.giod.failure.Failure;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.annotation.PreDestroy;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/** The threads and the memory of all decoders. Codecs block, so each decoded upload has a thread. */
@Component
public final class Decoders {
    private static final int MAX_AT_ONCE = 256;
    private static final Duration THREAD_IDLE_LIFE = Duration.ofSeconds(10);

    private final DecoderMemory memory;
    private final ExecutorService threads = new ThreadPoolExecutor(
            0,
            MAX_AT_ONCE,
            THREAD_IDLE_LIFE.toSeconds(),
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            new CustomizableThreadFactory("decoder-"));

    Decoders(TransferSettings settings, MeterRegistry meters) {
        this.memory = new DecoderMemory(
                settings.decoderMemory().toBytes(), Runtime.getRuntime().maxMemory() / 2);
        Gauge.builder("giod.decoder.memory", memory, DecoderMemory::usedBytes)
                .description("Memory that decoders of compressed uploads hold")
                .baseUnit("bytes")
                .register(meters);
    }

    /** Cancelling the result interrupts the work. */
    Future<?> start(Consumer<DecoderMemory> work) {
        try {
            return threads.submit(() -> work.accept(memory));
        } catch (RejectedExecutionException e) {
            throw busy();
        }
    }

    static Failure busy() {
        return Failure.unavailable(
                "decoders-busy", "This node is decoding as many archives as it can. Try again, or send the raw image.");
    }

    @PreDestroy
    void close() {
        threads.shutdownNow();
    }
}
