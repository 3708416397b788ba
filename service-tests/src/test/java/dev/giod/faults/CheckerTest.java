package dev.giod.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.faults.Checker.Kind;
import dev.giod.faults.Checker.Violation;
import dev.giod.faults.History.Grant;
import dev.giod.faults.History.Read;
import dev.giod.faults.History.Tenure;
import dev.giod.faults.History.Write;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** Histories of a device with one slot. Times are in seconds, and each call takes one. */
class CheckerTest {
    private final History history = new History();
    private final Grant first = grant(1, 0, 20);
    private final Grant second = grant(2, 20, 40);

    @Test
    void acceptsHoldersInTurn() {
        write(first, 7, 2, true);
        read(first, 7, 4);
        read(second, 7, 22);
        write(second, 8, 24, true);
        read(second, 8, 26);

        assertThat(verdict()).isEmpty();
    }

    @Test
    void acceptsAnUnacknowledgedWriteThatLandsLateButWithinItsOwnBinding() {
        write(first, 7, 2, false);
        write(first, 8, 4, true);
        read(second, 7, 22);

        assertThat(verdict()).isEmpty();
    }

    @Test
    void acceptsAnOldHoldersAnswerThatWasOnlyDeliveredLate() {
        history.reads().add(new Read(first, List.of(0L), at(18), at(27)));
        write(second, 8, 24, true);
        read(second, 8, 28);

        assertThat(verdict()).isEmpty();
    }

    @Test
    void findsAnOldHoldersByteThatLandsAfterTheNextGrant() {
        write(first, 7, 18, false);
        read(second, 0, 22);
        read(second, 7, 24);

        assertThat(verdict()).containsExactly(Kind.LATE_WRITE);
    }

    @Test
    void findsAnOldHoldersByteOnTopOfTheNextHolders() {
        write(first, 7, 18, false);
        write(second, 8, 22, true);
        read(second, 7, 24);

        assertThat(verdict()).containsExactly(Kind.LATE_WRITE);
    }

    @Test
    void findsAnAcknowledgedWriteThatIsGone() {
        write(first, 7, 2, true);
        read(first, 0, 4);
        write(first, 8, 6, true);
        read(second, 7, 22);

        assertThat(verdict()).containsExactly(Kind.LOST_WRITE, Kind.LOST_WRITE);
    }

    @Test
    void findsACallThatSucceedsAfterTheNextGrantAndAfterExpiry() {
        write(first, 7, 22, true);

        assertThat(verdict()).containsExactly(Kind.TWO_HOLDERS, Kind.USE_AFTER_EXPIRY);
    }

    @Test
    void findsAHolderThatReadsItsSuccessorsData() {
        write(second, 8, 22, true);
        history.reads().add(new Read(first, List.of(8L), at(18), at(30)));

        assertThat(verdict()).containsExactly(Kind.TWO_HOLDERS);
    }

    @Test
    void findsBindingsThatOverlapInTheDatabase() {
        grant(3, 39, 60);

        assertThat(verdict()).containsExactly(Kind.TWO_HOLDERS);
    }

    @Test
    void findsAnEpochThatWasGivenTwiceAndAGrantThatWasForgotten() {
        var twin = new Grant("twin", "disk", 2, at(21));
        history.grants().add(twin);
        read(twin, 0, 22);

        assertThat(verdict()).containsExactly(Kind.TWO_HOLDERS, Kind.TWO_HOLDERS);
    }

    @Test
    void findsDataThatNobodyWroteAndAnswersThatNobodyExpects() {
        history.surprises().add("500");
        read(first, 99, 2);

        assertThat(verdict()).containsExactly(Kind.UNEXPECTED_ANSWER, Kind.UNKNOWN_DATA);
    }

    @Test
    void findsAnOldHolderThatSwitchesAndABoardThatIsOnForItsNextHolder() {
        history.switchings().add(new History.Switching(first, at(5), at(6)));
        history.sightings().add(new History.Sighting(first, false));
        assertThat(verdict()).isEmpty();

        history.switchings().add(new History.Switching(first, at(22), at(23)));
        history.sightings().add(new History.Sighting(second, true));
        assertThat(verdict()).containsExactly(Kind.GRANTED_WHILE_ON, Kind.TWO_HOLDERS, Kind.USE_AFTER_EXPIRY);
    }

    private List<Kind> verdict() {
        return Checker.check(history).stream().map(Violation::kind).toList();
    }

    private Grant grant(int epoch, int from, int until) {
        var grant = new Grant("binding-" + epoch, "disk", epoch, at(from + 1));
        history.grants().add(grant);
        history.tenures().add(new Tenure(grant.binding(), "disk", epoch, at(from), at(until), at(until)));
        return grant;
    }

    private void write(Grant grant, long mark, int second, boolean acknowledged) {
        history.writes().add(new Write(grant, mark, 0, 1, acknowledged, at(second), at(second + 1)));
    }

    private void read(Grant grant, long mark, int second) {
        history.reads().add(new Read(grant, List.of(mark), at(second), at(second + 1)));
    }

    private static long at(int second) {
        return TimeUnit.SECONDS.toNanos(second);
    }
}
