package dev.giod.cli.transfer;

import dev.giod.cli.api.FlashesApi;
import dev.giod.cli.binding.HeldBinding;
import dev.giod.cli.client.Service;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.model.CachedFile;
import dev.giod.cli.terminal.ProgressBar.Step;
import dev.giod.cli.terminal.Terminal;
import dev.giod.cli.terminal.Text;
import java.util.concurrent.atomic.AtomicLong;

/** Sees to it that a binding's node has a file. After a break it sends only what the node lacks. */
final class FileUpload {
    private final Service service;
    private final Service patient;
    private final String binding;
    private final LocalImage file;
    private volatile AtomicLong sentBytes = new AtomicLong();
    private volatile boolean sending;

    FileUpload(Service service, HeldBinding held, LocalImage file) {
        this.service = service;
        this.patient = held.patientService();
        this.binding = held.id();
        this.file = file;
    }

    /** Returns the file's digest. */
    String run() {
        String sha256 = file.sha256();
        var setbacks = new Setbacks();
        Failure lastBreak = null;
        while (true) {
            // A node that has restarted hashes the file before it answers.
            CachedFile there = patient.persist(FlashesApi.getFile(binding, sha256));
            if (there.complete()) {
                return sha256;
            }
            long fromBytes = Math.min(there.receivedBytes(), file.sizeBytes());
            if (lastBreak != null) {
                setbacks.bear(lastBreak, fromBytes);
                Terminal.tell("The upload broke off, and resumes at " + Text.bytes(fromBytes) + ".");
            }
            try {
                sentBytes = new AtomicLong(fromBytes);
                sending = true;
                service.upload(
                        FlashesApi.putFile(binding, sha256).offset(fromBytes),
                        file.from(sentBytes),
                        file.sizeBytes() - fromBytes);
                return sha256;
            } catch (Failure failure) {
                if (!failure.isPassing() && !CardFlash.hasCode(failure, "file-offset-mismatch")) {
                    throw failure;
                }
                lastBreak = failure;
            }
        }
    }

    Step progress() {
        return sending ? Step.ofBytes("Sending", sentBytes.get(), file.sizeBytes()) : Step.named("Hashing");
    }
}
