package dev.giod.data.board;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.re2j.Pattern;
import dev.giod.access.Caller;
import dev.giod.access.Role;
import dev.giod.agent.binding.LiveBinding;
import dev.giod.agent.board.Board;
import dev.giod.agent.board.BoardTest;
import dev.giod.agent.flash.ImageFlasher;
import dev.giod.api.model.FlashRequest;
import dev.giod.api.model.TransferProgress;
import dev.giod.api.model.WriteResult;
import dev.giod.data.console.Console;
import dev.giod.data.console.OutputSearch;
import dev.giod.data.console.Patterns;
import dev.giod.engine.channel.Status;
import dev.giod.engine.diagnostics.TestInfo;
import dev.giod.engine.diagnostics.TestReport;
import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.ConfigException;
import dev.giod.engine.driver.DeviceException;
import dev.giod.engine.driver.DeviceTest;
import dev.giod.engine.driver.TestRules;
import dev.giod.engine.region.Condition;
import dev.giod.failure.Failure;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;

/** Switches a board on, and times how long its console takes to show a pattern. It leaves the board off. */
@Component
final class BootTest implements BoardTest {
    private static final TestInfo INFO = new TestInfo(
            16,
            "boot",
            "Switches the board on and waits for its console to show a pattern. With an image, it overwrites the card first.",
            false);
    private static final long USUAL_TIMEOUT_SECONDS = 120;
    private static final long MAX_TIMEOUT_SECONDS = 3600;
    private static final int MAX_PATTERN_CHARS = 1024;
    private static final int EVIDENCE_BYTES = 4096;
    private static final Duration POLL = Duration.ofMillis(10);

    private record Asked(Pattern pattern, Duration timeout, Optional<String> image, Optional<String> fileSha256) {
        static Asked of(Config params) {
            params.allowOnly("pattern", "timeoutSeconds", "image", "fileSha256");
            Optional<String> digest = Optional.of(params.text("fileSha256", "")).filter(text -> !text.isEmpty());
            if (digest.isPresent() && !(params.has("image") && digest.get().matches("\\p{XDigit}{64}"))) {
                throw params.refuse(
                        "fileSha256", "must be the 64 hex digits of the SHA-256 of the file that params.image names");
            }
            if (!params.text("image", "http://host/").matches("(?is)https?://[^/@?]+/[^?]*")) {
                throw params.refuse(
                        "image",
                        "must be an http or https URL with no password or query, since anyone may read a run's params");
            }
            return new Asked(
                    pattern(params),
                    Duration.ofSeconds(params.number("timeoutSeconds", 1, MAX_TIMEOUT_SECONDS, USUAL_TIMEOUT_SECONDS)),
                    Optional.of(params.text("image", "")).filter(url -> !url.isEmpty()),
                    digest);
        }

        private static Pattern pattern(Config params) {
            String source = params.text("pattern", "login: ");
            if (source.length() > MAX_PATTERN_CHARS) {
                throw params.refuse("pattern", "may have at most " + MAX_PATTERN_CHARS + " characters");
            }
            try {
                return Patterns.compile(source);
            } catch (Failure refusal) {
                throw new ConfigException("params." + refusal.detail());
            }
        }
    }

    /** The pipeline needs the engine, which needs this test first. */
    private final ObjectProvider<ImageFlasher> flasher;

    BootTest(ObjectProvider<ImageFlasher> flasher) {
        this.flasher = flasher;
    }

    @Override
    public TestRules rules() {
        return new TestRules(INFO, (params, sizeBytes) -> Asked.of(params));
    }

    @Override
    public TestReport run(Board board, DeviceTest.Run run) throws IOException {
        Asked asked = Asked.of(run.params());
        Optional<Console> console = board.console().map(member -> Console.of(member.region()));
        if (console.isEmpty()
                || !board.hasPower()
                || (asked.image().isPresent() && board.card().isEmpty())) {
            return TestReport.skipped("The board needs the members power and console for this, and card for an image.");
        }
        try {
            board.switchOff(run);
            var measurements = new LinkedHashMap<String, Object>();
            if (asked.image().isPresent()) {
                flash(board.card().orElseThrow(), asked, run, measurements);
            }
            TestReport report = boot(board, console.get(), asked, run, measurements);
            board.switchOff(run);
            return report.withMeasurements(measurements);
        } catch (DeviceException e) {
            return e.status() == Status.BUSY
                    ? TestReport.error(String.valueOf(e.getMessage()))
                    : TestReport.failed(String.valueOf(e.getMessage()));
        } catch (Failure failure) {
            String message = "The image could not be flashed. " + failure.detail();
            boolean isTheCards = failure.udiStatus() == Status.HW_PROBLEM || failure.udiStatus() == Status.DATA_ERROR;
            return isTheCards ? TestReport.failed(message) : TestReport.error(message);
        }
    }

    private void flash(LiveBinding card, Asked asked, DeviceTest.Run run, Map<String, Object> measurements) {
        long startNanos = System.nanoTime();
        var request = new FlashRequest()
                .url(asked.image().orElseThrow())
                .fileSha256(asked.fileSha256().orElse(null));
        var ofPool = new Caller(Caller.GIOD.id(), Caller.GIOD.name(), Role.OPERATOR, Set.of(card.pool()), "");
        var cancelled = new CompletableFuture<Failure>();
        var watcher = new ImageFlasher.Watcher() {
            @Override
            public void began(Supplier<TransferProgress> progress, Consumer<Failure> stop) {
                cancelled.thenAccept(stop);
            }
        };
        ImageFlasher pipeline = flasher.getObject();
        CompletableFuture<WriteResult> result = pipeline.accept(card, request, ofPool)
                .flatMap(order -> pipeline.run(card, "boot", order, watcher))
                .toFuture();
        while (!result.isDone()) {
            if (run.cancelled()) {
                cancelled.complete(Failure.of(Status.ABORTED, "The test was aborted."));
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
        try {
            result.join();
        } catch (CompletionException e) {
            throw Failure.from(requireNonNullElse(e.getCause(), e));
        }
        measurements.put(
                "flashSeconds", Duration.ofNanos(System.nanoTime() - startNanos).toMillis() / 1000.0);
    }

    private static TestReport boot(
            Board board, Console console, Asked asked, DeviceTest.Run run, Map<String, Object> measurements)
            throws IOException {
        board.switchOn(run);
        long from = console.cursorOf(board.console().orElseThrow()).mark();
        var search = new OutputSearch(asked.pattern(), from, true);
        boolean booted = false;
        Duration taken = Duration.ZERO;
        while (!booted && taken.compareTo(asked.timeout()) < 0 && !run.cancelled()) {
            Console.Output piece = requireNonNull(console.readNow(search.next()));
            boolean moreIsThere = piece.next() < console.log().end();
            booted = search.feed(piece, moreIsThere).isPresent();
            taken = Duration.ofNanos(System.nanoTime() - board.switchedOnNanos());
            run.progress((double) taken.toMillis() / asked.timeout().toMillis());
            LockSupport.parkNanos(booted || moreIsThere ? 0 : POLL.toNanos());
        }
        if (booted) {
            measurements.put("bootSeconds", taken.toMillis() / 1000.0);
            return TestReport.passed(String.format(Locale.ROOT, "It booted in %.1f s.", taken.toMillis() / 1000.0));
        }
        // PostgreSQL cannot store a NUL.
        measurements.put(
                "log", search.last(EVIDENCE_BYTES).replace("\r", "").replaceAll("[\\p{Cc}&&[^\\n\\t]]", "\uFFFD"));
        String output = search.next() == from
                ? "Its console printed nothing."
                : "Its console ends with \"" + search.tail() + "\".";
        Condition line = console.region().condition();
        return TestReport.failed(
                board.name() + " did not boot within " + asked.timeout().toSeconds() + " s. " + output
                        + (line.isUp() ? "" : " The line is down: " + line.reason())
                        + " Check its card, its power supply and its console's cable.");
    }
}
