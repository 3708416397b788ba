package dev.giod.data.write;

import static java.util.Objects.requireNonNull;

import dev.giod.agent.binding.LiveBinding;
import dev.giod.api.model.WriteResult;
import dev.giod.data.activity.Activity;
import dev.giod.data.activity.Span;
import dev.giod.data.archive.Format;
import dev.giod.data.image.ByteSource;
import dev.giod.data.image.DecodedImage;
import dev.giod.data.image.Decoders;
import dev.giod.data.image.ImageSource;
import dev.giod.data.image.Inbound;
import dev.giod.data.image.RawImage;
import dev.giod.engine.channel.Op;
import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import dev.giod.engine.region.Description;
import dev.giod.failure.Failure;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** One image on its way to a device, from its first check to its answer. */
public final class Upload {
    private final Activity activity;
    private final LiveBinding binding;
    private final UploadRequest request;
    private final Decoders decoders;
    private final Inbound body;
    private final DeviceWriter writer;
    private final @Nullable Hasher hasher;
    private final UploadLog.Entry entry;
    private Optional<Format> format;
    private boolean begun;

    public Upload(Activity activity, ByteSource source, UploadRequest request, Decoders decoders) {

        this.activity = activity;
        this.binding = activity.binding();
        this.request = request;
        this.decoders = decoders;
        this.format = request.format();
        this.body = activity.keep(new Inbound(activity, source));
        this.writer = new DeviceWriter(activity, request.offset());
        this.hasher = request.wantsDigest() ? activity.keep(new Hasher(activity)) : null;
        this.entry = UploadLog.of(binding).begin(request.offset(), request.transferId(), writer::writtenBytes);
        activity.own(() -> {
            writer.close();
            entry.end();
        });
    }

    public Mono<WriteResult> run() {
        return requireWritable()
                .then(Mono.fromRunnable(body::open))
                .then(activity.until(this::learnFormat))
                .then(Mono.defer(this::write))
                .then(Mono.fromRunnable(this::requireExpectedImage))
                .then(Mono.defer(this::flush))
                .then(Mono.defer(this::verify))
                .then(Mono.fromSupplier(this::result))
                .onErrorMap(this::withCount);
    }

    /** The engine refuses an empty write for every reason that it would refuse the body, which is then not sent. */
    private Mono<Void> requireWritable() {
        return activity.perform(Transfer.of(Op.WRITE, 0, new byte[0], null));
    }

    private boolean learnFormat() {
        if (format.isEmpty() && !request.detect()) {
            return true;
        }
        byte[] head = body.peek(Format.MAGIC_BYTES);
        if (head == null) {
            return false;
        }
        Optional<Format> found = Format.startingWith(head);
        if (request.detect()) {
            format = found;
            request.requireFit(binding.description(), found.isEmpty());
        } else if (!found.equals(format) && head.length == Format.MAGIC_BYTES) {
            String hint =
                    found.map(other -> "It begins as " + other + " does. ").orElse("");
            throw Failure.of(
                            Failure.Kind.UNPROCESSABLE,
                            "archive-corrupt",
                            "The body is not " + format.get() + ". " + hint
                                    + "Use decompress=auto. Nothing was written.")
                    .withBytesTransferred(0);
        }
        return true;
    }

    private Mono<Void> write() {
        begun = true;
        activity.progress().enter("writing", request.offset(), imageBytes(), writer::writtenBytes);
        ImageSource image = activity.keep(
                format.isPresent()
                        ? new DecodedImage(activity, body, format.get(), decoders)
                        : new RawImage(activity, body));
        Description device = binding.description();
        long roomBytes = device.isSequential() ? Long.MAX_VALUE : device.sizeBytes() - request.offset();
        Failure overflow = imageBytes().isPresent()
                ? lengthMismatch()
                : Failure.of(
                        Status.DATA_OVERRUN,
                        "The image is larger than the " + roomBytes
                                + " bytes up to the device's end. Use a larger device.");
        return activity.until(
                new Copy(activity, image, writer, hasher, imageBytes().orElse(roomBytes), overflow)::advance);
    }

    private OptionalLong imageBytes() {
        return format.isPresent() ? OptionalLong.empty() : request.bodyBytes();
    }

    private void requireExpectedImage() {
        if (imageBytes().orElse(writer.writtenBytes()) != writer.writtenBytes()) {
            throw lengthMismatch();
        }
        request.sha256().ifPresent(expected -> {
            String actual = fingerprint().sha256();
            if (!actual.equals(expected)) {
                throw Failure.of(
                        Failure.Kind.UNPROCESSABLE,
                        "sha256-mismatch",
                        "The image's SHA-256 is " + actual + ", not " + expected
                                + ". Send the right image, and the digest of its decoded bytes.");
            }
        });
    }

    private Mono<Void> flush() {
        if (!request.flush()) {
            return Mono.empty();
        }
        activity.progress().rename("flushing");
        return entry.flush(activity);
    }

    private Mono<Void> verify() {
        return request.verify()
                ? new Verification(activity, new Span(request.offset(), writer.writtenBytes()), fingerprint()).run()
                : Mono.empty();
    }

    private WriteResult result() {
        return new WriteResult()
                .bytesWritten(writer.writtenBytes())
                .sha256(hasher == null ? null : fingerprint().sha256())
                .verified(request.verify());
    }

    private Fingerprint fingerprint() {
        return requireNonNull(hasher).fingerprint();
    }

    private static Failure lengthMismatch() {
        return Failure.invalid("body-length-mismatch", "The body is not as long as Content-Range says.");
    }

    private Throwable withCount(Throwable error) {
        if (!begun) {
            return error;
        }
        writer.close();
        long count = writer.writtenBytes();
        Failure failure = Failure.from(error);
        if (Set.of("sha256-mismatch", "archive-corrupt", Verification.FAILED).contains(failure.code())) {
            entry.distrust();
        }
        String state = count == 0
                ? " No byte is known to be written."
                : " The device is partly or wholly overwritten: " + count + " bytes were written.";
        return failure.withDetail(failure.detail() + state).withBytesTransferred(count);
    }
}
