package dev.giod.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a file can be, other than plain data. It is told by its first bytes. */
public enum Format {
    GZIP("gzip", ".gz", magic("1f8b08"), null),
    /** A frame, or a skippable frame, with which pzstd begins. */
    ZSTD("zstd", ".zst", magic("28b52ffd|5.2a4d18"), null),
    XZ("xz", ".xz", magic("fd377a585a00"), null),
    /** "BZh" alone could be text, so the mark of the first block, or of the end, must follow. */
    BZIP2("bzip2", ".bz2", magic("425a683[1-9](314159265359|177245385090)"), null),
    /** A frame, or the older form that {@code lz4 -l} writes. */
    LZ4("lz4", ".lz4", magic("04224d18|02214c18"), null),
    /** It has no mark. This is the usual settings, a dictionary, a size that is unknown or sane, and a zero. */
    LZMA("lzma", ".lzma", magic("5d0000(?!0000).{4}(f{16}|.{10}0{6})00"), null),
    ZIP("zip", ".zip", magic("504b(0304|0506|0708)"), null),
    QCOW2("qcow2", null, magic("514649fb"), null),
    ANDROID_SPARSE("android-sparse", null, magic("3aff26ed"), null),
    TAR("tar", ".tar", Format::isTarHeader, null),
    SEVEN_ZIP("a 7z archive", ".7z", magic("377abcaf271c"), "Unpack it with '7z x' first"),
    RAR("a RAR archive", ".rar", magic("526172211a07"), "Unpack it with 'unrar x' first"),
    LZOP("an lzop file", ".lzo", magic("894c5a4f000d0a1a0a"), "Unpack it with 'lzop -d' first"),
    LZIP("an lzip file", null, magic("4c5a495001"), "Unpack it with 'lzip -d' first"),
    VMDK("a VMDK disk", null, magic("4b444d56|434f5744").or(text("# disk descriptorfile")), Format.CONVERT),
    VHD("a dynamic VHD disk", null, magic("636f6e6563746978"), Format.CONVERT),
    VHDX("a VHDX disk", null, magic("7668647866696c65"), Format.CONVERT),
    VDI("a VDI disk", null, magic(".{128}7f10dabe"), Format.CONVERT),
    QED("a QED disk", null, magic("51454400"), Format.CONVERT),
    BMAP(
            "a bmap, which only lists an image's blocks",
            null,
            text("(<\\?xml|<!--|<bmap|-----begin pgp signed).*(block map|<bmap|<imagesize)"),
            "Flash the image that it belongs to"),
    HTML(
            "a web page",
            null,
            text("(<[?!].*)?<(!doctype html|html|head|body|script|meta|title|form|div|h1|p|a)[\\s>]"),
            Format.FETCH_AGAIN),
    XML("an XML document", null, text("<\\?xml"), Format.FETCH_AGAIN),
    GIT_LFS("a Git LFS pointer", null, text("version https://git-lfs"), "Fetch the image with 'git lfs pull'");

    /** How many of a file's first bytes tell any format. */
    public static final int HEAD_BYTES = 2048;
    /** How many tell gzip, zstd, xz and bzip2. */
    public static final int CODEC_HEAD_BYTES = 10;
    /** A fixed VHD is a raw disk, followed by a footer of this size. */
    public static final int VHD_FOOTER_BYTES = 512;

    private static final String CONVERT = "Convert it with 'qemu-img convert -O raw' first";
    private static final String FETCH_AGAIN = "Check its address, and whether the server wants you to sign in";
    private static final int TAR_HEADER_BYTES = 512;
    private static final int TAR_SUM_AT = 148;
    private static final int TAR_SUM_BYTES = 8;

    private final String title;
    private final @Nullable String ending;

    @SuppressWarnings("ImmutableEnumChecker") // The tests have no state.
    private final Predicate<byte[]> test;

    private final @Nullable String advice;

    /**
     * @param ending a name's ending that promises this format
     * @param advice what to do with a format that giod does not unpack
     */
    Format(String title, @Nullable String ending, Predicate<byte[]> test, @Nullable String advice) {
        this.title = title;
        this.ending = ending;
        this.test = test;
        this.advice = advice;
    }

    /** Empty for plain data. */
    public static Optional<Format> startingWith(byte[] head) {
        for (Format format : values()) {
            if (format.test.test(head)) {
                return Optional.of(format);
            }
        }
        return Optional.empty();
    }

    /** The format that a file's name promises. */
    public static Optional<Format> promisedBy(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        for (Format format : values()) {
            if (format.ending != null && lower.endsWith(format.ending)) {
                return Optional.of(format);
            }
        }
        return Optional.empty();
    }

    /** Why a file of this name and these first bytes is no image that giod can flash: the cause, then the advice. */
    public static Optional<String> refusal(String name, byte[] head) {
        Format found = startingWith(head).orElse(null);
        if (found != null) {
            return Optional.ofNullable(found.advice).map(advice -> name + " is " + found + ". " + advice);
        }
        return promisedBy(name).map(promised -> name + " does not begin as " + promised + " does. Get it again");
    }

    /** Whether the footer of a fixed VHD, with its cookie, features and version, begins there. */
    public static boolean isVhdFooter(ByteBuffer bytes, int at) {
        ByteBuffer cookie = ByteBuffer.wrap("conectix\0\0\0\2\0\1\0\0".getBytes(ISO_8859_1));
        return at >= 0
                && bytes.get(at) == 'c'
                && bytes.slice(at, cookie.remaining()).equals(cookie);
    }

    /** The name of what a compressed file of this name holds. */
    public String strip(String name) {
        return ending != null && name.toLowerCase(Locale.ROOT).endsWith(ending)
                ? name.substring(0, name.length() - ending.length())
                : name;
    }

    private static Predicate<byte[]> magic(String hex) {
        Pattern pattern = Pattern.compile(hex);
        return head -> pattern.matcher(HexFormat.of().formatHex(head, 0, Math.min(head.length, 128)))
                .lookingAt();
    }

    /** Without its zeros, ASCII in a wide encoding reads as it does in UTF-8. A byte-order mark is passed over. */
    private static Predicate<byte[]> text(String start) {
        Pattern pattern = Pattern.compile("(?is)(\u00ef\u00bb\u00bf|\u00ff\u00fe|\u00fe\u00ff)?\\s*" + start);
        return head ->
                pattern.matcher(new String(head, ISO_8859_1).replace("\0", "")).lookingAt();
    }

    /** The oldest form of tar has no mark, but every form has the sum of its header. */
    private static boolean isTarHeader(byte[] head) {
        if (head.length < TAR_HEADER_BYTES) {
            return false;
        }
        long sum = 0;
        for (int i = 0; i < TAR_HEADER_BYTES; i++) {
            sum += i >= TAR_SUM_AT && i < TAR_SUM_AT + TAR_SUM_BYTES ? ' ' : head[i] & 0xFF;
        }
        String stated = new String(head, TAR_SUM_AT, TAR_SUM_BYTES, ISO_8859_1).trim();
        return stated.matches("[0-7]{3,8}") && Long.parseLong(stated, 8) == sum;
    }

    @Override
    public String toString() {
        return title;
    }
}
