package dev.giod.testing;

import java.lang.management.ManagementFactory;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import javax.management.JMException;
import javax.management.ObjectName;

/** What this JVM keeps. */
public final class Heap {
    private Heap() {}

    /** How many of each class survive a collection. A class with none is left out. */
    public static Map<String, Long> liveInstances(Collection<String> classNames) throws JMException {
        var histogram = (String) ManagementFactory.getPlatformMBeanServer()
                .invoke(
                        new ObjectName("com.sun.management:type=DiagnosticCommand"),
                        "gcClassHistogram",
                        new Object[] {new String[0]},
                        new String[] {String[].class.getName()});
        return histogram
                .lines()
                .map(line -> line.strip().split(" +"))
                .filter(row -> row.length > 3 && classNames.contains(row[3]))
                .collect(Collectors.toMap(row -> row[3], row -> Long.parseLong(row[1]), Long::sum));
    }
}
