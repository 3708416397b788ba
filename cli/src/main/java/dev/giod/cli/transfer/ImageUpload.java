package dev.giod.cli.transfer;

import dev.giod.cli.api.BindingsApi;
import dev.giod.cli.api.DataApi;
import dev.giod.cli.api.TransfersApi;
import dev.giod.cli.binding.HeldBinding;
import dev.giod.cli.client.Disconnection;
import dev.giod.cli.client.Refusal;
import dev.giod.cli.client.Service;
import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.model.ResumePoint;
import dev.giod.cli.model.TransferProgress;
import dev.giod.cli.model.WriteResult;
import dev.giod.cli.terminal.ProgressBar;
import dev.giod.cli.terminal.ProgressBar.Step;
import dev.giod.cli.terminal.Terminal;
import dev.giod.cli.terminal.Text;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Writes an image through one binding. After a break a raw file goes on where it was, and anything else starts again. */
final class ImageUpload {
    private final Service service;
    private final Service whileItWorks;
    private final String binding;
    private final LocalImage image;
    private final FlashOptions options;
    private final @Nullable String bmapSha256;
    private final boolean sequential;
    private final boolean asItIs;
    private final String transferId = "gioctl-" + UUID.randomUUID();
    private volatile AtomicLong sentBytes = new AtomicLong();
    private Step shown = Step.ofBytes("Writing", 0, ProgressBar.UNKNOWN);

    ImageUpload(
            Service service, HeldBinding held, LocalImage image, @Nullable String bmapSha256, FlashOptions options) {
        this.service = service;
        this.whileItWorks = service.waitingWhile(() -> onTheNode().isPresent());
        this.binding = held.id();
        this.image = image;
        this.options = options;
        this.bmapSha256 = bmapSha256;
        this.sequential = held.sizeBytes() == 0;
        this.asItIs = bmapSha256 == null && (options.raw || !image.isPacked());
    }

    WriteResult run() {
        var setbacks = new Setbacks();
        for (long fromBytes = 0; ; ) {
            try {
                return fromBytes == 0 ? writeWhole() : writeRest(fromBytes);
            } catch (Failure failure) {
                if (!failure.isPassing() && !isStillRunning(failure)) {
                    throw failure;
                }
                if (sequential) {
                    throw partlyWritten(failure, "it has no offset to go on from");
                }
                long safeBytes = service.persist(this::settle);
                fromBytes = asItIs ? safeBytes : 0;
                if (!image.canGoBackTo(fromBytes)) {
                    throw partlyWritten(failure, "a pipe cannot be read again from so far back");
                }
                setbacks.bear(failure, fromBytes);
                Terminal.tell("The upload broke off, and "
                        + (fromBytes == 0 ? "starts again." : "resumes at " + Text.bytes(fromBytes) + "."));
            }
        }
    }

    private static Failure partlyWritten(Failure cause, String why) {
        return new Failure(cause.status(), "The upload broke off, and " + why + ": the device may be partly written.");
    }

    private static boolean isStillRunning(Failure failure) {
        return failure instanceof Refusal refusal && refusal.code().equals("transfer-id-in-use");
    }

    private WriteResult writeWhole() {
        var call = write(0).unpack(!options.raw)
                .entry(options.entry)
                .bmapSha256(bmapSha256)
                .findBmap(!options.noBmap);
        return send(call.sha256(options.sha256).digest(options.wantsDigest()).verify(!options.noVerify), 0);
    }

    /** The service's own checks would cover this last part alone, so the whole is compared afterwards. */
    private WriteResult writeRest(long fromBytes) {
        if (!image.endsAt(fromBytes)) {
            send(write(fromBytes), fromBytes);
        }
        var result = new WriteResult().bytesWritten(image.sizeBytes()).verified(!options.noVerify);
        if (options.noVerify && options.sha256 == null) {
            return result;
        }
        String actual = image.sha256();
        if (options.sha256 != null && !actual.equalsIgnoreCase(options.sha256)) {
            throw Failure.badInput("The SHA-256 of the image that was written is " + actual + ", not " + options.sha256
                    + ": flash the right image.");
        }
        if (!options.noVerify && !actual.equals(sha256OnTheMedium())) {
            throw new Failure(
                    ExitStatus.DEVICE_FAULT,
                    "The device does not hold the image that was sent: test it, or replace it.");
        }
        return result.sha256(actual);
    }

    private String sha256OnTheMedium() {
        var call = DataApi.getChecksum(binding).offset(options.offset).length(image.sizeBytes());
        return whileItWorks.call(call.fromMedium(true).transferId(transferId)).sha256();
    }

    private DataApi.WriteData write(long fromBytes) {
        return DataApi.writeData(binding)
                .offset(options.offset + fromBytes)
                .transferId(transferId)
                .compare(!options.rewrite && !sequential)
                .clearBackupGpt(options.clearBackupGpt);
    }

    private WriteResult send(DataApi.WriteData call, long fromBytes) {
        long sizeBytes = image.sizeBytes();
        sentBytes = new AtomicLong(fromBytes);
        return whileItWorks.upload(
                call, image.from(sentBytes), sizeBytes == LocalImage.UNKNOWN_SIZE ? -1 : sizeBytes - fromBytes);
    }

    /** Stops what is left of the broken upload on the node, and returns how much of the image is safe there. */
    private long settle() {
        try {
            service.call(TransfersApi.abortTransfer(binding, transferId));
        } catch (Refusal refusal) {
            if (refusal.httpStatus() != 404) {
                throw refusal;
            }
        }
        ResumePoint point = service.call(
                DataApi.getResumePoint(binding).offset(options.offset).transferId(transferId));
        if (point.running()) {
            throw new Disconnection(true, "The broken upload does not end on the node: test the device.");
        }
        return point.bytesWritten();
    }

    /** Once all is sent, only the node knows how far it has come with writing, flushing and verifying. */
    Step progress() {
        long sent = sentBytes.get();
        long sizeBytes = image.sizeBytes();
        if (sent < sizeBytes || sizeBytes == LocalImage.UNKNOWN_SIZE) {
            shown = Step.ofBytes(asItIs ? "Writing" : "Sending", sent, sizeBytes);
        } else {
            onTheNode().map(StoredFlash::stepOf).ifPresent(step -> {
                long earlier = asItIs && step.label().equals("Writing") && step.total() > 0
                        ? Math.max(0, sizeBytes - step.total())
                        : 0;
                shown = new Step(step.label(), earlier + step.done(), earlier + step.total(), step.inBytes());
            });
        }
        return shown;
    }

    private Optional<TransferProgress> onTheNode() {
        try {
            return service.call(BindingsApi.getBinding(binding)).transfers().stream()
                    .filter(transfer -> transfer.id().equals(transferId))
                    .findFirst();
        } catch (Failure e) {
            return Optional.empty();
        }
    }
}
