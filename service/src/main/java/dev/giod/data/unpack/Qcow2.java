package dev.giod.data.unpack;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdException;
import dev.giod.data.archive.BadArchive;
import dev.giod.data.archive.DecoderMemory;
import dev.giod.data.cache.CacheFile;
import dev.giod.image.Format;
import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * The disk in a qcow2 file. A first table points to second-level tables, and those to clusters. With no backing file, a
 * cluster that has no place reads as zeros, and so is never "any content". Snapshots are left out.
 */
final class Qcow2 {
    private static final long OFFSET_MASK = 0x00FF_FFFF_FFFF_FE00L;
    private static final long COMPRESSED = 1L << 62;
    private static final long READS_AS_ZEROS = 1;
    private static final int SECTOR_BYTES = 512;
    private static final int SUBCLUSTERS = 32;
    /** A table, a cluster, and a compressed cluster, which can be twice as long. */
    private static final int CLUSTERS_IN_MEMORY = 4;

    private final Qcow2Header header;
    private final CacheFile file;
    private final DecoderMemory.Share memory;
    private final int clusterBytes;

    /** What a walk through the tables meets. */
    private interface Visitor {
        void zeros(long length);

        void stored(long offset, int length);

        void compressed(long offset, int storedBytes, int length);
    }

    Qcow2(Qcow2Header header, CacheFile file, DecoderMemory.Share memory) {
        this.header = header;
        this.file = file;
        this.memory = memory;
        this.clusterBytes = header.clusterBytes();
    }

    void read(ExtentSink sink) {
        sink.size(header.sizeBytes());
        try (var window = memory.window(true)) {
            window.resize((long) CLUSTERS_IN_MEMORY * clusterBytes);
            // The tables alone are quick to read, so a file that is cut short is refused before its first extent.
            walk(new Bounds());
            try (var clusters = new Clusters(sink)) {
                walk(clusters);
            }
        }
    }

    private void walk(Visitor visitor) {
        var pointer = ByteBuffer.allocate(Long.BYTES);
        var table = ByteBuffer.allocate(clusterBytes);
        for (long at = 0, index = 0; at < header.sizeBytes(); at += header.bytesPerTable(), index++) {
            long length = Math.min(header.bytesPerTable(), header.sizeBytes() - at);
            long offset = aligned(load(pointer.clear(), header.firstTableOffset() + index * Long.BYTES)
                    .getLong());
            if (offset == 0) {
                visitor.zeros(length);
                continue;
            }
            load(table.clear(), offset);
            for (long left = length; left > 0; left -= clusterBytes) {
                visitCluster(table, (int) Math.min(left, clusterBytes), visitor);
            }
        }
    }

    private void visitCluster(ByteBuffer table, int length, Visitor visitor) {
        long entry = table.getLong();
        long bitmap = header.subclusters() ? table.getLong() : 0;
        if ((entry & COMPRESSED) != 0) {
            int offsetBits = 62 - (header.clusterBits() - 8);
            long offset = entry & ((1L << offsetBits) - 1);
            int sectors = 1 + (int) ((entry & (COMPRESSED - 1)) >>> offsetBits);
            visitor.compressed(offset, sectors * SECTOR_BYTES - (int) (offset % SECTOR_BYTES), length);
        } else if (header.subclusters()) {
            visitSubclusters(aligned(entry), bitmap, length, visitor);
        } else if ((entry & READS_AS_ZEROS) != 0 || aligned(entry) == 0) {
            Qcow2Header.require(
                    header.hasZeroFlag() || (entry & READS_AS_ZEROS) == 0, "a table has a flag of a later version");
            visitor.zeros(length);
        } else {
            visitor.stored(aligned(entry), length);
        }
    }

    /** The bitmap's lower half marks the parts that are stored, and its upper half those that read as zeros. */
    private void visitSubclusters(long offset, long bitmap, int length, Visitor visitor) {
        int stored = (int) bitmap;
        Qcow2Header.require(
                (stored & (int) (bitmap >>> SUBCLUSTERS)) == 0 && (stored == 0 || offset != 0),
                "a cluster's bitmap contradicts itself");
        int partBytes = clusterBytes / SUBCLUSTERS;
        for (int part = 0; part * partBytes < length; part++) {
            int count = Math.min(partBytes, length - part * partBytes);
            if ((stored >>> part & 1) == 0) {
                visitor.zeros(count);
            } else {
                visitor.stored(offset + (long) part * partBytes, count);
            }
        }
    }

    private long aligned(long entry) {
        long offset = entry & OFFSET_MASK;
        Qcow2Header.require(offset % clusterBytes == 0, "a table points into the middle of a cluster");
        return offset;
    }

    private ByteBuffer load(ByteBuffer into, long offset) {
        if (!file.readFully(into, offset)) {
            throw BadArchive.truncated(Format.QCOW2, file.sizeBytes());
        }
        return into.flip();
    }

    private final class Bounds implements Visitor {
        @Override
        public void zeros(long length) {}

        @Override
        public void stored(long offset, int length) {
            if (offset + length > file.sizeBytes()) {
                throw BadArchive.truncated(Format.QCOW2, file.sizeBytes());
            }
        }

        /** The file may end within the last sector. */
        @Override
        public void compressed(long offset, int storedBytes, int length) {
            stored(offset, Math.max(1, storedBytes - SECTOR_BYTES));
        }
    }

    private final class Clusters implements Visitor, AutoCloseable {
        private final ExtentSink sink;
        private final ByteBuffer cluster = ByteBuffer.allocate(clusterBytes);
        private final ByteBuffer packed = ByteBuffer.allocate(2 * clusterBytes);
        private final Inflater inflater = new Inflater(true);

        Clusters(ExtentSink sink) {
            this.sink = sink;
        }

        @Override
        public void zeros(long length) {
            sink.zeros(length);
        }

        @Override
        public void stored(long offset, int length) {
            RawDisk.pass(load(cluster.clear().limit(length), offset), sink);
        }

        @Override
        public void compressed(long offset, int storedBytes, int length) {
            load(packed.clear().limit((int) Math.min(storedBytes, file.sizeBytes() - offset)), offset);
            try {
                Qcow2Header.require(
                        (header.zstd() ? unzstd() : inflate()) == clusterBytes, "a compressed cluster is too short");
            } catch (DataFormatException | ZstdException e) {
                throw BadArchive.corrupt(Format.QCOW2, "a compressed cluster is damaged");
            }
            RawDisk.pass(cluster.clear().limit(length), sink);
        }

        private int inflate() throws DataFormatException {
            inflater.reset();
            inflater.setInput(packed);
            return inflater.inflate(cluster.clear());
        }

        /** The next cluster's bytes follow the frame. Decoded in one step, a frame needs no window of its own. */
        private long unzstd() {
            int frameBytes = (int) Zstd.findFrameCompressedSize(packed.array(), 0, packed.limit());
            return Zstd.decompressByteArray(cluster.array(), 0, clusterBytes, packed.array(), 0, frameBytes);
        }

        @Override
        public void close() {
            inflater.end();
        }
    }
}
