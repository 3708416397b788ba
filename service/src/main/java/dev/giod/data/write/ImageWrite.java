package dev.giod.data.write;

import dev.giod.api.model.Note;
import dev.giod.api.model.WriteResult;
import dev.giod.data.activity.Activity;
import dev.giod.data.archive.BadArchive;
import dev.giod.data.image.ImageSource;
import dev.giod.engine.channel.Op;
import dev.giod.engine.channel.Transfer;
import dev.giod.failure.Failure;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** Takes an image from any source to a device: compares, writes, flushes and verifies. */
public final class ImageWrite {
    private static final Set<String> NOT_THE_IMAGE =
            Set.of("sha256-mismatch", "bmap-mismatch", BadArchive.CORRUPT, Verification.FAILED);

    private final Activity activity;
    private final WriteOptions options;
    private final DeviceWriter writer;
    private final UploadLog.Entry entry;

    public ImageWrite(Activity activity, WriteOptions options) {
        this.activity = activity;
        this.options = options;
        this.writer = new DeviceWriter(activity, options.offset());
        this.entry =
                UploadLog.of(activity.binding()).begin(options.offset(), options.transferId(), writer::writtenBytes);
        activity.own(() -> {
            writer.close();
            entry.end();
        });
    }

    /** The engine refuses an empty write for every reason that it would refuse the image, which is then not fetched. */
    public static Mono<Void> requireWritable(Activity activity) {
        return activity.perform(Transfer.of(Op.WRITE, 0, new byte[0], null));
    }

    /**
     * Refuses an image with another digest.
     *
     * @param advice what follows the two digests
     */
    public static void requireDigest(@Nullable String actual, String expected, String advice) {
        if (!expected.equals(actual)) {
            throw Failure.of(
                    Failure.Kind.UNPROCESSABLE,
                    "sha256-mismatch",
                    "The image's SHA-256 is " + actual + ", not " + expected + ". " + advice);
        }
    }

    /** For a source that hashes the image itself, if that is asked for. */
    public Mono<WriteResult> decoded(Supplier<ImageSource> source) {
        return run(source, OptionalLong.empty(), null);
    }

    Mono<WriteResult> raw(Supplier<ImageSource> source, OptionalLong statedBytes) {
        return run(source, statedBytes, options.digest() ? activity.keep(new Hasher(activity)) : null);
    }

    private Mono<WriteResult> run(Supplier<ImageSource> source, OptionalLong statedBytes, @Nullable Hasher hasher) {
        activity.progress().enter("writing", options.offset(), statedBytes, writer::writtenBytes);
        var intake = new Intake(activity, activity.keep(source.get()), options, statedBytes, hasher);
        Comparison comparison =
                options.compare() ? activity.keep(new Comparison(activity, intake, options.offset())) : null;
        var copy = new Copy(activity, comparison != null ? comparison : intake, writer, options);
        return Mono.defer(() -> round(copy, intake))
                .repeat(() -> !copy.isDone())
                .then(Mono.defer(() -> new Inspection(activity, options, intake).run()))
                .map(notes -> result(intake, comparison, notes))
                .onErrorMap(this::withCount);
    }

    /** There is one round, unless what was written lies in more runs than one verification can keep in mind. */
    private Mono<Void> round(Copy copy, Intake intake) {
        return activity.until(copy::advance)
                .then(Mono.fromRunnable(() -> {
                    if (copy.isDone()) {
                        intake.requireExpectedImage();
                    }
                }))
                .then(Mono.defer(this::flush))
                .then(Mono.defer(() ->
                        options.verify() ? new Verification(activity, copy.takeFingerprint()).run() : Mono.empty()))
                .doOnSuccess(done -> {
                    if (!copy.isDone()) {
                        activity.progress()
                                .enter("writing", options.offset(), intake.sizeBytes(), writer::writtenBytes);
                    }
                });
    }

    private Mono<Void> flush() {
        if (!options.flush()) {
            return Mono.empty();
        }
        activity.progress().rename("flushing");
        return entry.flush(activity);
    }

    private WriteResult result(Intake intake, @Nullable Comparison comparison, List<Note> ofPartitions) {
        var result = new WriteResult()
                .bytesWritten(writer.writtenBytes())
                .sha256(intake.sha256())
                .verified(options.verify());
        intake.unpacked().ifPresent(found -> {
            found.formats().forEach(result::addFormatsItem);
            found.notes().forEach(result::addNotesItem);
        });
        ofPartitions.forEach(result::addNotesItem);
        return result.bytesMatched(comparison == null ? null : comparison.matchedBytes())
                .bytesSkipped(intake.skippedBytes() == 0 ? null : intake.skippedBytes());
    }

    private Throwable withCount(Throwable error) {
        writer.close();
        long count = writer.hasSent() ? writer.writtenBytes() : 0;
        Failure failure = Failure.from(error);
        if (NOT_THE_IMAGE.contains(failure.code())) {
            entry.distrust();
        }
        String state = !writer.hasSent()
                ? " Nothing was written."
                : count == 0
                        ? " No byte is known to be written."
                        : " The device is partly or wholly overwritten: " + count + " bytes were written.";
        return failure.withDetail(failure.detail() + state).withBytesTransferred(count);
    }
}
