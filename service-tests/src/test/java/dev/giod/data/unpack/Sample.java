package dev.giod.data.unpack;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.image.Sha256;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.zip.Deflater;

/** A random disk in a format whose parser is giod's own, written here by the format's specification. */
record Sample(byte[] file, byte[] disk, BitSet any) {
    private static final int CLUSTER_BYTES = 512;

    static Sample sparse(Random random) {
        int blockBytes = 4 * (1 + random.nextInt(300));
        int extra = 4 * random.nextInt(2);
        int chunks = 1 + random.nextInt(12);
        var file = ByteBuffer.allocate(1 << 17).order(ByteOrder.LITTLE_ENDIAN).position(28 + extra);
        var disk = ByteBuffer.allocate(1 << 17).order(ByteOrder.LITTLE_ENDIAN);
        var any = new BitSet();
        for (int i = 0; i < chunks; i++) {
            int kind = random.nextInt(i == 0 ? 3 : 4);
            int blocks = kind == 3 ? 0 : 1 + random.nextInt(5);
            int end = disk.position() + blocks * blockBytes;
            byte[] body = noise(random, kind == 0 ? blocks * blockBytes : kind == 2 ? 0 : 4);
            file.putChar((char) (0xCAC1 + kind))
                    .putChar('\0')
                    .putInt(blocks)
                    .putInt(12 + extra + body.length)
                    .put(new byte[extra])
                    .put(body);
            any.set(disk.position(), end, kind == 2);
            while (kind < 2 && disk.position() < end) {
                disk.put(body);
            }
            disk.position(end);
        }
        file.duplicate()
                .order(ByteOrder.LITTLE_ENDIAN)
                .position(0)
                .putInt(0xED26FF3A)
                .putInt(1)
                .putChar((char) (28 + extra))
                .putChar((char) (12 + extra))
                .putInt(blockBytes)
                .putInt(disk.position() / blockBytes)
                .putInt(chunks);
        return new Sample(written(file), written(disk), any);
    }

    /** Its clusters lie in any order: stored, compressed, marked as zeros over old data, or absent. */
    static Sample qcow2(Random random) {
        int sizeBytes = 1 + random.nextInt(3 * 64 * CLUSTER_BYTES);
        int clusters = (sizeBytes - 1) / CLUSTER_BYTES + 1;
        var file = ByteBuffer.allocate(1 << 18);
        var disk = ByteBuffer.allocate(clusters * CLUSTER_BYTES);
        file.putInt(0x514649FB)
                .putInt(3)
                .putInt(20, 9)
                .putLong(24, sizeBytes)
                .putInt(36, 3)
                .putLong(40, CLUSTER_BYTES)
                .putInt(100, 104);
        file.position(5 * CLUSTER_BYTES);
        for (int i = random.nextInt(40); i > 0; i--) {
            int cluster = random.nextInt(clusters);
            byte[] content = noise(random, CLUSTER_BYTES);
            int kind = random.nextInt(3);
            byte[] stored = kind == 0 ? deflate(content) : content;
            long at = kind == 0 ? file.position() : (file.position() + CLUSTER_BYTES - 1) & -CLUSTER_BYTES;
            long moreSectors = (at + stored.length - 1) / 512 - at / 512;
            file.putLong(CLUSTER_BYTES + cluster / 64 * 8, (2L + cluster / 64) * CLUSTER_BYTES | Long.MIN_VALUE);
            file.putLong(
                    2 * CLUSTER_BYTES + cluster * 8,
                    kind == 0 ? 1L << 62 | moreSectors << 61 | at : at | (kind == 1 ? 1 : 0));
            file.position((int) at).put(stored);
            disk.put(cluster * CLUSTER_BYTES, kind == 1 ? new byte[CLUSTER_BYTES] : content);
        }
        return new Sample(written(file), Arrays.copyOf(disk.array(), sizeBytes), new BitSet());
    }

    /** The file is the bmap. It has no checksum of its own, so that damage reaches the rest of the parser. */
    static Sample bmap(Random random) {
        int blockBytes = 1 + random.nextInt(600);
        byte[] disk = noise(random, 1 + random.nextInt(9000));
        int blocks = (disk.length - 1) / blockBytes + 1;
        var any = new BitSet();
        any.set(0, disk.length);
        var ranges = new StringBuilder();
        int mapped = 0;
        for (int first = random.nextInt(3); first < blocks; first += random.nextInt(1 + blocks / 3)) {
            int last = Math.min(blocks - 1, first + random.nextInt(4));
            int end = Math.min(disk.length, (last + 1) * blockBytes);
            var digest = new Sha256();
            digest.add(ByteBuffer.wrap(disk, first * blockBytes, end - first * blockBytes));
            ranges.append("<Range chksum=\"%s\"> %s </Range>"
                    .formatted(digest.finish(), first == last ? first : first + "-" + last));
            any.clear(first * blockBytes, end);
            mapped += last + 1 - first;
            first = last + 1;
        }
        String text = """
                <?xml version="1.0" ?><bmap version="2.0"><ImageSize> %d </ImageSize><BlockSize>%d</BlockSize>
                <BlocksCount>%d</BlocksCount><MappedBlocksCount>%d</MappedBlocksCount><ChecksumType>sha256</ChecksumType>
                <BlockMap>%s</BlockMap></bmap>""".formatted(disk.length, blockBytes, blocks, mapped, ranges);
        return new Sample(text.getBytes(UTF_8), disk, any);
    }

    /** Text, which compresses, or now and then zeros. */
    static byte[] noise(Random random, int length) {
        var bytes = new byte[length];
        for (int i = random.nextInt(5) == 0 ? length : 0; i < length; i++) {
            bytes[i] = (byte) ('a' + random.nextInt(8));
        }
        return bytes;
    }

    private static byte[] deflate(byte[] bytes) {
        var deflater = new Deflater(Deflater.BEST_SPEED, true);
        var packed = ByteBuffer.allocate(bytes.length);
        deflater.setInput(bytes);
        deflater.finish();
        deflater.deflate(packed);
        deflater.end();
        return written(packed);
    }

    private static byte[] written(ByteBuffer buffer) {
        return Arrays.copyOf(buffer.array(), buffer.position());
    }
}
