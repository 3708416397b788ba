package dev.giod.cli.terminal;

import dev.giod.cli.exit.Cleanup;
import java.util.List;

/** A line that is redrawn in place, and gone when it is closed. Where standard error is no terminal, it is nothing. */
public final class StatusLine implements AutoCloseable {
    private final Cleanup cleanup = Cleanup.of(this::end);
    private boolean ended = !Terminal.showsProgress();
    private int columns;

    /** How many characters fit. The last column stays free, since some terminals wrap on reaching it. */
    synchronized int width() {
        if (columns == 0) {
            columns = Stty.columns();
        }
        return columns - 1;
    }

    synchronized boolean isVisible() {
        return !ended;
    }

    public synchronized void show(String line) {
        if (!ended) {
            Terminal.status(line.substring(0, Math.min(line.length(), width())));
        }
    }

    synchronized void show(List<String> lines) {
        if (!ended) {
            Terminal.status(lines.stream()
                    .map(line -> line.substring(0, Math.min(line.length(), width())))
                    .toList());
        }
    }

    private synchronized void end() {
        ended = true;
        Terminal.clearStatus();
    }

    @Override
    public void close() {
        cleanup.close();
    }
}
