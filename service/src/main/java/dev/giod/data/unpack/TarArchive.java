package dev.giod.data.unpack;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.data.archive.BadArchive;
import dev.giod.data.archive.Bytes;
import dev.giod.data.cache.CacheFile;
import dev.giod.image.Format;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.tar.TarFile;
import org.apache.commons.io.IOUtils;

/** A tar file. The holes of a sparse entry read as zeros. */
final class TarArchive implements Archive {
    private final ArchiveChannel channel;
    private final TarFile tar;
    private final List<TarArchiveEntry> files;

    TarArchive(CacheFile file) {
        channel = new ArchiveChannel(Format.TAR, file);
        try {
            tar = new TarFile(channel, TarConstants.DEFAULT_BLKSIZE, TarConstants.DEFAULT_RCDSIZE, UTF_8.name(), false);
        } catch (IOException | RuntimeException e) {
            throw String.valueOf(e.getMessage()).startsWith("Truncated")
                    ? BadArchive.truncated(Format.TAR, file.sizeBytes())
                    : BadArchive.from(Format.TAR, e);
        }
        channel.endOfDirectory();
        files = tar.getEntries().stream().filter(TarArchive::isRegular).toList();
        if (!tar.getEntries().stream().allMatch(TarArchiveEntry::isCheckSumOK)) {
            throw BadArchive.corrupt(Format.TAR, "a header's sum is wrong");
        }
    }

    private static boolean isRegular(TarArchiveEntry entry) {
        byte type = entry.getLinkFlag();
        return !entry.isDirectory()
                && (type == TarConstants.LF_NORMAL
                        || type == TarConstants.LF_OLDNORM
                        || type == TarConstants.LF_CONTIG
                        || entry.isSparse());
    }

    @Override
    public List<Entry> entries() {
        return IntStream.range(0, files.size())
                .mapToObj(i -> new Entry(
                        files.get(i).getName().replaceFirst("^\\./", ""),
                        files.get(i).getRealSize(),
                        i))
                .toList();
    }

    @Override
    public Bytes open(Entry entry) {
        try {
            return channel.contentOf(
                    tar.getInputStream(files.get(entry.index())), entry.sizeBytes(), bytes -> {}, () -> {});
        } catch (IOException | RuntimeException e) {
            throw BadArchive.from(Format.TAR, e);
        }
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(tar);
    }
}
