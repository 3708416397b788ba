package dev.giod.image;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Downloads one file on the caller's thread, and goes on after a break for as long as it gets further. */
public final class Download {
    private static final int MAX_TRIES_WITHOUT_PROGRESS = 6;
    private static final Duration FIRST_PAUSE = Duration.ofMillis(250);
    private static final int STEP_BYTES = 256 << 10;

    /**
     * What a server says of a file.
     *
     * @param sizeBytes -1 if it is not told
     * @param certain whether other bytes are sure to have another version
     */
    public record Version(long sizeBytes, String validators, boolean certain) {
        public boolean isSameAs(Version other) {
            boolean tellsAnything = sizeBytes >= 0 || !validators.isBlank();
            return tellsAnything && sizeBytes == other.sizeBytes && validators.equals(other.validators);
        }
    }

    /** Where the bytes go. */
    public interface Target {
        /** The version of which an earlier download may have left a start. */
        default Optional<Version> earlier() {
            return Optional.empty();
        }

        /** Drops what it has of any other version, and returns how many bytes it already has of this one. */
        long begin(Version version);

        void append(ByteBuffer bytes);
    }

    private final ImageUrl url;
    private final Predicate<ImageUrl> allowed;
    private final Target target;
    private @Nullable Version version;
    private long position;

    private Download(ImageUrl url, Predicate<ImageUrl> allowed, Target target) {
        this.url = url;
        this.allowed = allowed;
        this.target = target;
    }

    /**
     * Fails with a {@link DownloadFailure}, or after an interrupt with a {@link CancellationException}.
     *
     * @param allowed says where redirects may lead
     */
    public static void run(ImageUrl url, Predicate<ImageUrl> allowed, Target target) {
        new Download(url, allowed, target).persist();
    }

    /** The version that the server has now, if it tells without sending the file. */
    public static Optional<Version> versionOf(ImageUrl url, Predicate<ImageUrl> allowed) {
        try (Response response = Response.to("HEAD", url, 0, allowed)) {
            return Optional.of(response.version());
        } catch (DownloadFailure e) {
            return Optional.empty();
        }
    }

    /** The first place beside the image that has a bmap. A server may answer with anything for a file that it lacks. */
    public static Optional<ImageUrl> findBmap(ImageUrl image, Predicate<ImageUrl> allowed) {
        return image.bmapsBeside().stream()
                .filter(allowed)
                .filter(url -> isBmap(url, allowed))
                .findFirst();
    }

    private static boolean isBmap(ImageUrl url, Predicate<ImageUrl> allowed) {
        try (Response response = Response.to("GET", url, 0, allowed)) {
            return Format.startingWith(response.body().readNBytes(Format.HEAD_BYTES))
                    .equals(Optional.of(Format.BMAP));
        } catch (DownloadFailure | IOException e) {
            return false;
        }
    }

    private void persist() {
        target.earlier().ifPresent(this::begin);
        long furthest = position;
        for (int tries = 0; ; ) {
            try {
                fetchRest();
                return;
            } catch (DownloadFailure failure) {
                tries = position > furthest ? 1 : tries + 1;
                furthest = Math.max(furthest, position);
                if (failure.reason() != DownloadFailure.Reason.AWAY || tries == MAX_TRIES_WITHOUT_PROGRESS) {
                    throw failure;
                }
                pause(FIRST_PAUSE.multipliedBy(1L << (tries - 1)));
            }
        }
    }

    private void begin(Version found) {
        version = found;
        position = target.begin(found);
    }

    /** A server refuses a range that is empty, so the last byte may be asked for again. */
    private void fetchRest() {
        long from = version != null && position == version.sizeBytes() ? position - 1 : position;
        try (Response response = Response.to("GET", url, from, allowed)) {
            if (version == null || !version.isSameAs(response.version())) {
                begin(response.version());
            }
            if (response.offset() > position) {
                throw new IOException("the file changed during the download");
            }
            copy(response, response.version().sizeBytes());
        } catch (IOException e) {
            throw Response.broken(url, e);
        }
    }

    private void copy(Response response, long sizeBytes) throws IOException {
        InputStream body = response.body();
        // A server that knows no ranges sends it all again.
        body.skipNBytes(position - response.offset());
        var step = new byte[STEP_BYTES];
        for (int count = body.read(step); count >= 0; count = body.read(step)) {
            if (Thread.interrupted()) {
                throw new CancellationException();
            }
            if (position == 0 && response.isWebPage() && isText(step, count)) {
                throw new DownloadFailure(
                        DownloadFailure.Reason.REFUSED,
                        url + " answered with a web page. Check the URL, and whether the server wants you to sign in.");
            }
            target.append(ByteBuffer.wrap(step, 0, count));
            position += count;
        }
        if (position < sizeBytes) {
            throw new IOException("it broke off after " + position + " of " + sizeBytes + " bytes");
        }
    }

    /** Some servers call every file a web page. */
    private static boolean isText(byte[] bytes, int count) {
        byte[] head = Arrays.copyOf(bytes, Math.min(count, Format.HEAD_BYTES));
        return !Format.startingWith(head).equals(Optional.of(Format.BMAP))
                && IntStream.range(0, head.length).allMatch(i -> (head[i] & 0xFF) >= '\t');
    }

    private static void pause(Duration time) {
        try {
            Thread.sleep(time.toMillis());
        } catch (InterruptedException e) {
            throw new CancellationException();
        }
    }
}
