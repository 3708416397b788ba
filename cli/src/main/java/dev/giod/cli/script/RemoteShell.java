package dev.giod.cli.script;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import dev.giod.cli.api.ConsolesApi;
import dev.giod.cli.api.TransfersApi;
import dev.giod.cli.binding.HeldBinding;
import dev.giod.cli.client.Disconnection;
import dev.giod.cli.client.HttpExchange;
import dev.giod.cli.client.Service;
import dev.giod.cli.console.PipedInput;
import dev.giod.cli.exit.Cleanup;
import dev.giod.cli.exit.DaemonThreads;
import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.model.ExpectResult;
import dev.giod.cli.model.TransferRequest;
import dev.giod.cli.terminal.Terminal;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs one command in whatever shell is on a console. The output is read from the log, so it may have any length. */
final class RemoteShell {
    private static final Duration FIRST_PROBE_WAIT = Duration.ofMillis(250);
    private static final Duration MAX_PROBE_TIME = Duration.ofSeconds(30);
    private static final Duration MAX_ECHO_TIME = Duration.ofSeconds(5);
    private static final Duration MAX_INTERRUPT_TIME = Duration.ofMillis(500);
    private static final Duration RECONNECT_PAUSE = Duration.ofMillis(250);
    private static final int PIECE_BYTES = 64 << 10;
    private static final int MAX_STATUS = 255;
    private static final int MAX_MARK_BYTES = 64;
    private static final String CTRL_C_IN_BASE64 = "Aw==";

    private final HeldBinding held;
    private final Waits waits;
    private final ShellLines lines = ShellLines.random();
    private final CommandOutput output = new CommandOutput(lines, Terminal::printBytes);
    private final CompletableFuture<Integer> status = new CompletableFuture<>();
    private volatile long next;
    private volatile long lastPiece;

    RemoteShell(HeldBinding held) {
        this.held = held;
        this.waits = new Waits(held);
    }

    int run(String command, Duration within) {
        ExpectResult probe = probe(within.compareTo(MAX_PROBE_TIME) < 0 ? within : MAX_PROBE_TIME);
        next = probe.next();
        boolean isUBoot = probe.groups().get(0).isEmpty();
        String line = isUBoot ? lines.forUBoot(command) : lines.forPosix(command);
        try (Cleanup interrupt = Cleanup.of(MAX_INTERRUPT_TIME, this::interrupt)) {
            if (isUBoot) {
                typeWhole(line);
            }
            type(isUBoot ? "\n" : line + "\n");
            int result = awaitStatus(within);
            interrupt.dismiss();
            // The binding's next search must not find the command's output.
            waits.await(
                    lines.endMark() + "\\d+\\r*\\n",
                    Math.max(probe.next(), lastPiece - MAX_MARK_BYTES),
                    Duration.ZERO,
                    false);
            return Math.min(result, MAX_STATUS);
        }
    }

    /** What is typed before a shell is there, as during a login, is often thrown away. So it asks until one answers. */
    private ExpectResult probe(Duration limit) {
        long from = waits.mark();
        long endNanos = System.nanoTime() + limit.toNanos();
        Duration wait = FIRST_PROBE_WAIT;
        for (int number = 1; ; number++) {
            type(lines.probe(number));
            try {
                return waits.await(lines.probeAnswer(number), from, wait, true);
            } catch (Failure failure) {
                if (failure.status() != ExitStatus.NOT_IN_TIME) {
                    throw failure;
                }
                long leftNanos = endNanos - System.nanoTime();
                if (leftNanos <= 0) {
                    throw new Failure(
                            ExitStatus.NOT_IN_TIME,
                            failure.sentence()
                                    .replaceFirst(
                                            "^[^;]*",
                                            Matcher.quoteReplacement("No shell on " + held.device()
                                                    + " answered within " + limit.toSeconds() + " s: log in first")));
                }
                wait = Duration.ofNanos(Math.min(leftNanos, wait.toNanos() * 3 / 2));
            }
        }
    }

    /** U-Boot drops what does not fit its line, and would run the rest. */
    private void typeWhole(String line) {
        type(line);
        try {
            waits.await(Pattern.quote(lines.statusQuestion()), next, MAX_ECHO_TIME, true);
        } catch (Failure failure) {
            throw failure.status() == ExitStatus.NOT_IN_TIME
                    ? Failure.badInput(
                            "U-Boot took only part of the command, which was not run: make it shorter, or set paceMillis for the console.")
                    : failure;
        }
    }

    private int awaitStatus(Duration within) {
        held.loss().thenAccept(status::completeExceptionally);
        DaemonThreads.start("output", this::follow);
        try {
            return status.orTimeout(within.toMillis(), TimeUnit.MILLISECONDS).join();
        } catch (CompletionException e) {
            synchronized (output) {
                output.flush();
            }
            throw e.getCause() instanceof Failure failure
                    ? failure
                    : new Failure(
                            ExitStatus.NOT_IN_TIME,
                            "The command has not ended within " + within.toSeconds()
                                    + " s, and was interrupted: raise --within if it needs longer.");
        }
    }

    private void follow() {
        Service service = held.patientService();
        try {
            for (boolean again = false; !status.isDone(); again = true) {
                try (HttpExchange exchange = service.persist(() -> service.open(
                        ConsolesApi.readConsole(held.device()).from(next).follow(true)))) {
                    if (again) {
                        askAgain();
                    }
                    read(exchange);
                }
                DaemonThreads.sleep(RECONNECT_PAUSE);
            }
        } catch (Failure failure) {
            status.completeExceptionally(failure);
        }
    }

    private void read(HttpExchange exchange) {
        long offset = Long.parseLong(requireNonNullElse(exchange.header("Console-Offset"), "0"));
        if (offset > next) {
            Terminal.tell((offset - next) + " bytes of output are no longer in the log.");
            next = offset;
        }
        try {
            for (var piece = ByteBuffer.allocate(PIECE_BYTES);
                    !status.isDone() && exchange.read(piece.clear()) >= 0; ) {
                lastPiece = next;
                next = lastPiece + piece.position();
                synchronized (output) {
                    if (!status.isDone()) {
                        output.feed(piece.array(), piece.position()).ifPresent(status::complete);
                    }
                }
            }
        } catch (Disconnection broken) {
            // It goes on from the offset that it has reached.
        }
    }

    /** Nothing is captured while giod is stopped, so the status may have gone unseen. The shell still has it. */
    private void askAgain() {
        Terminal.tell(
                "The connection broke, and is made again: what the board printed while giod was stopped is lost.");
        type(lines.statusQuestion() + "\n");
    }

    private void interrupt() {
        status.completeExceptionally(Failure.interrupted());
        try {
            if (!held.loss().isDone()) {
                var block = new TransferRequest().op("WRITE").timeoutMillis(MAX_INTERRUPT_TIME.toMillis());
                block.fields().put("data", CTRL_C_IN_BASE64);
                held.patientService()
                        .call(TransfersApi.createTransfer(held.id()).body(block));
            }
        } catch (Failure failure) {
            Terminal.tell("The command could not be interrupted, and may still run.");
        }
    }

    private void type(String text) {
        PipedInput.type(held, text.getBytes(US_ASCII));
    }
}
