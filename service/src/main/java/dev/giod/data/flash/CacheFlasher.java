package dev.giod.data.flash;

import static java.util.Objects.requireNonNull;

import dev.giod.access.Caller;
import dev.giod.agent.binding.LiveBinding;
import dev.giod.agent.flash.ImageFlasher;
import dev.giod.api.model.CachedFile;
import dev.giod.api.model.FlashRequest;
import dev.giod.api.model.WriteResult;
import dev.giod.data.activity.Activities;
import dev.giod.data.activity.Activity;
import dev.giod.data.cache.CacheFile;
import dev.giod.data.cache.FileCache;
import dev.giod.data.image.DecodedImage;
import dev.giod.data.image.Decoders;
import dev.giod.data.image.PieceQueue;
import dev.giod.data.unpack.Unpacked;
import dev.giod.data.write.ImageWrite;
import dev.giod.image.ImageUrl;
import io.netty.channel.DefaultEventLoop;
import io.netty.channel.EventLoop;
import io.netty.util.concurrent.DefaultThreadFactory;
import jakarta.annotation.PreDestroy;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** Runs the pipeline for a file that is in the cache, or that a URL names. */
@Component
final class CacheFlasher implements ImageFlasher {
    private final FileCache cache;
    private final FileUploads files;
    private final Fetcher fetcher;
    private final SharedImages images;
    private final Decoders decoders;
    private final Activities activities;

    private final EventLoop loop = new DefaultEventLoop(new DefaultThreadFactory("flash", true));

    CacheFlasher(
            FileCache cache,
            FileUploads files,
            Fetcher fetcher,
            SharedImages images,
            Decoders decoders,
            Activities activities) {
        this.cache = cache;
        this.files = files;
        this.fetcher = fetcher;
        this.images = images;
        this.decoders = decoders;
        this.activities = activities;
    }

    @Override
    public Mono<Order> accept(LiveBinding device, FlashRequest request, Caller caller) {
        return Mono.defer(() -> {
            FlashRequests.check(request, device.description());
            Stream.of(request.getUrl(), request.getBmapUrl())
                    .filter(Objects::nonNull)
                    .forEach(fetcher::admit);
            String sha256 = request.getFileSha256();
            Mono<Boolean> isHere = sha256 == null
                    ? Mono.just(false)
                    : files.describe(device, sha256, caller).map(CachedFile::getComplete);
            return activities
                    .run(loop, device, ImageWrite::requireWritable)
                    .then(files.require(device, request.getBmapSha256(), caller))
                    .then(isHere)
                    .map(here -> {
                        if (!here && request.getUrl() == null) {
                            throw FileCache.missing(requireNonNull(sha256));
                        }
                        return new Order(request, here ? sha256 : null);
                    });
        });
    }

    @Override
    public Mono<WriteResult> run(LiveBinding device, String id, Order order, Watcher watcher) {
        return activities.run(loop, device, activity -> {
            activities.show(activity, "WRITE", id);
            watcher.began(() -> activity.progress().report(id, "WRITE"), activity::stop);
            var write = new ImageWrite(activity, FlashRequests.writeOptions(order.request(), id));
            return ImageWrite.requireWritable(activity)
                    .then(Mono.defer(() -> write.decoded(() -> new DecodedImage(
                            activity, null, decoders, queue -> produce(activity, order, watcher, queue)))));
        });
    }

    private Unpacked produce(Activity activity, Order order, Watcher watcher, PieceQueue queue) {
        FlashRequest request = order.request();
        ImageUrl url = request.getUrl() == null ? null : fetcher.admit(request.getUrl());
        String pool = activity.binding().pool();
        // Each is held from here on, so that the cache does not drop one to make room for the other.
        String bmapSha256 = findBmap(request, url)
                .map(at -> fetcher.fetch(at, null, pool, activity.progress()))
                .orElse(request.getBmapSha256());
        try (CacheFile unusedBmap =
                        bmapSha256 == null ? null : cache.open(bmapSha256).orElse(null);
                CacheFile kept = order.fileSha256() == null
                        ? null
                        : cache.open(order.fileSha256()).orElse(null)) {
            String expected = order.fileSha256() != null ? order.fileSha256() : request.getFileSha256();
            String sha256 = kept != null || url == null
                    ? requireNonNull(expected)
                    : fetcher.fetch(url, expected, pool, activity.progress());
            watcher.hasFile(sha256);
            var recipe = new SharedImages.Recipe(sha256, bmapSha256, FlashRequests.unpackOptions(request));
            return images.read(
                    recipe, url == null ? "" : url.fileName(), request.getSha256(), queue, activity.progress()::show);
        }
    }

    private Optional<ImageUrl> findBmap(FlashRequest request, @Nullable ImageUrl image) {
        if (request.getBmapUrl() != null) {
            return Optional.of(fetcher.admit(request.getBmapUrl()));
        }
        boolean looks = request.getBmapSha256() == null
                && request.getFindBmap()
                && request.getUnpack()
                && request.getEntry() == null;
        return image != null && looks ? fetcher.findBmap(image) : Optional.empty();
    }

    @PreDestroy
    void close() {
        loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    }
}
