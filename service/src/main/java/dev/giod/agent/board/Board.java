package dev.giod.agent.board;

import dev.giod.agent.binding.LiveBinding;
import dev.giod.engine.buffer.BufferAccount;
import dev.giod.engine.channel.Op;
import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import dev.giod.engine.console.ConsoleLog;
import dev.giod.engine.driver.DeviceException;
import dev.giod.engine.driver.SwitchDevice;
import dev.giod.engine.region.Region;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import reactor.core.publisher.Flux;

/**
 * A board as one user has it: a holder, or the reset between two holders. It knows whether the board may be on and where
 * its card is, and takes the steps of switching in their safe order. Those block, and run in the board's own driver calls,
 * one at a time.
 */
public final class Board {
    static final String CARD = "card";
    static final String CONSOLE = "console";
    static final String POWER = "power";
    static final String MUX = "mux";
    static final String ON = "on";
    static final String OFF = "off";

    private static final String AT_HOST = "host";
    private static final String AT_BOARD = "board";
    private static final Duration CARD_PATIENCE = Duration.ofSeconds(20);

    /** A transfer is shown for a moment after its client has had the answer. */
    private static final Duration TRANSFER_PATIENCE = Duration.ofMillis(500);

    private static final Duration CONSOLE_POLL = Duration.ofMillis(50);
    private static final Duration CONSOLE_PATIENCE = Duration.ofSeconds(5);

    private final BoardUsers users;
    private final Map<String, Member> members;
    private final BufferAccount buffers;
    private volatile boolean mayBeOn;
    private volatile boolean cardMayBeAway;
    private volatile boolean cardWasMoved;
    private volatile long switchedOnNanos;

    /** @param isReset whether it is known to be off, with its card at the node */
    Board(BoardUsers users, Map<String, Member> members, BufferAccount buffers, boolean isReset) {
        this.users = users;
        this.members = members;
        this.buffers = buffers;
        this.mayBeOn = !isReset && canBeSwitched();
        this.cardMayBeAway = !isReset && members.containsKey(MUX);
    }

    public String name() {
        return users.boardName();
    }

    public boolean hasPower() {
        return members.containsKey(POWER);
    }

    public Optional<LiveBinding> card() {
        return Optional.ofNullable(members.get(CARD)).flatMap(Member::binding);
    }

    public Optional<LiveBinding> console() {
        return Optional.ofNullable(members.get(CONSOLE)).flatMap(Member::binding);
    }

    /** When its power switch was last told to go on. */
    public long switchedOnNanos() {
        return switchedOnNanos;
    }

    public void switchOn(SwitchDevice.Call call) throws DeviceException {
        if (!canBeSwitched()) {
            throw new DeviceException(
                    Status.NOT_SUPPORTED,
                    "The board " + name() + " has no member power or mux, so giod cannot switch it on.");
        }
        var calls = new MemberCalls(call, buffers);
        Member mux = members.get(MUX);
        // A second "on" would reset some boards.
        if (mayBeOn && position(call).equals(Optional.of(ON)) && (mux == null || cardMayBeAway)) {
            return;
        }
        closeCard(calls);
        if (mux != null) {
            cardMayBeAway = true;
            calls.move(mux, AT_BOARD);
        }
        Member power = members.get(POWER);
        calls.awaitUntil(() -> false, power == null ? Duration.ZERO : users.offTimeLeft());
        console().ifPresent(Board::expectOnlyNewOutput);
        switchedOnNanos = System.nanoTime();
        if (power != null) {
            calls.move(power, ON);
        }
        console().map(LiveBinding::region).ifPresent(Board::hurry);
    }

    public void switchOff(SwitchDevice.Call call) throws DeviceException {
        var calls = new MemberCalls(call, buffers);
        Member power = members.get(POWER);
        if (power != null) {
            calls.move(power, OFF);
        }
        if (mayBeOn) {
            users.noteSwitchedOff();
            mayBeOn = false;
        }
        Member mux = members.get(MUX);
        if (mux != null && cardMayBeAway) {
            takeCardBack(calls, mux);
            cardMayBeAway = false;
        }
    }

    /** Switches off whatever other switch of it a holder may have left on. */
    void switchOthersOff(SwitchDevice.Call call) throws DeviceException {
        for (Map.Entry<String, Member> member : members.entrySet()) {
            boolean hasOff = member.getValue()
                    .region()
                    .description()
                    .filter(found -> found.positions().contains(OFF))
                    .isPresent();
            if (hasOff && !Set.of(POWER, MUX).contains(member.getKey())) {
                new MemberCalls(call, buffers).move(member.getValue(), OFF);
            }
        }
    }

    /** Asks its switches, and believes them. Without power, a board counts as on while it has the card. */
    Optional<String> position(SwitchDevice.Call call) throws DeviceException {
        var calls = new MemberCalls(call, buffers);
        Member mux = members.get(MUX);
        if (mux != null && cardMayBeAway && !cardWasMoved) {
            cardMayBeAway = !calls.read(mux).equals(Optional.of(AT_HOST));
        }
        Member power = members.get(POWER);
        Optional<String> position = power == null ? Optional.of(cardMayBeAway ? ON : OFF) : calls.read(power);
        mayBeOn = !position.equals(Optional.of(OFF));
        return position;
    }

    Optional<String> refusal(String role, Transfer transfer, boolean canChange) {
        if ((role.equals(POWER) || role.equals(MUX))
                && transfer.op() == Op.SWITCH
                && transfer.attachment() != MemberCalls.FROM_THE_BOARD) {
            return Optional.of("The " + role + " of " + name()
                    + " moves only with the board, which looks after the card. Switch the board on or off.");
        }
        if (role.equals(CARD) && (cardMayBeAway || (mayBeOn && canChange))) {
            return Optional.of("The board " + name() + (mayBeOn ? " is on, and" : "")
                    + " has its card. Switch the board off first.");
        }
        return Optional.empty();
    }

    private boolean canBeSwitched() {
        return members.containsKey(POWER) || members.containsKey(MUX);
    }

    /** The guard shuts before the flush is sent, so no write can come after that. */
    private void closeCard(MemberCalls calls) throws DeviceException {
        Member card = members.get(CARD);
        if (!calls.awaitUntil(
                () -> card().map(LiveBinding::progress).orElse(List.of()).isEmpty(), TRANSFER_PATIENCE)) {
            throw new DeviceException(
                    Status.BUSY, "A transfer is running on the card of " + name() + ". Let it finish, or abort it.");
        }
        boolean before = mayBeOn;
        mayBeOn = true;
        try {
            if (card != null && !cardMayBeAway) {
                calls.flush(card);
            }
        } catch (DeviceException e) {
            mayBeOn = before;
            throw e;
        }
        card().ifPresent(LiveBinding::noteWritten);
    }

    private void takeCardBack(MemberCalls calls, Member mux) throws DeviceException {
        Member card = members.get(CARD);
        // Some multiplexers take the card out and put it back when they are told to stay.
        if (!calls.read(mux).equals(Optional.of(AT_HOST))) {
            cardWasMoved = true;
            calls.move(mux, AT_HOST);
        }
        if (card != null) {
            Region region = card.region();
            if (cardWasMoved) {
                // The host may not have noticed yet that the card was away, and would go on with its cache.
                region.reopen();
            }
            if (!calls.awaitUntil(() -> isBack(region), CARD_PATIENCE)) {
                throw new DeviceException(
                        Status.NOT_RESPONDING,
                        "The card " + region.name() + " has not come back from the multiplexer within "
                                + CARD_PATIENCE.toSeconds() + " s: "
                                + region.condition().reason());
            }
        }
        cardWasMoved = false;
    }

    /** A reader cannot tell one card from another, but the one that giod has just switched in is the board's. */
    private boolean isBack(Region card) {
        if (card.condition().isUp()) {
            return true;
        }
        if (cardWasMoved && card.awaitsConfirmation()) {
            card.confirm();
        } else {
            card.recheck();
        }
        return false;
    }

    /** What an earlier boot printed must not pass for this one's. */
    private static void expectOnlyNewOutput(LiveBinding console) {
        console.region()
                .capability(ConsoleLog.class)
                .ifPresent(log -> log.cursor(console.id()).ifPresent(cursor -> cursor.setMark(log.end())));
    }

    /** A console that the board powers comes up now, and its first output is lost unless it is opened soon. */
    private static void hurry(Region console) {
        Flux.interval(Duration.ZERO, CONSOLE_POLL)
                .take(CONSOLE_PATIENCE)
                .takeWhile(tick -> !console.condition().isUp())
                .subscribe(tick -> console.recheck());
    }
}
