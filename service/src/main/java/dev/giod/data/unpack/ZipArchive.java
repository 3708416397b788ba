package dev.giod.data.unpack;

import dev.giod.data.archive.BadArchive;
import dev.giod.data.archive.Bytes;
import dev.giod.data.archive.DecoderMemory;
import dev.giod.data.cache.CacheFile;
import dev.giod.image.Format;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.springframework.core.NestedExceptionUtils;

/** A zip file, read by the directory at its end. The library checks no CRC, so this does. */
final class ZipArchive implements Archive {
    /** The others name a window of their own, which the library would allocate unasked. */
    private static final Set<Integer> METHODS = Set.of(
            ZipMethod.STORED.getCode(),
            ZipMethod.DEFLATED.getCode(),
            ZipMethod.ENHANCED_DEFLATED.getCode(),
            ZipMethod.BZIP2.getCode());

    private static final long BZIP2_BLOCK_BYTES = 5L << 20;

    private final ArchiveChannel channel;
    private final DecoderMemory.Window window;
    private final ZipFile zip;
    private final List<ZipArchiveEntry> files;

    ZipArchive(CacheFile file, DecoderMemory.Share memory) {
        channel = new ArchiveChannel(Format.ZIP, file);
        window = memory.window(true);
        try {
            zip = ZipFile.builder()
                    .setSeekableByteChannel(channel)
                    .setIgnoreLocalFileHeader(true)
                    .get();
        } catch (IOException | RuntimeException e) {
            if (String.valueOf(NestedExceptionUtils.getMostSpecificCause(e).getMessage())
                    .contains("not a ZIP")) {
                throw BadArchive.truncated(Format.ZIP, file.sizeBytes());
            }
            throw BadArchive.from(Format.ZIP, e);
        }
        channel.endOfDirectory();
        files = Collections.list(zip.getEntries()).stream()
                .filter(entry -> !entry.isDirectory() && !entry.isUnixSymlink())
                .toList();
    }

    @Override
    public List<Entry> entries() {
        return IntStream.range(0, files.size())
                .mapToObj(i -> new Entry(files.get(i).getName(), files.get(i).getSize(), i))
                .toList();
    }

    @Override
    public Bytes open(Entry entry) {
        ZipArchiveEntry file = files.get(entry.index());
        if (file.getGeneralPurposeBit().usesEncryption()) {
            throw BadArchive.unsupported("The zip archive has a password. Unpack it first.");
        }
        if (!METHODS.contains(file.getMethod())) {
            throw BadArchive.unsupported(
                    "The zip archive is compressed by a method that giod does not know. Unpack it with '7z x' first.");
        }
        window.resize(file.getMethod() == ZipMethod.BZIP2.getCode() ? BZIP2_BLOCK_BYTES : 0);
        var sum = new CRC32();
        try {
            return channel.contentOf(zip.getInputStream(file), entry.sizeBytes(), sum::update, () -> {
                if (sum.getValue() != file.getCrc()) {
                    throw BadArchive.corrupt(Format.ZIP, "a file's CRC is wrong");
                }
            });
        } catch (IOException | RuntimeException e) {
            throw BadArchive.from(Format.ZIP, e);
        }
    }

    @Override
    public void close() {
        ZipFile.closeQuietly(zip);
        window.close();
    }
}
