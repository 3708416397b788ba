package dev.giod.data.write;

import dev.giod.agent.compare.Zeros;
import dev.giod.data.activity.Span;
import dev.giod.data.image.Piece;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/**
 * The runs of a device that were written, and a table of sums of the CRC-32C of each of their blocks, which tells whether
 * and where they read back otherwise. The table has a fixed bound: when it is full, neighbours are added up and each
 * entry covers twice as much.
 */
final class Fingerprint {
    static final int MAX_SPANS = 8 * 1024;

    private static final int BLOCK_BYTES = 4096;
    private static final int MAX_SUMS = 16 * 1024;
    private static final long CRC_OF_ZEROS = crcOfZeros();

    private final long start;
    private final long firstBlock;
    private final List<Span> spans = new ArrayList<>();
    private final CRC32C block = new CRC32C();
    private long[] sums = new long[16];
    private int blocksPerSumLog;
    private long position;
    private boolean inBlock;

    Fingerprint(long start) {
        this.start = start;
        this.firstBlock = start / BLOCK_BYTES;
        this.position = start;
    }

    /** An empty one that can be compared with this. */
    Fingerprint blank() {
        return new Fingerprint(start);
    }

    /** Pieces come in the device's order. */
    void add(long offset, Piece piece) {
        if (piece instanceof Piece.Skip) {
            return;
        }
        boolean goesOn = offset == position && !spans.isEmpty();
        long from = goesOn ? spans.remove(spans.size() - 1).offset() : offset;
        spans.add(new Span(from, offset + piece.length() - from));
        if (!goesOn) {
            endBlock();
            position = offset;
        }
        if (piece instanceof Piece.Data data) {
            Stream.of(data.buffer().views()).forEach(this::update);
        } else {
            addZeros(piece.length());
        }
    }

    boolean isFull() {
        return spans.size() >= MAX_SPANS;
    }

    List<Span> spans() {
        return spans;
    }

    /** The runs of the device in which another fingerprint of the same spans differs. */
    List<Span> differences(Fingerprint other) {
        endBlock();
        other.endBlock();
        var runs = new ArrayList<Span>();
        long step = (long) BLOCK_BYTES << blocksPerSumLog;
        for (int i = 0; i < sums.length; i++) {
            if (sums[i] != other.sums[i]) {
                long at = firstBlock * BLOCK_BYTES + i * step;
                boolean goesOn = !runs.isEmpty() && runs.get(runs.size() - 1).end() == at;
                long from = goesOn ? runs.remove(runs.size() - 1).offset() : Math.max(start, at);
                runs.add(new Span(from, Math.min(at + step, position) - from));
            }
        }
        return runs;
    }

    private void update(ByteBuffer bytes) {
        int end = bytes.limit();
        while (bytes.position() < end) {
            int part = (int) Math.min(end - bytes.position(), BLOCK_BYTES - position % BLOCK_BYTES);
            block.update(bytes.limit(bytes.position() + part));
            position += part;
            inBlock = true;
            if (position % BLOCK_BYTES == 0) {
                endBlock();
            }
        }
    }

    private void addZeros(long length) {
        long end = position + length;
        Zeros.forEachBlock(Math.min(length, Math.floorMod(-position, BLOCK_BYTES)), this::update);
        while (end - position >= BLOCK_BYTES) {
            position += BLOCK_BYTES;
            addSum(CRC_OF_ZEROS);
        }
        Zeros.forEachBlock(end - position, this::update);
    }

    private void endBlock() {
        if (inBlock) {
            addSum(block.getValue());
            block.reset();
            inBlock = false;
        }
    }

    private void addSum(long crc) {
        long number = (position - 1) / BLOCK_BYTES - firstBlock;
        while (number >> blocksPerSumLog >= sums.length) {
            makeRoom();
        }
        // Mixed with its place, so that blocks that changed places, or errors that cancel, do not add up the same.
        long mixed = (crc + (number << Integer.SIZE)) * 0x9E3779B97F4A7C15L;
        sums[(int) (number >> blocksPerSumLog)] += (mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L;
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

    private static long crcOfZeros() {
        var crc = new CRC32C();
        crc.update(new byte[BLOCK_BYTES]);
        return crc.getValue();
    }
}
