package dev.giod.cli.transfer;

import static java.util.Objects.requireNonNullElse;

import dev.giod.cli.api.BindingsApi;
import dev.giod.cli.api.DataApi;
import dev.giod.cli.api.TransfersApi;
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

/** Writes an image through one binding. After a break a raw file goes on where it was, and an archive starts again. */
final class ImageUpload {
    /** @param compression null for a raw image */
    record Plan(
            LocalImage image,
            @Nullable String compression,
            long offset,
            @Nullable String sha256,
            boolean verify) {}

    private final Service service;
    private final Service whileItWorks;
    private final String binding;
    private final Plan plan;
    private final String transferId = "gioctl-" + UUID.randomUUID();
    private volatile AtomicLong sentBytes = new AtomicLong();
    private Step shown = Step.ofBytes("Writing", 0, ProgressBar.UNKNOWN);

    ImageUpload(Service service, String binding, Plan plan) {
        this.service = service;
        this.whileItWorks = service.waitingWhile(() -> onTheNode().isPresent());
        this.binding = binding;
        this.plan = plan;
    }

    /** @param resumable false for a sequential device */
    WriteResult run(boolean resumable) {
        var setbacks = new Setbacks();
        try (var unused = new ProgressBar(this::progress)) {
            for (long fromBytes = 0; ; ) {
                try {
                    return fromBytes == 0 ? writeWhole() : writeRest(fromBytes);
                } catch (Failure failure) {
                    if (!failure.isPassing() && !isStillRunning(failure)) {
                        throw failure;
                    }
                    if (!resumable) {
                        throw partlyWritten(failure, "it has no offset to go on from");
                    }
                    long safeBytes = service.persist(this::settle);
                    fromBytes = plan.compression() == null ? safeBytes : 0;
                    if (!plan.image().canGoBackTo(fromBytes)) {
                        throw partlyWritten(failure, "a pipe cannot be read again from so far back");
                    }
                    setbacks.bear(failure, fromBytes);
                    Terminal.tell("The upload broke off, and "
                            + (fromBytes == 0 ? "starts again." : "resumes at " + Text.bytes(fromBytes) + "."));
                }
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
        return send(
                write(0).decompress(plan.compression()).sha256(plan.sha256()).verify(plan.verify()), 0);
    }

    /** The service's own checks would cover this last part alone, so the whole is compared afterwards. */
    private WriteResult writeRest(long fromBytes) {
        if (!plan.image().endsAt(fromBytes)) {
            send(write(fromBytes), fromBytes);
        }
        var result = new WriteResult().bytesWritten(plan.image().sizeBytes()).verified(plan.verify());
        if (!plan.verify() && plan.sha256() == null) {
            return result;
        }
        String actual = plan.image().sha256();
        if (plan.sha256() != null && !actual.equalsIgnoreCase(plan.sha256())) {
            throw Failure.badInput("The SHA-256 of the image that was written is " + actual + ", not " + plan.sha256()
                    + ": flash the right image.");
        }
        if (plan.verify() && !actual.equals(sha256OnTheMedium())) {
            throw new Failure(
                    ExitStatus.DEVICE_FAULT,
                    "The device does not hold the image that was sent: test it, or replace it.");
        }
        return result.sha256(actual);
    }

    private String sha256OnTheMedium() {
        var call = DataApi.getChecksum(binding)
                .offset(plan.offset())
                .length(plan.image().sizeBytes());
        return whileItWorks.call(call.fromMedium(true).transferId(transferId)).sha256();
    }

    private DataApi.WriteData write(long fromBytes) {
        return DataApi.writeData(binding).offset(plan.offset() + fromBytes).transferId(transferId);
    }

    private WriteResult send(DataApi.WriteData call, long fromBytes) {
        long sizeBytes = plan.image().sizeBytes();
        sentBytes = new AtomicLong(fromBytes);
        return whileItWorks.upload(
                call, plan.image().from(sentBytes), sizeBytes == LocalImage.UNKNOWN_SIZE ? -1 : sizeBytes - fromBytes);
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
                DataApi.getResumePoint(binding).offset(plan.offset()).transferId(transferId));
        if (point.running()) {
            throw new Disconnection(true, "The broken upload does not end on the node: test the device.");
        }
        return point.bytesWritten();
    }

    /** Once all is sent, only the node knows how far it has come with writing, flushing and verifying. */
    private Step progress() {
        long sent = sentBytes.get();
        long sizeBytes = plan.image().sizeBytes();
        Optional<TransferProgress> remote = sent < sizeBytes ? Optional.empty() : onTheNode();
        if (remote.isPresent()) {
            TransferProgress node = remote.get();
            boolean writing = node.phase().equals("writing");
            String label = writing ? "Writing" : node.phase().equals("flushing") ? "Flushing" : "Verifying";
            long total = requireNonNullElse(node.totalBytes(), ProgressBar.UNKNOWN);
            long earlier = writing && total > 0 && plan.compression() == null ? Math.max(0, sizeBytes - total) : 0;
            shown = Step.ofBytes(label, earlier + node.bytes(), earlier + total);
        } else if (sent < sizeBytes) {
            shown = Step.ofBytes(plan.compression() == null ? "Writing" : "Sending", sent, sizeBytes);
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
