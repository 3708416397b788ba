package dev.giod.deploy.promise;

import java.math.BigDecimal;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * What programs may count on, one fact a line. Facts may come but never go. A demand is the reverse: it may go, and may
 * come only with a subject that is new itself. A bound is a demand that may also grow wider.
 */
public final class Facts {
    private static final String DEMANDS = " demands ";

    private static final Pattern BOUND = Pattern.compile("(.* demands at (most|least)) (\\S+)");

    private final SortedSet<String> lines = new TreeSet<>();

    static Facts parse(String text) {
        var facts = new Facts();
        text.lines().forEach(facts::add);
        return facts;
    }

    public void add(String fact) {
        lines.add(fact);
    }

    /** The subject must be a fact of its own. */
    public void demand(String subject, String what) {
        lines.add(subject + DEMANDS + what);
    }

    public void atMost(String subject, Number bound) {
        add(subject);
        demand(subject, "at most " + bound);
    }

    /** Adds the bounds that a JSON schema puts on a value. */
    public void addBounds(String subject, JsonNode schema) {
        schema.forEachEntry((keyword, bound) -> {
            if (keyword.matches("(max|min)(imum|Length|Items|Properties)")) {
                add(subject);
                demand(subject, (keyword.startsWith("max") ? "at most " : "at least ") + bound);
            } else if (keyword.equals("pattern")) {
                add(subject);
                demand(subject, "the pattern " + bound);
            }
        });
    }

    List<String> breaksOf(Facts earlier) {
        Stream<String> gone = earlier.lines.stream().filter(line -> !line.contains(DEMANDS) && !lines.contains(line));
        Stream<String> demanded = lines.stream()
                .filter(line ->
                        line.contains(DEMANDS) && !earlier.lines.contains(line) && !earlier.isNarrowerThan(line))
                .filter(line -> earlier.lines.contains(line.substring(0, line.indexOf(DEMANDS))));
        return Stream.concat(gone.map(line -> "no longer: " + line), demanded.map(line -> "now: " + line))
                .toList();
    }

    private boolean isNarrowerThan(String demand) {
        Matcher now = BOUND.matcher(demand);
        return now.matches()
                && lines.stream()
                        .map(BOUND::matcher)
                        .filter(then -> then.matches() && then.group(1).equals(now.group(1)))
                        .map(then -> new BigDecimal(now.group(3)).compareTo(new BigDecimal(then.group(3))))
                        .anyMatch(growth -> now.group(2).equals("most") ? growth >= 0 : growth <= 0);
    }

    @Override
    public String toString() {
        return lines.stream().map(line -> line + "\n").collect(Collectors.joining());
    }
}
