package dev.giod.engine.console;

import dev.giod.engine.channel.Status;
import dev.giod.engine.driver.DeviceContext;
import dev.giod.engine.driver.DeviceException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A console's one thread. It moves output from the line to the log, and dials again whenever the line is lost. */
final class Capture {
    private static final int CHUNK_BYTES = 16 * 1024;
    private static final long STACK_BYTES = 256 * 1024;
    private static final int IDLE_WAIT_MILLIS = 60_000;
    private static final int FIRST_RETRY_MILLIS = 50;
    private static final int MAX_RETRY_MILLIS = 1000;
    private static final int MAX_TURNED_AWAY_RETRY_MILLIS = 5000;
    private static final int MAX_STOP_MILLIS = 8000;
    /** A terminal server whose port is taken accepts and hangs up. That is not the line coming back. */
    private static final int SETTLE_MILLIS = 200;

    private final DeviceContext context;
    private final ConsoleLog log;
    private final Line.Dialer dialer;
    private final Pace pace;
    private final Thread thread;
    private final ByteBuffer chunk = ByteBuffer.allocateDirect(CHUNK_BYTES);
    private final AtomicBoolean wantsRoom = new AtomicBoolean();

    /** Guarded by this, which keeps a line from closing under a call: its descriptor could be another file by then. */
    private @Nullable Line line;

    private volatile @Nullable String downReason;
    private volatile @Nullable String storageFailure;
    private volatile boolean stopped;
    private volatile boolean unreachable;
    private int retryMillis = FIRST_RETRY_MILLIS;

    Capture(DeviceContext context, ConsoleLog log, Line.Dialer dialer, Duration pace) {
        this.context = context;
        this.log = log;
        this.dialer = dialer;
        this.pace = new Pace(pace, context::ready);
        this.thread = new Thread(null, this::run, "gio-console-" + context.deviceName(), STACK_BYTES);
        thread.setDaemon(true);
    }

    synchronized void start(Line first) {
        line = first;
        thread.start();
    }

    void startDown(IOException why) {
        downReason = sentence(why);
        report(sentence(why));
        thread.start();
    }

    /** Ends the wait before the next dial, unless a server has been turning it away. */
    void hurry() {
        if (unreachable) {
            LockSupport.unpark(thread);
        }
    }

    void stop() {
        synchronized (this) {
            stopped = true;
            if (line != null) {
                line.wake();
            }
        }
        LockSupport.unpark(thread);
        try {
            thread.join(MAX_STOP_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Takes what fits now, which is nothing while the line is down. The context hears when to try again. */
    synchronized int write(ByteBuffer from) {
        if (line == null || downReason != null) {
            return 0;
        }
        ByteBuffer offered = pace.due(from);
        try {
            if (offered.hasRemaining()) {
                line.write(offered);
            }
            if (offered.hasRemaining() && !wantsRoom.getAndSet(true)) {
                line.wake();
            }
        } catch (IOException lost) {
            // The capture thread meets the same failure once it has read the last output, and reports it.
        }
        from.position(from.position() + offered.position());
        pace.took(offered.position());
        return offered.position();
    }

    /** Uses the line, or fails with the reason why it is down. */
    synchronized <T> T ask(Question<T> question) throws IOException {
        String reason = downReason;
        if (line == null || reason != null) {
            throw new DeviceException(
                    Status.NOT_RESPONDING, "The line is down. " + Objects.requireNonNullElse(reason, ""));
        }
        return question.ask(line);
    }

    void tell(Order order) throws IOException {
        ask(open -> {
            order.tell(open);
            return true;
        });
    }

    synchronized int unsentBytes() {
        return line == null ? 0 : line.unsentBytes();
    }

    /** Why output cannot be stored now, which is no fault of the console. */
    @Nullable
    String storageFailure() {
        return storageFailure;
    }

    private void run() {
        Line first;
        synchronized (this) {
            first = line;
        }
        try {
            for (Line next = first != null ? first : redial(); next != null; next = redial()) {
                serve(next);
            }
        } catch (RuntimeException | Error fault) {
            context.fail(fault);
        }
    }

    private void serve(Line open) {
        String reason = "The console is closed.";
        try {
            unreachable = false;
            synchronized (this) {
                line = open;
            }
            pump(open);
        } catch (IOException lost) {
            reason = sentence(lost);
        } finally {
            hangUp(open, reason);
        }
        report(reason);
    }

    private void pump(Line open) throws IOException {
        long settledNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(SETTLE_MILLIS);
        while (!stopped) {
            if (open.await(wantsRoom.get(), downReason == null ? IDLE_WAIT_MILLIS : SETTLE_MILLIS)) {
                wantsRoom.set(false);
                context.ready();
            }
            open.read(chunk.clear());
            store(chunk.flip());
            if (downReason != null && System.nanoTime() - settledNanos >= 0) {
                downReason = null;
                retryMillis = FIRST_RETRY_MILLIS;
                context.lineUp();
                context.ready();
            }
        }
    }

    /** While the disk refuses, the bytes wait here and the line is not read, so flow control can hold the rest. */
    private void store(ByteBuffer bytes) {
        while (bytes.hasRemaining() && !stopped) {
            try {
                log.append(bytes);
                storageFailure = null;
                context.ready();
            } catch (IOException e) {
                String reason = "The node cannot store the console's output: " + sentence(e);
                storageFailure = reason;
                downReason = reason;
                report(reason);
                pause(MAX_RETRY_MILLIS);
            }
        }
    }

    private synchronized void hangUp(Line open, String reason) {
        line = null;
        downReason = reason;
        try {
            open.close();
        } catch (IOException alreadyLost) {
            System.getLogger(Capture.class.getName()).log(System.Logger.Level.DEBUG, reason, alreadyLost);
        }
    }

    private @Nullable Line redial() {
        int maxMillis = MAX_TURNED_AWAY_RETRY_MILLIS;
        while (true) {
            pause(retryMillis);
            if (stopped) {
                return null;
            }
            retryMillis = Math.min(2 * retryMillis, maxMillis);
            try {
                return verified(dialer.dial());
            } catch (IOException e) {
                maxMillis = MAX_RETRY_MILLIS;
                unreachable = true;
                downReason = sentence(e);
                report(sentence(e));
            }
        }
    }

    private Line verified(Line dialled) throws IOException {
        try {
            context.verify(dialled.identity());
            return dialled;
        } catch (IOException | RuntimeException another) {
            dialled.close();
            throw another;
        }
    }

    private void report(String reason) {
        if (!stopped) {
            context.lineDown(reason);
        }
    }

    private void pause(int millis) {
        if (!stopped) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
        }
    }

    static String sentence(IOException failure) {
        String text = Objects.requireNonNullElse(
                failure.getMessage(), failure.getClass().getSimpleName());
        return text.endsWith(".") ? text : text + ".";
    }

    @FunctionalInterface
    interface Question<T> {
        T ask(Line line) throws IOException;
    }

    @FunctionalInterface
    interface Order {
        void tell(Line line) throws IOException;
    }
}
