package dev.giod.cli.binding;

import static java.util.Objects.requireNonNull;

import dev.giod.cli.client.Service;
import dev.giod.cli.exit.DaemonThreads;
import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.terminal.Terminal;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The file of {@code run --console-log}. It is written as the job goes, so even a gioctl that is killed leaves most of it. */
final class SavedLog implements AutoCloseable {
    private static final Duration PAUSE = Duration.ofMillis(500);
    private static final Duration MAX_LAST_FETCH = Duration.ofSeconds(10);

    private final Service service;
    private final @Nullable File file;

    /** Both are guarded by this. */
    private @Nullable BindingLog log;

    private @Nullable FileOutputStream out;

    /** Checks that the file can be written, and leaves an older one as it is until the job has its device. */
    SavedLog(Service service, @Nullable File file) {
        this.service = service.withPatience(MAX_LAST_FETCH);
        this.file = file;
        if (file != null) {
            File folder = file.getAbsoluteFile().getParentFile();
            if (file.exists()
                    ? file.isDirectory() || !file.canWrite()
                    : folder == null || !folder.isDirectory() || !folder.canWrite()) {
                throw new Failure(
                        ExitStatus.LOCAL_FILE,
                        "Cannot write " + file + ": check its folder, and the right to write there.");
            }
        }
    }

    /** Fails, before the job has begun, if the binding has no console. */
    synchronized void follow(String binding) {
        if (file == null) {
            return;
        }
        log = new BindingLog(binding, this::write).fetch(service, false);
        write(new byte[0]);
        DaemonThreads.start("console-log", () -> {
            do {
                DaemonThreads.sleep(PAUSE);
            } while (fetchMore());
        });
    }

    private synchronized boolean fetchMore() {
        try {
            return log != null && log.fetch(service, false) != null;
        } catch (Failure failure) {
            // The last fetch meets one that lasts again, and tells of it.
            return failure.isPassing();
        }
    }

    private synchronized void write(byte[] bytes) {
        try {
            if (out == null) {
                out = new FileOutputStream(requireNonNull(file));
            }
            out.write(bytes);
        } catch (IOException e) {
            throw Failure.ofFile("write " + file, e);
        }
    }

    /** A log that is not whole is told of, and does not hide the job's own status. */
    @Override
    public synchronized void close() {
        BindingLog last = log;
        log = null;
        try (FileOutputStream unused = out) {
            if (last != null && out != null) {
                service.persist(() -> last.fetch(service, false));
            }
        } catch (Failure failure) {
            Terminal.tell(failure.and(file + " lacks the end of the log").sentence());
        } catch (IOException e) {
            Terminal.tell(Failure.ofFile("write " + file, e).sentence());
        }
    }
}
