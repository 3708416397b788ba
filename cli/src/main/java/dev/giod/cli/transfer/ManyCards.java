package dev.giod.cli.transfer;

import dev.giod.cli.binding.HeldBinding;
import dev.giod.cli.client.Model;
import dev.giod.cli.exit.Cleanup;
import dev.giod.cli.exit.DaemonThreads;
import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.model.Device;
import dev.giod.cli.model.DeviceState;
import dev.giod.cli.model.WriteResult;
import dev.giod.cli.terminal.ProgressBar;
import dev.giod.cli.terminal.ProgressBar.Step;
import dev.giod.cli.terminal.Terminal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.Supplier;

/** Flashes several devices side by side. Each is bound, flashed and released on its own, so that it also fails alone. */
final class ManyCards {
    /** A node has 256 threads for images, and a token its share of streams. */
    private static final int MAX_AT_ONCE = 64;

    private static final Set<String> OUT_OF_SERVICE =
            Set.of(DeviceState.OFFLINE, DeviceState.QUARANTINED, DeviceState.MAINTENANCE);

    private record Verdict(ExitStatus status, Model json) {}

    private final Function<String, HeldBinding> hold;
    private final Supplier<CardFlash> newFlash;
    private final boolean json;
    private final Semaphore turns = new Semaphore(MAX_AT_ONCE, true);
    private final Map<String, CardFlash.Node> nodes = new ConcurrentHashMap<>();
    private final Map<String, CardFlash> running = new ConcurrentSkipListMap<>();

    ManyCards(Function<String, HeldBinding> hold, Supplier<CardFlash> newFlash, boolean json) {
        this.hold = hold;
        this.newFlash = newFlash;
        this.json = json;
    }

    /** Returns the exit status of the first device that failed. */
    int run(List<Device> devices) {
        List<Verdict> verdicts;
        try (var unused = ProgressBar.ofRows(this::rows)) {
            List<CompletableFuture<Verdict>> all = devices.stream()
                    .map(device -> CompletableFuture.supplyAsync(
                            () -> flash(device), work -> DaemonThreads.start("flash", work)))
                    .toList();
            verdicts = all.stream().map(CompletableFuture::join).toList();
        }
        if (json) {
            Terminal.printJson(
                    Map.of("items", verdicts.stream().map(Verdict::json).toList()));
        }
        List<Verdict> failed = verdicts.stream()
                .filter(verdict -> verdict.status() != ExitStatus.OK)
                .toList();
        if (!failed.isEmpty()) {
            throw new Failure(
                    failed.get(0).status(), failed.size() + " of " + devices.size() + " devices could not be flashed.");
        }
        return ExitStatus.OK.code();
    }

    private Map<String, Step> rows() {
        var rows = new LinkedHashMap<String, Step>();
        running.forEach((name, flash) -> rows.put(name, flash.progress()));
        return rows;
    }

    private Verdict flash(Device device) {
        CardFlash flash = newFlash.get();
        turns.acquireUninterruptibly();
        running.put(device.name(), flash);
        try (HeldBinding held = holdInService(device)) {
            WriteResult result = flash.run(held, nodes.computeIfAbsent(device.node(), name -> new CardFlash.Node()));
            running.remove(device.name());
            FlashCommand.tellNotes(result, device.name() + ": ");
            if (!json) {
                Terminal.printAboveStatus(FlashCommand.verdict(result, device.name()));
            }
            result.fields().put("device", device.name());
            return new Verdict(ExitStatus.OK, result);
        } catch (Failure failure) {
            if (!Cleanup.isExiting()) {
                Terminal.tell(device.name() + " failed: " + failure.sentence());
            }
            var fields = new Model();
            fields.fields().put("device", device.name());
            fields.fields().put("error", failure.sentence());
            fields.fields().put("exitStatus", failure.status().code());
            return new Verdict(failure.status(), fields);
        } finally {
            running.remove(device.name());
            turns.release();
        }
    }

    /** To queue for such a device would be to wait for a person. */
    private HeldBinding holdInService(Device device) {
        if (OUT_OF_SERVICE.contains(device.state())) {
            throw new Failure(ExitStatus.BUSY, "Its state is " + device.state() + ": 'gioctl devices' tells why.");
        }
        return hold.apply(device.name());
    }
}
