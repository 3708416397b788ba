package dev.giod.data.cache;

import dev.giod.image.Sha256;
import java.nio.ByteBuffer;

/** A file on its way into the cache. What has come stays after a break or a restart, until its room is needed. */
public final class Draft implements AutoCloseable {
    private final FileCache cache;
    private final CacheFile file;
    private final Sha256 digest;

    Draft(FileCache cache, CacheFile file, Sha256 digestSoFar) {
        this.cache = cache;
        this.file = file;
        this.digest = digestSoFar;
    }

    public long sizeBytes() {
        return file.sizeBytes();
    }

    public void append(ByteBuffer bytes) {
        digest.add(bytes);
        file.append(bytes);
    }

    /** Keeps the file under its digest, which it returns. The file stays held until the draft is closed. */
    public String keep() {
        String sha256 = digest.finish();
        file.complete();
        cache.keep(file, sha256);
        return sha256;
    }

    /** As {@link #keep}, but a file with another digest is deleted. */
    public void keepAs(String expected) {
        String actual = digest.finish();
        if (!actual.equals(expected)) {
            drop();
            throw FileCache.mismatch(actual, expected);
        }
        file.complete();
        cache.keep(file, expected);
    }

    public void drop() {
        file.drop();
    }

    @Override
    public void close() {
        file.close();
    }
}
