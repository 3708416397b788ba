package dev.giod.engine.console;

import dev.giod.engine.channel.Op;
import dev.giod.engine.channel.Status;
import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.CustomOperation;
import dev.giod.engine.driver.DeviceContext;
import dev.giod.engine.driver.DeviceException;
import dev.giod.engine.driver.DeviceTest;
import dev.giod.engine.driver.Identity;
import dev.giod.engine.driver.OpenException;
import dev.giod.engine.driver.SequentialDevice;
import dev.giod.engine.driver.TestRules;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * A console on any kind of {@link Line}. Output goes to a log whether or not anyone is bound, and each binding reads
 * the log at its own cursor. Writes wait while the line is down.
 *
 * <p>The params of its operations are decimal numbers in ASCII, so that a shell can make them.
 */
public final class ConsoleDevice implements SequentialDevice {
    /** Sends a break. The params are its length in milliseconds, or empty for 250. */
    public static final int BREAK = 32;
    /** The params are 1 to assert DTR and 0 to clear it. */
    public static final int SET_DTR = 33;
    /** The params are 1 to assert RTS and 0 to clear it. */
    public static final int SET_RTS = 34;
    /** The params are the baud rate, which lasts until the binding ends or the line goes down. */
    public static final int SET_BAUD = 35;
    /** Moves the binding's cursor to the transfer's offset. */
    public static final int SEEK = 36;
    /** Answers with the position of the binding's cursor, in at most 19 digits. */
    public static final int TELL = 37 | Op.DIR_READ;

    /** The key of the config that says how much output is kept. Every console's driver allows it. */
    public static final String LOG_BYTES = "logBytes";

    /** The key of the config that says how long to wait after each typed byte. Every console's driver allows it. */
    public static final String PACE_MILLIS = "paceMillis";

    /** What every console's driver says of its tests. */
    public static final List<TestRules> TEST_RULES = LineTests.RULES;

    public static final int MIN_BAUD = 50;
    public static final int MAX_BAUD = 12_000_000;

    private static final long MAX_PACE_MILLIS = 1000;
    private static final long MIN_LOG_BYTES = 4096;
    private static final long DEFAULT_LOG_BYTES = 64L << 20;
    private static final long MAX_LOG_BYTES = 1L << 40;
    private static final Duration MAX_STALL = Duration.ofSeconds(5);
    private static final Duration MAX_FLUSH = Duration.ofMinutes(5);
    private static final Duration MAX_DRAIN_AT_UNBIND = Duration.ofSeconds(10);
    private static final Duration DRAIN_POLL = Duration.ofMillis(2);

    private final DeviceContext context;
    private final ConsoleLog log;
    private final Capture capture;
    private final Identity identity;

    private ConsoleDevice(DeviceContext context, ConsoleLog log, Capture capture, Identity identity) {
        this.context = context;
        this.log = log;
        this.identity = identity;
        this.capture = capture;
    }

    /**
     * Dials, and begins to capture. At registration it fails if the connection does. Later a line that is missing is
     * only down, as that of a board is until it has been switched on.
     */
    public static ConsoleDevice open(Config config, DeviceContext context, Line.Dialer dialer) throws IOException {
        long logBytes = config.number(LOG_BYTES, MIN_LOG_BYTES, MAX_LOG_BYTES, DEFAULT_LOG_BYTES);
        Duration pace = Duration.ofMillis(config.number(PACE_MILLIS, 0, MAX_PACE_MILLIS, 0));
        ConsoleLog log = context.keep(ConsoleLog.class, () -> new ConsoleLog(context.storageDirectory(), logBytes));
        var capture = new Capture(context, log, dialer, pace);
        Line first;
        try {
            first = dialer.dial();
        } catch (OpenException refusal) {
            if (context.registering() || refusal.reason() != OpenException.Reason.MISSING) {
                throw refusal;
            }
            capture.startDown(refusal);
            Identity known = context.recorded();
            return new ConsoleDevice(
                    context, log, capture, new Identity(known.serial(), known.wwn(), known.model(), 0, null));
        }
        capture.start(first);
        return new ConsoleDevice(context, log, capture, first.identity());
    }

    /** A line that is down is dialled at once. */
    @Override
    public void probe() {
        capture.hurry();
    }

    @Override
    public Identity identity() {
        return identity;
    }

    @Override
    public List<DeviceTest> tests() {
        return new LineTests(context, identity, capture, log).all();
    }

    @Override
    public List<CustomOperation> operations() {
        return new LineOperations(capture, log).all();
    }

    @Override
    public Stream attach(String bindingId) throws IOException {
        Cursor cursor = log.cursors().attach(bindingId);
        cursor.onMove(context::ready);
        return new Stream() {
            @Override
            public int read(ByteBuffer into) throws IOException {
                return cursor.read(into);
            }

            @Override
            public int write(ByteBuffer from) {
                return capture.write(from);
            }

            @Override
            public void detach() {
                log.cursors().detach(bindingId);
                handOver();
            }
        };
    }

    @Override
    public void flush() throws IOException {
        if (!drain(MAX_FLUSH)) {
            throw new DeviceException(
                    Status.TIMEOUT,
                    capture.unsentBytes() + " bytes still wait to be sent: flow control is holding the line.");
        }
    }

    @Override
    public void close() {
        capture.stop();
    }

    /** The last holder's bytes leave now or never, and the next one finds the line as it was configured. */
    private void handOver() {
        drain(MAX_DRAIN_AT_UNBIND);
        try {
            capture.tell(Line::reset);
        } catch (IOException down) {
            // A line that comes back is a new one, with nothing to undo.
            System.getLogger(ConsoleDevice.class.getName()).log(System.Logger.Level.DEBUG, "No reset", down);
        }
    }

    private boolean drain(Duration limit) {
        long began = System.nanoTime();
        long lastProgress = began;
        int unsent = capture.unsentBytes();
        while (unsent > 0) {
            LockSupport.parkNanos(DRAIN_POLL.toNanos());
            long now = System.nanoTime();
            int left = capture.unsentBytes();
            if (left < unsent) {
                lastProgress = now;
            }
            unsent = left;
            if (now - lastProgress > MAX_STALL.toNanos() || now - began > limit.toNanos()) {
                break;
            }
        }
        return unsent <= 0;
    }
}
