package dev.giod.faults;

import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import dev.giod.faults.History.Grant;
import dev.giod.faults.History.Read;
import dev.giod.faults.History.Tenure;
import dev.giod.faults.History.Use;
import dev.giod.faults.History.Write;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads a history for what giod promises never happens. It reports only what no order of the calls can explain. */
final class Checker {
    /** For comparing the database's wall clock with the clients' monotonic one. */
    static final long CLOCK_SLACK_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    /** A read is compared with this many of the calls before it, since the very last may be a late, stale answer. */
    private static final int LOOK_BACK = 8;

    enum Kind {
        TWO_HOLDERS,
        USE_AFTER_EXPIRY,
        LATE_WRITE,
        LOST_WRITE,
        UNKNOWN_DATA,
        GRANTED_WHILE_ON,
        UNEXPECTED_ANSWER
    }

    record Violation(Kind kind, String evidence) {}

    private final History history;
    private final List<Use> successes;
    private final Map<Long, Write> writesByMark;
    private final List<Violation> violations = new ArrayList<>();

    private Checker(History history) {
        this.history = history;
        successes = Stream.of(
                        history.reads().stream(),
                        history.writes().stream().filter(Write::acknowledged),
                        history.switchings().stream())
                .<Use>flatMap(uses -> uses)
                .toList();
        writesByMark = history.writes().stream().collect(toMap(Write::mark, Function.identity()));
    }

    static List<Violation> check(History history) {
        var checker = new Checker(history);
        history.surprises().forEach(surprise -> checker.report(Kind.UNEXPECTED_ANSWER, surprise));
        history.sightings().stream()
                .filter(History.Sighting::on)
                .forEach(seen -> checker.report(Kind.GRANTED_WHILE_ON, seen.toString()));
        checker.checkTenures();
        checker.checkGrants();
        checker.checkExpiry();
        checker.successes.stream()
                .collect(groupingBy(use -> use.grant().device()))
                .values()
                .forEach(checker::checkData);
        return checker.violations;
    }

    /** In the database's own record, each binding of a device ends before the next begins. */
    private void checkTenures() {
        for (List<Tenure> tenures : history.tenures().stream()
                .sorted(comparingLong(Tenure::epoch))
                .collect(groupingBy(Tenure::device))
                .values()) {
            for (int i = 1; i < tenures.size(); i++) {
                Tenure before = tenures.get(i - 1);
                Tenure after = tenures.get(i);
                if (before.epoch() == after.epoch() || before.endedAt() > after.grantedAt()) {
                    report(Kind.TWO_HOLDERS, before + " overlaps " + after);
                }
            }
        }
    }

    /** Once any client knows of a grant, no call that is sent on an earlier one succeeds. */
    private void checkGrants() {
        var byDevice = new HashMap<String, NavigableMap<Long, Grant>>();
        for (Grant grant : history.grants()) {
            Grant rival = byDevice.computeIfAbsent(grant.device(), device -> new TreeMap<>())
                    .put(grant.epoch(), grant);
            if (rival != null && !rival.binding().equals(grant.binding())) {
                report(Kind.TWO_HOLDERS, rival + " has the epoch of " + grant);
            }
        }
        for (Use use : successes) {
            byDevice.get(use.grant().device()).tailMap(use.grant().epoch(), false).values().stream()
                    .limit(LOOK_BACK)
                    .filter(next -> next.seenAt() < use.sentAt())
                    .findFirst()
                    .ifPresent(next -> report(Kind.TWO_HOLDERS, use + " succeeded after " + next));
        }
    }

    private void checkExpiry() {
        Map<String, Tenure> tenures = history.tenures().stream().collect(toMap(Tenure::binding, Function.identity()));
        for (Use use : successes) {
            Tenure tenure = tenures.get(use.grant().binding());
            if (tenure == null) {
                report(Kind.TWO_HOLDERS, "the database has forgotten " + use.grant());
            } else if (use.sentAt() > tenure.expiresAt() + CLOCK_SLACK_NANOS) {
                report(Kind.USE_AFTER_EXPIRY, use + " succeeded after the end of " + tenure);
            }
        }
    }

    private void checkData(List<Use> usesOfOneDevice) {
        var earlier = new TreeSet<Use>(Comparator.comparingLong(Use::answeredAt).thenComparingLong(Use::sentAt));
        earlier.addAll(usesOfOneDevice);
        for (Use use : usesOfOneDevice) {
            if (use instanceof Read read) {
                var start = new Read(read.grant(), List.of(), Long.MIN_VALUE, read.sentAt());
                List<Use> before = new ArrayList<>();
                for (var newestFirst = earlier.headSet(start, false).descendingIterator();
                        newestFirst.hasNext() && before.size() < LOOK_BACK; ) {
                    before.add(newestFirst.next());
                }
                for (int slot = 0; slot < read.marks().size(); slot++) {
                    checkSlot(read, slot, before);
                }
            }
        }
    }

    private void checkSlot(Read read, int slot, List<Use> before) {
        long mark = read.marks().get(slot);
        Write source = writesByMark.get(mark);
        String found = "slot " + slot + " of " + read + " holds " + (source == null ? mark : source);
        if (mark != 0
                && (source == null
                        || !covers(source, slot)
                        || !source.grant().device().equals(read.grant().device()))) {
            report(Kind.UNKNOWN_DATA, found);
            return;
        }
        if (source != null && source.grant().epoch() > read.grant().epoch()) {
            report(Kind.TWO_HOLDERS, found + ", a later holder's");
            return;
        }
        for (Use witness : before) {
            long seen = markSeenBy(witness, slot, mark);
            Write replaced = writesByMark.get(seen);
            if (seen == mark) {
                continue;
            }
            if (source == null
                    || (replaced != null && source.acknowledged() && source.answeredAt() < replaced.sentAt())) {
                report(Kind.LOST_WRITE, found + ", which is older than what was there at " + witness);
                return;
            }
            if (source.grant().epoch() < witness.grant().epoch()) {
                report(Kind.LATE_WRITE, found + ", which was not there at the later holder's " + witness);
                return;
            }
        }
    }

    private static long markSeenBy(Use witness, int slot, long ifUntouched) {
        if (witness instanceof Write write) {
            return covers(write, slot) ? write.mark() : ifUntouched;
        }
        return ((Read) witness).marks().get(slot);
    }

    private static boolean covers(Write write, int slot) {
        return slot >= write.firstSlot() && slot < write.firstSlot() + write.slots();
    }

    private void report(Kind kind, String evidence) {
        violations.add(new Violation(kind, evidence));
    }
}
