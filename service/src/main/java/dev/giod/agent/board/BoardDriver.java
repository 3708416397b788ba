package dev.giod.agent.board;

import dev.giod.engine.channel.Status;
import dev.giod.engine.diagnostics.TestReport;
import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.Device;
import dev.giod.engine.driver.DeviceContext;
import dev.giod.engine.driver.DeviceException;
import dev.giod.engine.driver.DeviceTest;
import dev.giod.engine.driver.Driver;
import dev.giod.engine.driver.SwitchDevice;
import dev.giod.engine.driver.TestRules;
import dev.giod.naming.Names;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.stereotype.Component;

/**
 * A board is a switch made of other devices. Its driver only checks the form of the config: the database decides whether
 * the members suit, and each call finds them through the binding that sent it.
 */
@Component
final class BoardDriver implements Driver {
    private static final int MAX_MEMBERS = 32;
    private static final long USUAL_OFF_MILLIS = 1000;
    private static final long MAX_OFF_MILLIS = 300_000;
    private static final String ROLE = "[a-z][a-z0-9-]{0,62}";

    private final List<BoardTest> tests;

    BoardDriver(List<BoardTest> tests) {
        this.tests = tests;
    }

    @Override
    public String name() {
        return "board";
    }

    @Override
    public List<TestRules> testRules() {
        return tests.stream().map(BoardTest::rules).toList();
    }

    @Override
    public Device open(Config config, DeviceContext context) throws IOException {
        checkMembers(config.allowOnly("members", "offMillis"), context.deviceName());
        var offTime = Duration.ofMillis(config.number("offMillis", 0, MAX_OFF_MILLIS, USUAL_OFF_MILLIS));
        return new BoardDevice(
                context.keep(BoardUsers.class, () -> new BoardUsers(context.deviceName(), offTime)), tests);
    }

    private static void checkMembers(Config config, String board) {
        if (!(config.find("members").orElse(null) instanceof Map<?, ?> members)
                || members.isEmpty()
                || members.size() > MAX_MEMBERS) {
            throw config.refuse(
                    "members",
                    "must name 1 to " + MAX_MEMBERS + " devices by their roles, such as card, console and power");
        }
        var roles = new HashMap<Object, Object>();
        members.forEach((role, member) -> {
            if (!role.toString().matches(ROLE)) {
                throw config.refuse(
                        "members",
                        "has the role " + Names.quote(role.toString())
                                + ": use up to 63 lower-case letters, digits and dashes, with a letter first");
            }
            if (!(member instanceof String name) || !Names.isName(name)) {
                throw config.refuse("members." + role, "must be the name of a device");
            }
            if (name.equals(board)) {
                throw config.refuse("members." + role, "is the board itself: name the devices that it is made of");
            }
            Object other = roles.put(name, role);
            if (other != null) {
                throw config.refuse(
                        "members",
                        "has " + name + " as both " + other + " and " + role + ": give each role its own device");
            }
        });
    }

    private record BoardDevice(BoardUsers users, List<BoardTest> boardTests) implements SwitchDevice {
        @Override
        public List<String> positions() {
            return List.of(Board.OFF, Board.ON);
        }

        @Override
        public void move(String position, Call call) throws IOException {
            Board board = boardOf(call);
            if (position.equals(Board.ON)) {
                board.switchOn(call);
            } else {
                board.switchOff(call);
                if (call.bindingId().startsWith(Reset.BIND_ID_PREFIX)) {
                    board.switchOthersOff(call);
                }
            }
        }

        @Override
        public Optional<Sensor> sensor() {
            return Optional.of(call -> boardOf(call).position(call));
        }

        @Override
        public List<DeviceTest> tests() {
            var all = new ArrayList<>(
                    List.of(DeviceTest.selfTest("Asks whether it is on, and switches nothing.", this::selfTest)));
            boardTests.forEach(test ->
                    all.add(new DeviceTest(test.rules().info(), run -> test.run(boardOf(run), run))));
            return all;
        }

        private TestReport selfTest(DeviceTest.Run run) throws DeviceException {
            Board board = boardOf(run);
            try {
                return TestReport.passed("Its members are there"
                        + board.position(run).map(at -> ", and it is " + at).orElse("") + ".");
            } catch (DeviceException e) {
                return TestReport.failed(String.valueOf(e.getMessage()));
            }
        }

        private Board boardOf(Call call) throws DeviceException {
            return users.find(call.bindingId())
                    .orElseThrow(() -> new DeviceException(Status.ABORTED, "The binding of the board has ended."));
        }
    }
}
