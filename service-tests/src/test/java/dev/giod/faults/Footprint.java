package dev.giod.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.GiodProcess;
import dev.giod.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a node holds at one time, read from Linux's {@code /proc} and with {@code jcmd}. */
record Footprint(long heapKibibytes, long residentKibibytes, long descriptors, long threads) {
    static final String HEADINGS = "heap after GC (MiB)  resident (MiB)  descriptors  threads";

    private static final long HEAP_SLACK_KIBIBYTES = 2 * 1024;
    private static final long RESIDENT_SLACK_KIBIBYTES = 16 * 1024;
    private static final long COUNT_SLACK = 10;

    /** It collects the node's garbage, and leaves what survived in {@code histogram}, for finding a leak. */
    static Footprint of(GiodProcess node, Path histogram) throws IOException {
        Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
        String classes = Shell.run(
                "'%s' -J-XX:TieredStopAtLevel=1 -J-Dsun.tools.attach.attachTimeout=240000 %d GC.class_histogram"
                        .formatted(jcmd, node.pid()));
        Files.writeString(histogram, classes);
        Path process = Path.of("/proc", Long.toString(node.pid()));
        String status = Files.readString(process.resolve("status"));
        try (Stream<Path> descriptors = Files.list(process.resolve("fd"))) {
            return new Footprint(
                    numberAfter("Total +\\d+", classes) / 1024,
                    numberAfter("VmRSS:", status),
                    descriptors.count(),
                    numberAfter("Threads:", status));
        }
    }

    /** The first third is for warming up. The last third may then be only a little above the second. */
    static void assertFlat(List<Footprint> samples) {
        int third = samples.size() / 3;
        Footprint before = median(samples.subList(third, 2 * third));
        Footprint after = median(samples.subList(2 * third, samples.size()));
        System.out.printf(
                "Medians%n first %s%nsecond %s%n  last %s%n", median(samples.subList(0, third)), before, after);
        assertThat(after.heapKibibytes).as("the heap").isLessThan(before.heapKibibytes + HEAP_SLACK_KIBIBYTES);
        assertThat(after.residentKibibytes)
                .as("resident memory")
                .isLessThan(before.residentKibibytes + RESIDENT_SLACK_KIBIBYTES);
        assertThat(after.descriptors).as("descriptors").isLessThan(before.descriptors + COUNT_SLACK);
        assertThat(after.threads).as("threads").isLessThan(before.threads + COUNT_SLACK);
    }

    private static Footprint median(List<Footprint> samples) {
        return new Footprint(
                median(samples, Footprint::heapKibibytes),
                median(samples, Footprint::residentKibibytes),
                median(samples, Footprint::descriptors),
                median(samples, Footprint::threads));
    }

    private static long median(List<Footprint> samples, ToLongFunction<Footprint> figure) {
        return samples.stream().mapToLong(figure).sorted().toArray()[samples.size() / 2];
    }

    private static long numberAfter(String label, String text) {
        Matcher found = Pattern.compile("(?m)^" + label + "\\s+(\\d+)").matcher(text);
        assertThat(found.find()).as("whether %s is in%n%s", label, text).isTrue();
        return Long.parseLong(found.group(1));
    }

    @Override
    public String toString() {
        return "%19.1f  %14.1f  %11d  %7d"
                .formatted(heapKibibytes / 1024.0, residentKibibytes / 1024.0, descriptors, threads);
    }
}
