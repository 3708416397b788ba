package dev.giod.engine.drivers;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Runs a program for one device: with no shell, never twice at once, and never for longer than it is allowed. */
public final class Program {
    private static final int MAX_OUTPUT_BYTES = 4 << 20;
    private static final long POLL_MILLIS = 10;
    private static final long KILL_WAIT_MILLIS = 500;

    /** What a run printed, and how it ended. */
    public record Output(String text, int exitStatus) {}

    /** The program gave no answer, which says nothing of the device. */
    public static final class Failure extends Exception {
        private static final long serialVersionUID = 1L;

        Failure(String message) {
            super(message);
        }
    }

    private final String name;
    private final String adviceIfMissing;
    private @Nullable Process last;

    /** @param name what messages call it */
    public Program(String name, String adviceIfMissing) {
        this.name = name;
        this.adviceIfMissing = adviceIfMissing;
    }

    /** Its input is empty, and it does not see giod's own settings, which have secrets. */
    public synchronized Output run(ProcessBuilder command, Duration timeout, BooleanSupplier cancelled) throws Failure {
        // A process that waits for a dead device inside the kernel cannot be killed. One of those is enough.
        if (last != null && last.isAlive()) {
            throw new Failure("An earlier " + name + " (process " + last.pid() + ") is still stuck on this device.");
        }
        Process process = start(command);
        last = process;
        try (InputStream output = process.getInputStream()) {
            try {
                process.getOutputStream().close();
                return collect(process, output, timeout, cancelled);
            } finally {
                kill(process);
            }
        } catch (IOException e) {
            throw new Failure("The output of " + name + " could not be read (" + e.getMessage() + ").");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Failure("The wait for " + name + " was interrupted.");
        }
    }

    private Process start(ProcessBuilder command) throws Failure {
        command.environment().keySet().removeIf(variable -> variable.matches("(GIOD|SPRING|SERVER)_.*"));
        try {
            return command.start();
        } catch (IOException e) {
            throw new Failure(name + " could not be started (" + e.getMessage() + "): " + adviceIfMissing + ".");
        }
    }

    /** Takes only what is ready, since a read that blocked could be neither timed out nor aborted. */
    private Output collect(Process process, InputStream output, Duration timeout, BooleanSupplier cancelled)
            throws IOException, InterruptedException, Failure {
        var text = new ByteArrayOutputStream();
        long started = System.nanoTime();
        while (true) {
            boolean ended = process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS);
            for (int ready = output.available(); ready > 0; ready = output.available()) {
                text.write(output.readNBytes(ready));
                if (text.size() > MAX_OUTPUT_BYTES) {
                    throw new Failure(name + " printed more than " + MAX_OUTPUT_BYTES + " bytes, and was stopped.");
                }
            }
            if (ended) {
                return new Output(text.toString(StandardCharsets.UTF_8), process.exitValue());
            }
            if (cancelled.getAsBoolean()) {
                throw new Failure(name + " was stopped, because the run was aborted.");
            }
            if (System.nanoTime() - started > timeout.toNanos()) {
                throw new Failure(name + " gave no answer within " + timeout.toSeconds() + " s, and was stopped.");
            }
        }
    }

    /** With its children, since a setting may name a wrapper script. */
    private static void kill(Process process) throws InterruptedException {
        if (process.isAlive()) {
            List<ProcessHandle> children = process.descendants().toList();
            process.destroyForcibly();
            children.forEach(ProcessHandle::destroyForcibly);
            process.waitFor(KILL_WAIT_MILLIS, TimeUnit.MILLISECONDS);
        }
    }
}
