package dev.giod.cli.transfer;

import dev.giod.cli.exit.Failure;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code flash} that say how an image is written. */
final class FlashOptions {
    @Option(
            names = "--bmap",
            paramLabel = "FILE",
            description = "The image's block map, if it does not lie beside it; or its URL.")
    @Nullable
    String bmap;

    @Option(names = "--no-bmap", description = "Use no block map, and write all of the image.")
    boolean noBmap;

    @Option(names = "--entry", paramLabel = "NAME", description = "The file to take from a zip or a tar.")
    @Nullable
    String entry;

    @Option(
            names = "--file-sha256",
            paramLabel = "HEX",
            description = "The digest of the file as it is published, checked before any write.")
    @Nullable
    String fileSha256;

    @Option(names = "--sha256", paramLabel = "HEX", description = "The digest that the unpacked image must have.")
    @Nullable
    String sha256;

    @Option(names = "--rewrite", description = "Write even what the device has already.")
    boolean rewrite;

    @Option(names = "--no-verify", description = "Do not read the image back.")
    boolean noVerify;

    @Option(names = "--raw", description = "Write the file as it is, even if it is an archive.")
    boolean raw;

    @Option(names = "--offset", paramLabel = "BYTES", description = "Where on the device the image begins (0).")
    long offset;

    @Option(names = "--clear-backup-gpt", description = "Erase a GPT that an earlier image left at the device's end.")
    boolean clearBackupGpt;

    @Option(names = "--json", description = "Print the result as JSON.")
    boolean json;

    void check() {
        sha256 = digest("--sha256", sha256);
        fileSha256 = digest("--file-sha256", fileSha256);
        if (bmap != null && noBmap) {
            throw Failure.badInput("Give only one of --bmap and --no-bmap.");
        }
        if (raw && entry != null) {
            throw Failure.badInput("--raw unpacks nothing: give only one of --raw and --entry.");
        }
        if (offset < 0) {
            throw Failure.badInput("--offset is " + offset + ": give 0 or more.");
        }
    }

    /** Hashing a whole image takes time, and only the JSON shows the result. */
    boolean wantsDigest() {
        return json && !noVerify;
    }

    /** Beside an archive of several images, it could be that of any. */
    boolean looksForBmap() {
        return bmap == null && !noBmap && !raw && entry == null;
    }

    private static @Nullable String digest(String option, @Nullable String hex) {
        if (hex != null && !hex.matches("[0-9a-fA-F]{64}")) {
            throw Failure.badInput(option + " is not a SHA-256: give its 64 hex digits.");
        }
        return hex == null ? null : hex.toLowerCase(Locale.ROOT);
    }
}
