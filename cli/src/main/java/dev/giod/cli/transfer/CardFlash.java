package dev.giod.cli.transfer;

import dev.giod.cli.binding.HeldBinding;
import dev.giod.cli.client.Refusal;
import dev.giod.cli.client.Service;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.model.FlashRequest;
import dev.giod.cli.model.WriteResult;
import dev.giod.cli.terminal.ProgressBar.Step;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gets the image onto one bound device. A node's cache is the usual way, since a flash from there outlasts any break and
 * shares its work with others. A raw image for one device is streamed, which overlaps sending with writing, and so is a
 * file that the cache has no room for.
 */
final class CardFlash {
    /** Through the cache, an image this small costs no time, and is checked against its bmap before the first write. */
    private static final long SMALL_BYTES = 16L << 20;

    /** What the devices of one node share. They take turns, so that the first brings the file and the others find it. */
    static final class Node {
        @Nullable
        String downloaded;
    }

    private final Service service;
    private final NamedImage image;
    private final FlashOptions options;
    private final boolean alone;
    private volatile Supplier<Step> progress = () -> Step.named("Waiting");

    CardFlash(Service service, NamedImage image, FlashOptions options, boolean alone) {
        this.service = service;
        this.image = image;
        this.options = options;
        this.alone = alone;
    }

    static boolean hasCode(Failure failure, String... codes) {
        return failure instanceof Refusal refusal && List.of(codes).contains(refusal.code());
    }

    Step progress() {
        return image.downloading().orElseGet(progress);
    }

    WriteResult run(HeldBinding held, Node node) {
        if (held.sizeBytes() == 0) {
            if (!options.noVerify) {
                throw Failure.badInput(
                        held.device()
                                + " is sequential and cannot be read back: choose a disk with --device or --selector, or give --no-verify.");
            }
            WriteResult result = stream(held, node);
            held.awaitSent();
            return result;
        }
        Optional<WriteResult> fetched =
                image.url() == null ? Optional.empty() : unlessRefused(() -> fromUrl(held, node));
        return fetched.or(() -> streamsBetter() ? Optional.empty() : unlessRefused(() -> fromCache(held, node)))
                .orElseGet(() -> stream(held, node));
    }

    /** Empty if the node may not fetch the URL, or has no room for a file. */
    private static <T> Optional<T> unlessRefused(Supplier<@Nullable T> way) {
        try {
            return Optional.ofNullable(way.get());
        } catch (Failure failure) {
            if (hasCode(failure, "url-not-allowed", "cache-full", "cache-failed")) {
                return Optional.empty();
            }
            throw failure;
        }
    }

    private boolean streamsBetter() {
        LocalImage local = image.local();
        boolean isRaw = options.raw || !local.isPacked();
        return local instanceof PipedImage
                || (alone && isRaw && (image.bmap().isEmpty() || local.sizeBytes() > SMALL_BYTES));
    }

    private WriteResult fromUrl(HeldBinding held, Node node) {
        try (var flash = new StoredFlash(service)) {
            synchronized (node) {
                FlashRequest request = request(held, node).url(image.url());
                progress = flash::progress;
                flash.start(
                        held.id(), request.fileSha256(node.downloaded != null ? node.downloaded : options.fileSha256));
                if (!alone && node.downloaded == null) {
                    node.downloaded = flash.awaitFile().orElse(null);
                }
            }
            return flash.awaitResult();
        }
    }

    private WriteResult fromCache(HeldBinding held, Node node) {
        try (var flash = new StoredFlash(service)) {
            FlashRequest request = request(held, node).fileSha256(send(held, node, image.local()));
            progress = flash::progress;
            flash.start(held.id(), request);
            return flash.awaitResult();
        }
    }

    private WriteResult stream(HeldBinding held, Node node) {
        LocalImage local = image.local();
        // A bmap only saves time, so one that was found unasked can be done without.
        String bmap = options.bmap != null
                ? sendBmap(held, node)
                : unlessRefused(() -> sendBmap(held, node)).orElse(null);
        var upload = new ImageUpload(service, held, local, bmap, options);
        progress = upload::progress;
        return upload.run();
    }

    private FlashRequest request(HeldBinding held, Node node) {
        return new FlashRequest()
                .unpack(!options.raw)
                .entry(options.entry)
                .bmapSha256(sendBmap(held, node))
                .findBmap(!options.noBmap)
                .offset(options.offset)
                .compare(!options.rewrite)
                .verify(!options.noVerify)
                .sha256(options.sha256)
                .digest(options.wantsDigest())
                .clearBackupGpt(options.clearBackupGpt);
    }

    private @Nullable String sendBmap(HeldBinding held, Node node) {
        return image.bmap().map(bmap -> send(held, node, bmap)).orElse(null);
    }

    private String send(HeldBinding held, Node node, LocalImage file) {
        synchronized (node) {
            var upload = new FileUpload(service, held, file);
            progress = upload::progress;
            return upload.run();
        }
    }
}
