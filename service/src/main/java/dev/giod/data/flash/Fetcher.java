package dev.giod.data.flash;

import static java.util.Objects.requireNonNull;

import dev.giod.data.activity.Progress;
import dev.giod.data.cache.CacheFile;
import dev.giod.data.cache.Draft;
import dev.giod.data.cache.FileCache;
import dev.giod.data.cache.ImageSettings;
import dev.giod.data.cache.KeyLocks;
import dev.giod.failure.Failure;
import dev.giod.image.Download;
import dev.giod.image.DownloadFailure;
import dev.giod.image.ImageUrl;
import dev.giod.image.Sha256;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.util.ConcurrentLruCache;

/**
 * Downloads files into the cache, on the caller's thread. Those who want one URL take turns, so the first downloads it and
 * the others find it there. If the first gives up, the next goes on with its draft.
 */
@Component
final class Fetcher {
    private static final int MAX_REMEMBERED_URLS = 1024;

    /** A URL's latest download. */
    private static final class Latest {
        final AtomicLong receivedBytes = new AtomicLong();
        final Set<Progress> watchers = ConcurrentHashMap.newKeySet();
        volatile Download.@Nullable Version version;
        volatile @Nullable String sha256;
        volatile long endedAtNanos;
    }

    private final FileCache cache;
    private final AllowedUrls allowed;
    private final KeyLocks turns = new KeyLocks();
    private final ConcurrentLruCache<String, Latest> latest =
            new ConcurrentLruCache<>(MAX_REMEMBERED_URLS, key -> new Latest());

    Fetcher(FileCache cache, ImageSettings settings) {
        this.cache = cache;
        this.allowed = new AllowedUrls(settings.allowedUrls());
    }

    ImageUrl admit(String text) {
        ImageUrl url = ImageUrl.parse(text)
                .orElseThrow(
                        () -> Failure.invalid(
                                "invalid-url",
                                "The URL is not of the form http://HOST/PATH or https://HOST/PATH, or has .. in its path. Correct it."));
        if (!allowed.test(url)) {
            throw Failure.of(
                    Failure.Kind.FORBIDDEN,
                    "url-not-allowed",
                    "This node may not fetch " + Failure.excerpt(url.toString(), 200)
                            + ". Send it the file, or ask an admin to add the URL to giod.images.allowed-urls.");
        }
        return url;
    }

    Optional<ImageUrl> findBmap(ImageUrl image) {
        return Download.findBmap(image, allowed);
    }

    /** The file's digest. The caller has shown that it can get the file, so its pool may use it from now on. */
    String fetch(ImageUrl url, @Nullable String expected, String pool, Progress progress) {
        long askedAtNanos = System.nanoTime();
        String key = Sha256.of(url.withSecrets());
        Latest download = latest.get(key);
        download.watchers.add(progress);
        show(download, progress);
        try {
            String sha256 = turns.with(
                    key,
                    () -> isCurrent(url, download, askedAtNanos, expected)
                            ? requireNonNull(download.sha256)
                            : run(url, key, download));
            if (expected != null && !expected.equals(sha256)) {
                throw FileCache.mismatch(sha256, expected);
            }
            cache.share(sha256, pool);
            return sha256;
        } catch (DownloadFailure e) {
            String detail = String.valueOf(e.getMessage());
            throw e.reason() == DownloadFailure.Reason.FORBIDDEN
                    ? Failure.of(Failure.Kind.UNPROCESSABLE, "redirect-not-allowed", detail)
                    : Failure.of(Failure.Kind.UNPROCESSABLE, "download-failed", detail);
        } finally {
            download.watchers.remove(progress);
        }
    }

    private boolean isCurrent(ImageUrl url, Latest download, long askedAtNanos, @Nullable String expected) {
        String sha256 = download.sha256;
        Download.Version version = download.version;
        if (sha256 == null || version == null) {
            return false;
        }
        try (CacheFile file = cache.open(sha256).orElse(null)) {
            boolean endedMeanwhile = download.endedAtNanos - askedAtNanos > 0;
            return file != null
                    && (endedMeanwhile
                            || (version.certain()
                                    && (expected == null || expected.equals(sha256))
                                    && Download.versionOf(url, allowed)
                                            .filter(version::isSameAs)
                                            .isPresent()));
        }
    }

    private String run(ImageUrl url, String key, Latest download) {
        download.sha256 = null;
        try (var target = new DraftTarget(key, download)) {
            Download.run(url, allowed, target);
            String sha256 = requireNonNull(target.draft).keep();
            download.endedAtNanos = System.nanoTime();
            download.sha256 = sha256;
            return sha256;
        }
    }

    private static void show(Latest download, Progress progress) {
        Download.Version version = download.version;
        boolean hasSize = version != null && version.sizeBytes() >= 0;
        progress.detour(
                "downloading",
                hasSize ? OptionalLong.of(requireNonNull(version).sizeBytes()) : OptionalLong.empty(),
                download.receivedBytes::get);
    }

    private final class DraftTarget implements Download.Target, AutoCloseable {
        private final String key;
        private final Latest download;
        private @Nullable Draft draft;

        DraftTarget(String key, Latest download) {
            this.key = key;
            this.download = download;
        }

        @Override
        public Optional<Download.Version> earlier() {
            return cache.note(key)
                    .filter(text -> text.matches("(?s)-?\\d{1,18}\n.*"))
                    .map(text -> text.split("\n", 2))
                    .map(parts -> new Download.Version(Long.parseLong(parts[0]), parts[1], true));
        }

        /** The version is in the draft's key, so no draft ever has bytes of two. */
        @Override
        public long begin(Download.Version version) {
            if (draft != null) {
                draft.drop();
                close();
            }
            draft = cache.draft(key + " " + version, !version.certain(), version.sizeBytes());
            if (version.certain()) {
                cache.putNote(key, version.sizeBytes() + "\n" + version.validators());
            }
            download.version = version;
            download.receivedBytes.set(draft.sizeBytes());
            download.watchers.forEach(progress -> show(download, progress));
            return draft.sizeBytes();
        }

        @Override
        public void append(ByteBuffer bytes) {
            requireNonNull(draft).append(bytes);
            download.receivedBytes.set(draft.sizeBytes());
        }

        @Override
        public void close() {
            if (draft != null) {
                draft.close();
                draft = null;
            }
        }
    }
}
