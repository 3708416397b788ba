package dev.giod.cli.terminal;

import dev.giod.cli.exit.DaemonThreads;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Shows how far work has come, how fast it goes and how long it has left. It asks only while a terminal looks. */
public final class ProgressBar implements AutoCloseable {
    public static final long UNKNOWN = -1;

    private static final Duration REDRAW = Duration.ofMillis(250);
    /** The rate is that of the last ten seconds. */
    private static final int MAX_SAMPLES = 40;

    /** The rows must fit a terminal of 24 lines, or they could not be drawn over. */
    private static final int MAX_ROWS = 20;

    private static final int MIN_BAR_WIDTH = 5;
    private static final int MAX_BAR_WIDTH = 30;
    private static final int ROOM_FOR_FIGURES = 56;

    /** The total may be {@link #UNKNOWN}. */
    public record Step(String label, long done, long total, boolean inBytes) {
        public static Step ofBytes(String label, long done, long total) {
            return new Step(label, done, total, true);
        }

        /** A phase that counts nothing. */
        public static Step named(String label) {
            return new Step(label, 0, UNKNOWN, false);
        }

        public static Step ofFraction(String label, double fraction) {
            return new Step(label, Math.round(fraction * 1e6), 1_000_000, false);
        }
    }

    private record Sample(String label, long done, long nanos) {}

    private final StatusLine line = new StatusLine();
    private final Map<String, Deque<Sample>> samplesByRow = new HashMap<>();

    public ProgressBar(Supplier<Step> progress) {
        draw(() -> Map.of("", progress.get()));
    }

    private ProgressBar() {}

    /** A bar for each piece of work, in the map's order, with its name in front. */
    public static ProgressBar ofRows(Supplier<Map<String, Step>> rows) {
        var bars = new ProgressBar();
        bars.draw(rows);
        return bars;
    }

    private void draw(Supplier<Map<String, Step>> rows) {
        if (line.isVisible()) {
            DaemonThreads.start("progress", () -> {
                while (line.isVisible()) {
                    line.show(render(rows.get()));
                    DaemonThreads.sleep(REDRAW);
                }
            });
        }
    }

    private List<String> render(Map<String, Step> rows) {
        int nameWidth = rows.keySet().stream().mapToInt(String::length).max().orElse(0);
        var lines = new ArrayList<String>();
        rows.entrySet().stream().limit(MAX_ROWS).forEach(row -> {
            String name = nameWidth == 0
                    ? ""
                    : row.getKey() + " ".repeat(nameWidth + 2 - row.getKey().length());
            double rate = ratePerSecond(
                    samplesByRow.computeIfAbsent(row.getKey(), key -> new ArrayDeque<>()), row.getValue());
            lines.add(name + render(row.getValue(), rate, line.width() - name.length()));
        });
        if (rows.size() > MAX_ROWS) {
            lines.add("and " + (rows.size() - MAX_ROWS) + " more");
        }
        return lines;
    }

    private static double ratePerSecond(Deque<Sample> samples, Step step) {
        var now = new Sample(step.label(), step.done(), System.nanoTime());
        Sample last = samples.peekLast();
        if (last != null && (!last.label().equals(now.label()) || last.done() > now.done())) {
            samples.clear();
        }
        samples.add(now);
        Sample first = samples.size() > MAX_SAMPLES ? samples.remove() : samples.element();
        return (now.done() - first.done()) * 1e9 / Math.max(1, now.nanos() - first.nanos());
    }

    static String render(Step step, double ratePerSecond, int width) {
        var text = new StringBuilder(step.label());
        if (step.total() > 0) {
            double share = Math.min(1, (double) step.done() / step.total());
            int barWidth = Math.min(MAX_BAR_WIDTH, width - text.length() - ROOM_FOR_FIGURES);
            if (barWidth >= MIN_BAR_WIDTH) {
                int filled = (int) (share * barWidth);
                text.append(" [" + "#".repeat(filled) + ".".repeat(barWidth - filled) + "]");
            }
            text.append(" " + (int) (share * 100) + "%");
        }
        if (step.inBytes()) {
            text.append("  " + Text.bytes(step.done()) + (step.total() > 0 ? "/" + Text.bytes(step.total()) : ""));
            text.append("  " + Text.bytes((long) ratePerSecond) + "/s");
        }
        if (step.total() > step.done() && ratePerSecond > 0) {
            text.append("  " + Text.clock((long) Math.ceil((step.total() - step.done()) / ratePerSecond)) + " left");
        }
        return text.toString();
    }

    @Override
    public void close() {
        line.close();
    }
}
