package dev.giod.cli.transfer;

import dev.giod.cli.exit.Failure;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Tells how an image is packed. gioctl decides and not the service, since only a raw image resumes in the middle. */
final class Compression {
    private static final int MAGIC_BYTES = 10;

    private record Format(String name, String ending, String magicInHex, boolean serviceDecodes) {}

    private static final List<Format> FORMATS = List.of(
            new Format("gzip", ".gz", "1f8b08.*", true),
            new Format("zstd", ".zst", "(28b52ffd|5.2a4d18).*", true),
            new Format("xz", ".xz", "fd377a585a00.*", true),
            new Format("bzip2", ".bz2", "425a683[1-9](314159265359|177245385090).*", true),
            new Format("zip", ".zip", "504b0304.*", false),
            new Format("7z", ".7z", "377abcaf271c.*", false),
            new Format("lz4", ".lz4", "04224d18.*", false),
            new Format("qcow2", ".qcow2", "514649fb.*", false));

    private Compression() {}

    /** The value for {@code decompress}, or null for a raw image. What would never boot as it is gets refused. */
    static @Nullable String of(LocalImage image) {
        String head = image.headInHex(MAGIC_BYTES);
        for (Format format : FORMATS) {
            if (head.matches(format.magicInHex())) {
                if (!format.serviceDecodes()) {
                    throw Failure.badInput("giod cannot unpack " + image.name() + ", which is " + format.name()
                            + ": unpack it first, or give --raw to write it as it is.");
                }
                return format.name();
            }
        }
        for (Format format : FORMATS) {
            if (image.name().toLowerCase(Locale.ROOT).endsWith(format.ending())) {
                throw Failure.badInput(image.name() + " does not begin as " + format.name()
                        + " does: get it again, or give --raw to write it as it is.");
            }
        }
        return null;
    }
}
