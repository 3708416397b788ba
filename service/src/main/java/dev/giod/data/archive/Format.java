package dev.giod.data.archive;

import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The compressed forms that an image can come in. */
public enum Format {
    GZIP("1f8b08.*"),
    /** A frame, or a skippable frame, with which pzstd begins. */
    ZSTD("(28b52ffd|5.2a4d18).*"),
    XZ("fd377a585a00.*"),
    /** "BZh" alone could be text, so the mark of the first block, or of the end, must follow. */
    BZIP2("425a683[1-9](314159265359|177245385090).*");

    /** How many of an archive's first bytes tell its format. */
    public static final int MAGIC_BYTES = 10;

    private final Pattern magicInHex;

    Format(String magicInHex) {
        this.magicInHex = Pattern.compile(magicInHex);
    }

    public static Optional<Format> named(String name) {
        return Stream.of(values())
                .filter(format -> format.toString().equals(name))
                .findFirst();
    }

    public static Optional<Format> startingWith(byte[] head) {
        String hex = HexFormat.of().formatHex(head);
        return Stream.of(values())
                .filter(format -> format.magicInHex.matcher(hex).matches())
                .findFirst();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
