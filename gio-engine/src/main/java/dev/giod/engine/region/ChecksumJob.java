package dev.giod.engine.region;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** CHECKSUM: the SHA-256 of a range. */
final class ChecksumJob extends TransferJob {
    static final int DIGEST_BYTES = 32;

    private final Medium medium;
    private final Range range;

    ChecksumJob(Opening opening, Binding binding, Request request, Medium medium, Range range) {
        super(opening, binding, request);
        this.medium = medium;
        this.range = range;
    }

    @Override
    Access access() {
        return Access.READ;
    }

    @Override
    long start() {
        return range.start();
    }

    @Override
    long end() {
        return range.end();
    }

    @Override
    boolean perform() throws IOException, Nak {
        MessageDigest digest = sha256();
        try (var scratch = new JobMemory((int) Math.min(Medium.UNIT_BYTES, range.end() - range.start()))) {
            long at = range.start();
            while (at < range.end()) {
                int piece = medium.pieceAt(at, Math.min(range.end() - at, Medium.UNIT_BYTES));
                medium.read(this, at, piece, new ByteBuffer[] {scratch.view(0, piece)}, range.fromMedium());
                digest.update(scratch.view(0, piece));
                at += piece;
                request.progress(range.fractionAt(at));
            }
        }
        return answerWith(digest.digest());
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256.", e);
        }
    }
}
