package dev.giod.cli;

import static dev.giod.testing.Lab.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Scratch;
import dev.giod.testing.TestBoard;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BoardJobIT extends WithLab {
    @Test
    void eachCommandOfAJobPicksItsMemberAndTheBoardIsLeftOff() throws IOException {
        TestBoard board = TestBoard.in(lab, "card", "console", "power", "mux", "usb");
        Files.writeString(user.file("image"), "image");

        Job job = user.start("""
                gioctl run --pool %s --console-log boot.log -- sh -ec '
                  gioctl power on
                  gioctl flash image >&2
                  gioctl dump - --length 5 --device %s
                  gioctl test surface-scan >&2
                  gioctl switch on --member usb
                  gioctl power cycle
                  gioctl power
                  gioctl expect "login: "
                  exit 3'
                """, lab.pool(), board.member("card")).await("imageon\n");
        board.print("login: ");

        job.expect(3);
        assertThat(user.file("boot.log")).hasContent("login: ");
        lab.awaitState(board.name, "available");
        assertThat(board.log())
                .containsExactly(
                        "mux board",
                        "power on",
                        "power off",
                        "mux host",
                        "usb on",
                        "power off",
                        "mux board",
                        "power on",
                        "power off",
                        "mux host",
                        "usb off");
        assertThat(user.run("gioctl log -d %s --timestamps", board.name)
                        .expect(0)
                        .output())
                .matches("\\[20.{22}] login: ");
        assertThat(user.run("gioctl bindings --all --pool %s", lab.pool()).rows())
                .hasSize(2);
    }

    @Test
    void flashesTheCardOfEveryBoardInAPool() throws IOException {
        List<TestBoard> boards = List.of(TestBoard.in(lab, "card", "power"), TestBoard.in(lab, "card", "power", "mux"));
        TestBoard.in(lab, "console", "power");
        Files.writeString(user.file("image"), "image");

        user.run("gioctl flash image --pool %s --all", lab.pool()).expect(0);

        assertThat(boards).map(TestBoard::cardText).containsExactly("image", "image");
    }

    @Test
    void aJobThatIsKilledLeavesItsLogAndItsBoardIsSwitchedOff() throws IOException {
        TestBoard board = TestBoard.in(lab, "console", "power");
        Job job = user.start(
                        "gioctl run -d %s --ttl 4 --console-log boot.log -- sh -c 'gioctl power on; echo up; exec gioctl expect never --within 80'",
                        board.name)
                .await("up");
        board.print("root shell");
        eventually().until(() -> Files.readString(user.file("boot.log")).equals("root shell"));

        job.kill();

        eventually().until(() -> board.position("power").equals("off"));
        String id = lab.api().get("/bindings?device=" + board.name).text("/items/0/id");
        assertThat(user.run("gioctl log --binding %s", id.substring(0, 8))
                        .expect(0)
                        .output())
                .isEqualTo("root shell");
    }

    @Test
    void atADeskABoundBoardIsUsedRenewedAndReleasedByItsName() throws IOException {
        TestBoard board = TestBoard.in(lab, "card", "power");
        User desk = User.of(lab.api().asNew("operator"));
        desk.run("gioctl power on -d %s", board.name).expectError(2, "switched off as soon as it is released");
        assertThat(board.takeLog()).doesNotContain("power on");
        String id = desk.run("gioctl bind -d %s", board.name).expect(0).output().strip();

        Job job = desk.run(
                "gioctl dump - -d %s --length 3 && gioctl power on -d %<s && gioctl renew %s && gioctl maintenance %1$s --reason Smoke.",
                board.name, id.substring(0, 6));

        assertThat(job.expect(0).output()).containsSubsequence("\0\0\0", "lasts until", "when its holder is done");
        user.run("gioctl release %s", board.name).expectError(4, "You have no binding", id);
        desk.run("gioctl release %s", board.name).expect(0);
        desk.run("gioctl release %s", board.name).expectError(2, "There is no binding");
        assertThat(desk.run("gioctl bind --pool %s --wait 1", lab.pool())
                        .expect(5)
                        .errors())
                .contains(board.name + " is in maintenance (Smoke)");
        assertThat(board.position("power")).isEqualTo("off");
        user.run("gioctl maintenance %s --end", board.name).expect(0);
    }

    @Test
    void aJobNeverTakesTheBindingOfAnotherJobWithTheSameToken() throws IOException {
        Card card = Card.in(lab, Card.MIB);
        String other = lab.bind();
        Files.writeString(user.file("image"), "image");

        Job job = user.run("gioctl flash image -d %s --wait 1", card).expect(5);

        assertThat(job.errors()).contains("--binding " + other);
        assertThat(card.holds(new byte[8])).isTrue();
    }

    @Test
    void keysSwitchThePowerAndSendABreak() throws IOException {
        TestBoard board = TestBoard.in(lab, "console", "power");
        try (var terminal = new Tmux(user)) {
            terminal.enter("gioctl console -d %s", board.name).await("Ctrl-T \\? lists");

            terminal.press("C-t 1").await("The power is on").press("C-t b").await("cannot send a break");
            terminal.press("C-t 0").await("The power is off").press("C-t ?").await("c cycles the power");

            assertThat(board.log()).containsExactly("power on", "power off");
            terminal.press("C-]").await("status 0");
        }
    }

    @Test
    void applyMakesBoardsWithTheirMembersInsideAndMovesThemAndABadFileSwitchesNothing() throws IOException {
        var relays = new TestBoard(lab);
        String file = """
                devices:
                  - name: %1$s-a
                    driver: board
                    pool: %2$s
                    config:
                      members:
                        card: {driver: memory, config: {sizeBytes: 4KiB}}
                        power: {driver: command, config: {program: relay, positions: {on: [%3$s, a, on], off: [%3$s, a, off]}}}
                  - {name: %1$s-b, driver: board, pool: %2$s, config: {members: {card: %4$s}}}
                  - {name: %1$s-spare, driver: memory, pool: %2$s, config: {sizeBytes: 4KiB}}
                """;
        for (Map.Entry<String, String> fault : Map.of(
                        "-a-card",
                        "is a member of the board",
                        "-a",
                        "is a board itself",
                        "-a-nothing",
                        "is not registered")
                .entrySet()) {
            Files.writeString(
                    user.file("lab.yaml"),
                    file.formatted(relays.name, lab.pool(), relays.folder, relays.name + fault.getKey()));
            assertThat(user.run("gioctl apply -f lab.yaml").errors()).contains("line 9", fault.getValue());
        }
        assertThat(lab.api().get("/devices?pool=" + lab.pool()).items("name")).isEmpty();
        assertThat(relays.log()).isEmpty();

        for (String pool : List.of(lab.pool(), Scratch.name("pool"))) {
            Files.writeString(
                    user.file("lab.yaml"), file.formatted(relays.name, pool, relays.folder, relays.name + "-spare"));
            user.run("gioctl apply -f lab.yaml").expect(0);
            assertThat(lab.api().get("/devices?pool=" + pool).items("board"))
                    .containsExactly("", relays.name + "-a", relays.name + "-a", "", relays.name + "-b");
        }
        assertThat(relays.log()).containsExactly("a off");
    }
}
