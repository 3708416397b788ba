package dev.giod.data.unpack;

import dev.giod.data.archive.BadArchive;
import dev.giod.data.archive.Input;
import dev.giod.image.Format;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The start of a qcow2 file, by QEMU's docs/interop/qcow2. It is judged before anything else of the file is read.
 *
 * @param subclusters whether each entry of a second-level table has a bitmap of its cluster's 32 parts
 */
record Qcow2Header(
        int clusterBits,
        long sizeBytes,
        long firstTableOffset,
        boolean hasZeroFlag,
        boolean zstd,
        boolean subclusters) {
    private static final int VERSION_2_BYTES = 72;
    private static final int VERSION_3_BYTES = 104;
    private static final int MIN_CLUSTER_BITS = 9;
    private static final int MAX_CLUSTER_BITS = 21;
    private static final int MIN_CLUSTER_BITS_WITH_SUBCLUSTERS = 14;
    private static final long DIRTY = 1;
    private static final long CORRUPT = 2;
    private static final long DATA_FILE = 4;
    private static final long COMPRESSION_TYPE = 8;
    private static final long SUBCLUSTERS = 16;
    private static final long MAX_OFFSET = 1L << 56;
    private static final String CONVERT = " Convert it with 'qemu-img convert -O raw' first.";

    static Qcow2Header read(Input input) {
        byte[] head = input.peek(VERSION_3_BYTES + 1);
        if (head.length < VERSION_2_BYTES) {
            throw BadArchive.truncated(Format.QCOW2, head.length);
        }
        ByteBuffer bytes = ByteBuffer.wrap(Arrays.copyOf(head, VERSION_3_BYTES + 1));
        int version = bytes.getInt(4);
        refuseIf(version != 2 && version != 3, "is of version " + version);
        long features = version == 2 ? 0 : bytes.getLong(72);
        refuseIf(bytes.getLong(8) != 0, "needs a backing file, and giod reads no other file for an image");
        refuseIf((features & DATA_FILE) != 0, "needs a data file, and giod reads no other file for an image");
        refuseIf(bytes.getInt(32) != 0, "is encrypted");
        require((features & CORRUPT) == 0, "QEMU has marked it as damaged");
        int compression =
                (features & COMPRESSION_TYPE) != 0 && bytes.getInt(100) > VERSION_3_BYTES ? bytes.get(104) & 0xFF : 0;
        // A dirty file has only wrong reference counts, which reading does not use.
        refuseIf(
                (features & ~(DIRTY | COMPRESSION_TYPE | SUBCLUSTERS)) != 0 || compression > 1,
                "has a feature that giod does not know");

        var header = new Qcow2Header(
                bytes.getInt(20),
                bytes.getLong(24),
                bytes.getLong(40),
                version == 3,
                compression == 1,
                (features & SUBCLUSTERS) != 0);
        int leastBits = header.subclusters ? MIN_CLUSTER_BITS_WITH_SUBCLUSTERS : MIN_CLUSTER_BITS;
        require(
                header.clusterBits >= leastBits && header.clusterBits <= MAX_CLUSTER_BITS,
                "its clusters have no valid size");
        require(header.sizeBytes > 0 && header.sizeBytes < MAX_OFFSET, "its disk has no valid size");
        require(
                (header.sizeBytes - 1) / header.bytesPerTable() < bytes.getInt(36),
                "its first table is too short for its disk");
        require(
                header.firstTableOffset > 0 && header.firstTableOffset < MAX_OFFSET,
                "its first table has no valid place");
        return header;
    }

    int clusterBytes() {
        return 1 << clusterBits;
    }

    /** How much of the disk one second-level table covers. */
    long bytesPerTable() {
        return (long) clusterBytes() / (subclusters ? 2 * Long.BYTES : Long.BYTES) * clusterBytes();
    }

    static void require(boolean holds, String fault) {
        if (!holds) {
            throw BadArchive.corrupt(Format.QCOW2, fault);
        }
    }

    private static void refuseIf(boolean holds, String trait) {
        if (holds) {
            throw BadArchive.unsupported("The qcow2 image " + trait + "." + CONVERT);
        }
    }
}
