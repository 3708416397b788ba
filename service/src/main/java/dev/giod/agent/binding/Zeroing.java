package dev.giod.agent.binding;

import dev.giod.agent.compare.Difference;
import dev.giod.agent.compare.Sampling;
import dev.giod.engine.buffer.Buffer;
import dev.giod.engine.buffer.BufferPool;
import dev.giod.engine.channel.Channel;
import dev.giod.engine.channel.Transfer;
import dev.giod.engine.region.Description;
import java.time.Duration;
import java.util.List;
import java.util.function.LongSupplier;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Makes a whole device read as zeros. Where the device reads much faster than it zeroes, as cards do, it is read first
 * and only what is not blank is zeroed. No device tells which is quicker, so both are timed, anew for each stretch.
 */
final class Zeroing {
    private static final int STEP_BYTES = 1 << 20;
    private static final long MIN_COMPARED_BYTES = 16L * STEP_BYTES;
    private static final long STRETCH_BYTES = 1L << 30;
    private static final int TIMED_STEPS = 3;
    private static final int MIN_READS_PER_ZEROING = 2;
    private static final int MAX_SLOW_READS = 8;
    /** A device that zeroes a step within this is not worth reading, and so short a time is mostly noise. */
    private static final Duration QUICK_STEP = Duration.ofMillis(4);

    private final Channel channel;
    private final long sizeBytes;
    private final LongSupplier nanos;
    private final Sampling sampling = new Sampling();
    private long position;
    /** What zeroing one more step takes. */
    private long zeroNanos;
    /** How many reads in a row were not much quicker than that. */
    private int slowReads;

    private Zeroing(Channel channel, long sizeBytes, LongSupplier nanos) {
        this.nanos = nanos;
        this.channel = channel;
        this.sizeBytes = sizeBytes;
    }

    /** The replies that count, as they come. The caller stops at the first nak. */
    static Flux<Transfer> run(Channel channel, Description device, LongSupplier nanos) {
        var zeroing = new Zeroing(channel, device.sizeBytes(), nanos);
        if (device.sizeBytes() < MIN_COMPARED_BYTES || device.constraints().exactSize()) {
            return zeroing.zeroNext(device.sizeBytes()).flux();
        }
        return Flux.defer(zeroing::stretch).repeat(() -> zeroing.position < zeroing.sizeBytes);
    }

    /** The difference between a short and a long call leaves out what any call costs, such as a card's erase command. */
    private Flux<Transfer> stretch() {
        if (sizeBytes - position < MIN_COMPARED_BYTES) {
            return zeroNext(sizeBytes).flux();
        }
        zeroNanos = 0;
        return Flux.concat(timeZeroing(1, -1), timeZeroing(1 + TIMED_STEPS, 1), Flux.defer(this::restOfStretch));
    }

    private Mono<Transfer> timeZeroing(int steps, int sign) {
        return Mono.defer(() -> {
            long began = nanos.getAsLong();
            return zeroNext((long) steps * STEP_BYTES)
                    .doOnNext(reply -> zeroNanos += sign * (nanos.getAsLong() - began) / TIMED_STEPS);
        });
    }

    private Flux<Transfer> restOfStretch() {
        if (zeroNanos < QUICK_STEP.toNanos()) {
            return zeroNext(sizeBytes).flux();
        }
        long end = Math.min(sizeBytes, position + STRETCH_BYTES);
        slowReads = 0;
        // The memory is its own, so that many long wipes take nothing from the holders of other devices.
        Flux<Transfer> steps = Flux.using(
                () -> new BufferPool(4L * STEP_BYTES)
                        .account()
                        .allocate(STEP_BYTES, Difference.BLOCK_BYTES)
                        .join(),
                buffer -> Flux.defer(() -> step(buffer)).repeat(() -> position < end && slowReads < MAX_SLOW_READS),
                Buffer::close);
        return steps.concatWith(Mono.defer(() -> position < end ? zeroNext(end - position) : Mono.empty()));
    }

    /** What cannot be read is zeroed, which may mend it, and fails in its turn if the device is gone. */
    private Flux<Transfer> step(Buffer buffer) {
        int length = (int) Math.min(STEP_BYTES, sizeBytes - position);
        if (!sampling.wants(length)) {
            return zeroNext(length).flux();
        }
        long offset = position;
        long began = nanos.getAsLong();
        position += length;
        buffer.setSize(length);
        return send(Transfer.readMedium(offset, buffer)).flatMapMany(read -> {
            slowReads = (nanos.getAsLong() - began) * MIN_READS_PER_ZEROING < zeroNanos ? 0 : slowReads + 1;
            List<Difference> runs =
                    read.isAcked() ? Difference.fromZeros(buffer, offset) : List.of(new Difference(0, length));
            sampling.found(length, runs);
            return Flux.fromIterable(runs).concatMap(run -> send(Transfer.zero(offset + run.start(), run.length())), 0);
        });
    }

    private Mono<Transfer> zeroNext(long mostBytes) {
        long length = Math.min(mostBytes, sizeBytes - position);
        position += length;
        return send(Transfer.zero(position - length, length));
    }

    private Mono<Transfer> send(Transfer transfer) {
        return Mono.fromCompletionStage(() -> channel.send(transfer));
    }
}
