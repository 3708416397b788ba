package dev.giod.cli.transfer;

import dev.giod.cli.api.PoolsApi;
import dev.giod.cli.binding.DeviceCommand;
import dev.giod.cli.binding.HeldBinding;
import dev.giod.cli.client.Service;
import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.model.WriteResult;
import dev.giod.cli.terminal.Terminal;
import dev.giod.cli.terminal.Text;
import java.io.File;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Write an image to a device, and verify it.")
public final class FlashCommand extends DeviceCommand {
    @Parameters(paramLabel = "IMAGE", description = "Raw, gzip, zstd, xz or bzip2; - for standard input.")
    private File file = new File("-");

    @Option(names = "--sha256", paramLabel = "HEX", description = "The digest that the unpacked image must have.")
    private @Nullable String sha256;

    @Option(names = "--no-verify", description = "Do not read the image back.")
    private boolean noVerify;

    @Option(names = "--raw", description = "Write the file as it is, even if it is an archive.")
    private boolean raw;

    @Option(names = "--offset", paramLabel = "BYTES", description = "Where on the device the image begins (0).")
    private long offset;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    @Override
    protected int run(Service service) {
        if (sha256 != null && !sha256.matches("[0-9a-fA-F]{64}")) {
            throw Failure.badInput("--sha256 is not a SHA-256: give its 64 hex digits.");
        }
        LocalImage image = LocalImage.open(file.getPath());
        var plan = new ImageUpload.Plan(image, raw ? null : Compression.of(image), offset, sha256, !noVerify);
        try (HeldBinding held = holdToWrite(service)) {
            boolean sequential = held.sizeBytes() == 0;
            if (sequential && plan.verify()) {
                throw Failure.badInput(held.device() + " is sequential and cannot be read back: choose a disk with"
                        + " --device or --selector, or give --no-verify.");
            }
            warnOfCleanup(service, held);
            WriteResult result = new ImageUpload(service, held.id(), plan).run(!sequential);
            if (sequential) {
                held.awaitSent();
            }
            report(result, held.device());
        }
        return ExitStatus.OK.code();
    }

    private static void warnOfCleanup(Service service, HeldBinding held) {
        String pool = held.binding().pool();
        if (held.willBeReleased()
                && !service.persist(PoolsApi.getPool(pool)).cleanup().equals("none")) {
            Terminal.tell("The pool " + pool + " wipes " + held.device()
                    + " as soon as it is released: to use the image, flash inside 'gioctl run'.");
        }
    }

    private void report(WriteResult result, String device) {
        if (json) {
            result.fields().put("device", device);
            Terminal.printJson(result);
        } else {
            Terminal.print("Flashed " + Text.bytes(result.bytesWritten()) + " to " + device
                    + (result.verified() ? " and verified it." : ", not verified."));
        }
    }
}
