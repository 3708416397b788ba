package dev.giod.cli.transfer;

import static java.util.Objects.requireNonNullElse;

import dev.giod.cli.api.PoolsApi;
import dev.giod.cli.binding.DeviceCommand;
import dev.giod.cli.binding.HeldBinding;
import dev.giod.cli.client.Service;
import dev.giod.cli.client.Wording;
import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.model.Device;
import dev.giod.cli.model.WriteResult;
import dev.giod.cli.terminal.ProgressBar;
import dev.giod.cli.terminal.Terminal;
import dev.giod.cli.terminal.Text;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Write an image to one device or many, and verify it.")
public final class FlashCommand extends DeviceCommand {
    private static final long WORTH_TELLING_BYTES = 1L << 20;

    @Parameters(
            paramLabel = "IMAGE",
            description = "A file, a URL, or - for standard input: raw, compressed, zip, tar, qcow2 or Android sparse.")
    private String name = "-";

    @Option(names = "--all", description = "Flash every disk and board of --pool. Or give --device several times.")
    private boolean all;

    @Mixin
    private final FlashOptions options = new FlashOptions();

    @Override
    protected int run(Service service) {
        options.check();
        Optional<List<Device>> several = severalDevices(service, all).map(this::cardsAmong);
        var image = new NamedImage(name, options, several.isPresent());
        if (several.isPresent()) {
            several.get().stream()
                    .map(Device::pool)
                    .distinct()
                    .forEach(pool -> warnOfCleanup(service, pool, "each device"));
            return new ManyCards(
                            device -> holdToWrite(service, device),
                            () -> new CardFlash(service, image, options, false),
                            options.json)
                    .run(several.get());
        }
        try (HeldBinding held = holdToWrite(service)) {
            if (held.willBeReleased()) {
                warnOfCleanup(service, held.binding().pool(), held.device());
            }
            report(flashAlone(new CardFlash(service, image, options, true), held), held.device());
        }
        return ExitStatus.OK.code();
    }

    private static WriteResult flashAlone(CardFlash flash, HeldBinding held) {
        try (var unused = new ProgressBar(flash::progress)) {
            return flash.run(held, new CardFlash.Node());
        }
    }

    /** A pool may also have consoles and read-only disks. */
    private List<Device> cardsAmong(List<Device> devices) {
        List<Device> cards =
                devices.stream().filter(device -> !all || hasCard(device)).toList();
        if (cards.isEmpty()) {
            throw Failure.badInput("No disk that can be written matches: 'gioctl devices' lists them.");
        }
        return cards;
    }

    /** A board's card is bound through its board. */
    private static boolean hasCard(Device device) {
        return device.driver().equals("board")
                ? device.config().get("members") instanceof Map<?, ?> members && members.containsKey("card")
                : device.board() == null && device.sizeBytes() > 0 && !device.readOnly();
    }

    private static void warnOfCleanup(Service service, String pool, String what) {
        if (!service.persist(PoolsApi.getPool(pool)).cleanup().equals("none")) {
            Terminal.tell("The pool " + pool + " wipes " + what
                    + " as soon as it is released: to use the image, flash inside 'gioctl run'.");
        }
    }

    private void report(WriteResult result, String device) {
        tellNotes(result, "");
        if (options.json) {
            result.fields().put("device", device);
            Terminal.printJson(result);
        } else {
            Terminal.print(verdict(result, device));
        }
    }

    static void tellNotes(WriteResult result, String prefix) {
        result.notes().forEach(note -> Terminal.tell(prefix + Wording.of(note.detail())));
    }

    static String verdict(WriteResult result, String device) {
        long matched = requireNonNullElse(result.bytesMatched(), 0L);
        long skipped = requireNonNullElse(result.bytesSkipped(), 0L);
        return "Flashed " + Text.bytes(result.bytesWritten()) + " to " + device
                + (result.verified() ? " and verified it." : ", not verified.")
                + (matched >= WORTH_TELLING_BYTES ? " It had " + Text.bytes(matched) + " already." : "")
                + (skipped > 0 ? " The image leaves " + Text.bytes(skipped) + " unused." : "");
    }
}
