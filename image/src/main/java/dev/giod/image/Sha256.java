package dev.giod.image;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The digest by which files and images are known. */
public final class Sha256 {
    private final MessageDigest digest = algorithm("SHA-256");

    /** For an algorithm that every JVM has. */
    public static MessageDigest algorithm(String name) {
        try {
            return MessageDigest.getInstance(name);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has " + name + ".", e);
        }
    }

    public static String of(String text) {
        var digest = new Sha256();
        digest.add(ByteBuffer.wrap(text.getBytes(UTF_8)));
        return digest.finish();
    }

    /** The buffer's position stays where it is. */
    public void add(ByteBuffer bytes) {
        digest.update(bytes.duplicate());
    }

    /** In lower-case hex. */
    public String finish() {
        return HexFormat.of().formatHex(digest.digest());
    }
}
