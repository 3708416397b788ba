package dev.giod.data.unpack;

import dev.giod.agent.compare.Zeros;
import dev.giod.image.Sha256;
import java.nio.ByteBuffer;
import java.util.concurrent.CancellationException;
import java.util.function.LongConsumer;

/** Hashes an image on its way. Unused bytes count as zeros, as they do for simg2img. */
final class DigestSink implements ExtentSink {
    /** A long run goes on in parts, so that it can be written meanwhile, and can be given up. */
    private static final long STEP_BYTES = 8L << 20;

    private final ExtentSink next;
    private final Sha256 digest = new Sha256();

    DigestSink(ExtentSink next) {
        this.next = next;
    }

    @Override
    public void size(long totalBytes) {
        next.size(totalBytes);
    }

    @Override
    public void data(ByteBuffer bytes) {
        digest.add(bytes);
        next.data(bytes);
    }

    @Override
    public void zeros(long length) {
        addZeros(length, next::zeros);
    }

    @Override
    public void any(long length) {
        addZeros(length, next::any);
    }

    String finish() {
        return digest.finish();
    }

    private void addZeros(long length, LongConsumer pass) {
        for (long left = length; left > 0; left -= STEP_BYTES) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            Zeros.forEachBlock(Math.min(left, STEP_BYTES), digest::add);
            pass.accept(Math.min(left, STEP_BYTES));
        }
    }
}
