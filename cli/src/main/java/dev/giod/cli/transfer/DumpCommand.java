package dev.giod.cli.transfer;

import dev.giod.cli.binding.DeviceCommand;
import dev.giod.cli.binding.HeldBinding;
import dev.giod.cli.client.Service;
import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.model.BindingMode;
import dev.giod.cli.terminal.Terminal;
import dev.giod.cli.terminal.Text;
import java.io.File;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Read a device into a sparse or compressed file.")
public final class DumpCommand extends DeviceCommand {
    @Parameters(paramLabel = "FILE", description = "The file to make or replace; - for standard output.")
    private File file = new File("-");

    @Option(names = "--offset", paramLabel = "BYTES", description = "The first byte to read (0).")
    private long offset;

    @Option(names = "--length", paramLabel = "BYTES", description = "How much to read (up to the end).")
    private @Nullable Long lengthBytes;

    @Option(names = "--raw", description = "Do not compress, whatever the file's name says.")
    private boolean raw;

    /** The binding is a shared one: it keeps writers out, and a pool wipes no device after it. */
    @Override
    protected int run(Service service) {
        boolean piped = Destination.isStandardOutput(file);
        try (Destination destination = raw ? Destination.open(file) : Compressed.asNamed(file);
                HeldBinding held = hold(service, BindingMode.SHARED, "card")) {
            long countBytes = lengthOn(held);
            new DeviceRead(service, held.id(), offset, countBytes, destination).run();
            if (!piped) {
                Terminal.print("Dumped " + Text.bytes(countBytes) + " of " + held.device() + " to " + file + ".");
            }
        } catch (IOException e) {
            throw Failure.ofFile("write " + (piped ? "to standard output" : file), e);
        }
        return ExitStatus.OK.code();
    }

    private long lengthOn(HeldBinding held) {
        long sizeBytes = held.sizeBytes();
        if (sizeBytes == 0) {
            throw Failure.badInput(
                    held.device() + " is sequential and has no image: choose a disk with --device or --selector.");
        }
        long countBytes = lengthBytes != null ? lengthBytes : sizeBytes - offset;
        if (offset < 0 || countBytes < 0 || countBytes > sizeBytes - offset) {
            throw Failure.badInput(
                    held.device() + " has " + sizeBytes + " bytes: keep --offset and --length within them.");
        }
        return countBytes;
    }
}
