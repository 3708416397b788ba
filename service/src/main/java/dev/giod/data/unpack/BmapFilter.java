package dev.giod.data.unpack;

import dev.giod.agent.compare.Zeros;
import dev.giod.failure.Failure;
import dev.giod.image.Sha256;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.function.LongConsumer;

/** Turns what a bmap leaves out into "any content", and checks the rest against the bmap's checksums. */
final class BmapFilter implements ExtentSink {
    static final String ADVICE = " Get the image's own bmap, or flash with none: set findBmap to false.";

    private final Bmap bmap;
    private final ExtentSink next;
    private final MessageDigest digest;
    private int index;
    private long position;

    BmapFilter(Bmap bmap, ExtentSink next) {
        this.bmap = bmap;
        this.next = next;
        this.digest = Sha256.algorithm(bmap.algorithm);
        next.size(bmap.imageBytes);
    }

    @Override
    public void size(long totalBytes) {
        if (totalBytes != bmap.imageBytes) {
            throw wrongSize(Long.toString(totalBytes));
        }
    }

    @Override
    public void data(ByteBuffer bytes) {
        long start = position - bytes.position();
        split(bytes.remaining(), length -> {
            ByteBuffer part = bytes.slice((int) (position - start), (int) length);
            digest.update(part.duplicate());
            RawDisk.pass(part, next);
        });
    }

    @Override
    public void zeros(long length) {
        split(length, part -> {
            Zeros.forEachBlock(part, digest::update);
            next.zeros(part);
        });
    }

    /** The bmap was made from a file that had zeros there. */
    @Override
    public void any(long length) {
        zeros(length);
    }

    void finish() {
        size(position);
    }

    /** Gives {@code mapped} the length of each part that lies in a range, while {@link #position} is at its start. */
    private void split(long length, LongConsumer mapped) {
        long end = position + length;
        if (end > bmap.imageBytes) {
            throw wrongSize("more");
        }
        while (position < end) {
            Bmap.Range range = index < bmap.ranges.size() ? bmap.ranges.get(index) : null;
            if (range == null || position < range.start()) {
                long gap = Math.min(end, range == null ? end : range.start()) - position;
                next.any(gap);
                position += gap;
            } else {
                long part = Math.min(end, range.end()) - position;
                mapped.accept(part);
                position += part;
                if (position == range.end()) {
                    check(range);
                    index++;
                }
            }
        }
    }

    private void check(Bmap.Range range) {
        String actual = HexFormat.of().formatHex(digest.digest());
        if (range.checksum() != null && !actual.equalsIgnoreCase(range.checksum())) {
            throw mismatch("The bmap's checksum of bytes " + range.start() + "-" + (range.end() - 1)
                    + " does not fit the image.");
        }
    }

    private Failure wrongSize(String actual) {
        return mismatch("The bmap is for an image of " + bmap.imageBytes + " bytes, and this one has " + actual + ".");
    }

    private static Failure mismatch(String cause) {
        return Failure.of(Failure.Kind.UNPROCESSABLE, "bmap-mismatch", cause + ADVICE);
    }
}
