package dev.giod.data.flash;

import dev.giod.access.Caller;
import dev.giod.agent.binding.LiveBinding;
import dev.giod.api.model.CachedFile;
import dev.giod.data.activity.Activity;
import dev.giod.data.archive.Input;
import dev.giod.data.cache.CacheFile;
import dev.giod.data.cache.Draft;
import dev.giod.data.cache.FileCache;
import dev.giod.data.cache.KeyLocks;
import dev.giod.data.image.BodyPipe;
import dev.giod.data.image.ByteSource;
import dev.giod.data.image.Decoders;
import dev.giod.data.image.Inbound;
import dev.giod.failure.Failure;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Takes files into the cache. Each binding has its own draft of a file, so two senders never mix their bytes. */
@Component
public final class FileUploads {
    private final FileCache cache;
    private final Decoders decoders;
    private final KeyLocks drafts = new KeyLocks();
    private final Map<String, Activity> running = new ConcurrentHashMap<>();

    FileUploads(FileCache cache, Decoders decoders) {
        this.cache = cache;
        this.decoders = decoders;
    }

    public Mono<CachedFile> describe(LiveBinding binding, String sha256, Caller caller) {
        return Mono.fromSupplier(() -> {
                    try (CacheFile file = cache.find(sha256, caller::mayUse).orElse(null)) {
                        return new CachedFile(
                                sha256,
                                file != null,
                                file != null ? file.sizeBytes() : cache.sizeOfDraft(keyOf(binding, sha256)));
                    }
                })
                .subscribeOn(Schedulers.boundedElastic());
    }

    /** Fails unless the file is here, and was sent to a pool that the caller may use. */
    public Mono<Void> require(LiveBinding binding, @Nullable String sha256, Caller caller) {
        return sha256 == null
                ? Mono.empty()
                : describe(binding, sha256, caller)
                        .flatMap(file -> file.getComplete() ? Mono.empty() : Mono.error(FileCache.missing(sha256)));
    }

    /** Takes the file from {@code offset} to its end. An older upload of it may have died without a word, and is stopped. */
    public Mono<CachedFile> receive(
            Activity activity, ByteSource source, String sha256, long offset, OptionalLong bodyBytes) {
        String key = keyOf(activity.binding(), sha256);
        Optional.ofNullable(running.put(key, activity))
                .ifPresent(older ->
                        older.stop(Failure.conflict("upload-replaced", "A newer upload of this file has taken over.")));
        activity.own(() -> running.remove(key, activity));
        Inbound body = activity.keep(new Inbound(activity, source));
        var pipe = new BodyPipe(activity, body);
        var accepted = new CompletableFuture<Void>();
        var stored = new CompletableFuture<Long>();
        long sizeBytes = bodyBytes.isPresent() ? offset + bodyBytes.getAsLong() : -1;
        Future<?> work = decoders.start(() -> {
            try {
                stored.complete(drafts.with(key, () -> {
                    try (Draft draft = openDraft(key, offset, sizeBytes)) {
                        accepted.complete(null);
                        activity.wake();
                        return store(
                                pipe, draft, offset, sha256, activity.binding().pool());
                    }
                }));
            } catch (RuntimeException | OutOfMemoryError e) {
                stored.completeExceptionally(Decoders.failureOf(e));
            }
            activity.wake();
        });
        activity.own(() -> work.cancel(true));
        return activity.until(() -> accepted.isDone() || stored.isDone())
                .then(Mono.defer(() -> stored.isDone() ? Mono.empty() : Mono.fromRunnable(body::open)))
                .then(activity.until(() -> {
                    pipe.pump();
                    pipe.requireProgress();
                    return stored.isDone();
                }))
                .then(Mono.fromFuture(stored))
                .map(count -> new CachedFile(sha256, true, count));
    }

    private Draft openDraft(String key, long offset, long sizeBytes) {
        long presentBytes = cache.sizeOfDraft(key);
        if (offset > presentBytes) {
            throw Failure.conflict(
                    "file-offset-mismatch",
                    "This node has only " + presentBytes + " bytes of the file. Send it from there.");
        }
        return cache.draft(key, offset == 0, sizeBytes);
    }

    private long store(BodyPipe pipe, Draft draft, long offset, String sha256, String pool) {
        try (Input input = pipe.open(() -> {})) {
            input.skip(draft.sizeBytes() - offset);
            while (input.fill(1)) {
                draft.append(input.atHand());
            }
        }
        draft.keepAs(sha256);
        cache.share(sha256, pool);
        return draft.sizeBytes();
    }

    private static String keyOf(LiveBinding binding, String sha256) {
        return binding.id() + " " + sha256;
    }
}
