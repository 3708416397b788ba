package dev.giod.data.archive;

import com.github.luben.zstd.ZstdException;
import dev.giod.failure.Failure;
import dev.giod.image.Format;
import java.io.IOException;
import java.util.concurrent.CancellationException;
import org.springframework.core.NestedExceptionUtils;

/** The ways in which a file can fail to be an image. Each detail is for whoever sent the file. */
public final class BadArchive {
    public static final String CORRUPT = "archive-corrupt";

    /** A library's reason may quote the file at any length. */
    private static final int MAX_REASON_CHARS = 200;

    private BadArchive() {}

    public static Failure truncated(Format format, long position) {
        return Failure.of(
                Failure.Kind.UNPROCESSABLE,
                "archive-truncated",
                "The " + format + " archive is cut short after " + position
                        + " bytes, or has stray bytes at its end. Fetch or make it again.");
    }

    public static Failure corrupt(Format format, String reason) {
        return Failure.of(
                Failure.Kind.UNPROCESSABLE,
                CORRUPT,
                "The " + format + " archive is corrupt (" + reason + "). Fetch or make it again.");
    }

    /** Libraries throw all kinds of things at bad data. What giod's own code threw beneath them passes unchanged. */
    public static RuntimeException from(Format format, Exception thrown) {
        Throwable root = NestedExceptionUtils.getMostSpecificCause(thrown);
        if (root instanceof Failure || root instanceof CancellationException) {
            return (RuntimeException) root;
        }
        boolean hasReason = (root instanceof IOException || root instanceof ZstdException) && root.getMessage() != null;
        return corrupt(
                format, hasReason ? Failure.excerpt(String.valueOf(root.getMessage()), MAX_REASON_CHARS) : "bad data");
    }

    public static Failure unsupported(String detail) {
        return Failure.of(Failure.Kind.UNPROCESSABLE, "image-unsupported", detail);
    }
}
