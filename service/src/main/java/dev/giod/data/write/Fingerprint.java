package dev.giod.data.write;

import dev.giod.data.activity.Span;
import dev.giod.data.image.Piece;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * An image's SHA-256, which decides whether two images are equal, and a table of sums, which tells where they differ.
 * The table has a fixed bound: when it is full, neighbours are added up and each entry covers twice as much.
 */
final class Fingerprint {
    private static final int BLOCK_BYTES = 4096;
    private static final int MAX_SUMS = 16 * 1024;

    private final MessageDigest digest = newDigest();
    private final CRC32C block = new CRC32C();
    private long[] sums = new long[16];
    private int blocksPerSumLog;
    private long length;
    private @Nullable String sha256;

    void update(Piece piece) {
        if (piece instanceof Piece.Data data) {
            Stream.of(data.buffer().views()).forEach(this::update);
        } else if (piece instanceof Piece.Zeros zeros) {
            zeros.forEachBlock(this::update);
        }
    }

    void update(ByteBuffer bytes) {
        digest.update(bytes.duplicate());
        int end = bytes.limit();
        while (bytes.position() < end) {
            int part = (int) Math.min(end - bytes.position(), BLOCK_BYTES - length % BLOCK_BYTES);
            block.update(bytes.limit(bytes.position() + part));
            length += part;
            if (length % BLOCK_BYTES == 0) {
                endBlock();
            }
        }
    }

    /** In hex. It ends the image. */
    String sha256() {
        if (sha256 == null) {
            if (length % BLOCK_BYTES != 0) {
                endBlock();
            }
            sha256 = HexFormat.of().formatHex(digest.digest());
        }
        return sha256;
    }

    /** The runs in which another image of the same length differs, counted from the start of both. */
    List<Span> differences(Fingerprint other) {
        var runs = new ArrayList<Span>();
        if (sha256().equals(other.sha256())) {
            return runs;
        }
        long step = (long) BLOCK_BYTES << blocksPerSumLog;
        for (int i = 0; i * step < length; i++) {
            if (sums[i] != other.sums[i]) {
                boolean goesOn = !runs.isEmpty() && runs.get(runs.size() - 1).end() == i * step;
                long start = goesOn ? runs.remove(runs.size() - 1).offset() : i * step;
                runs.add(new Span(start, Math.min((i + 1) * step, length) - start));
            }
        }
        return runs.isEmpty() ? List.of(new Span(0, length)) : runs;
    }

    private void endBlock() {
        long number = (length - 1) / BLOCK_BYTES;
        if (number >> blocksPerSumLog == sums.length) {
            makeRoom();
        }
        // The odd factor ties a checksum to its place, so that blocks that changed places do not add up the same.
        sums[(int) (number >> blocksPerSumLog)] += block.getValue() * (2 * number + 1);
        block.reset();
    }

    private void makeRoom() {
        if (sums.length < MAX_SUMS) {
            sums = Arrays.copyOf(sums, 2 * sums.length);
            return;
        }
        for (int i = 0; i < MAX_SUMS; i++) {
            sums[i] = i < MAX_SUMS / 2 ? sums[2 * i] + sums[2 * i + 1] : 0;
        }
        blocksPerSumLog++;
    }

    private static MessageDigest newDigest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256.", e);
        }
    }
}
