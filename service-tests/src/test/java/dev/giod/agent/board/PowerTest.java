package dev.giod.agent.board;

import static dev.giod.testing.Lab.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.Lab;
import dev.giod.testing.RawHttp;
import dev.giod.testing.TestBoard;
import dev.giod.testing.TestNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class PowerTest extends WithBoards {
    @Test
    void handsTheCardOverBeforeThePowerAndTakesItBackAfter() throws IOException {
        TestBoard board = TestBoard.in(lab, WHOLE);
        String binding = lab.bind();
        write(binding, "image").expect(200);

        assertThat(power(binding, "on").expect(200).text("/state")).isEqualTo("on");
        power(member(binding, "console"), "on").expect(200);
        assertThat(board.takeLog()).containsExactly("mux board", "power on");
        assertThat(api.get("/bindings/" + binding + "/power").text("/state")).isEqualTo("on");
        api.get("/bindings/" + member(binding, "card") + "/data").expectProblem(409, "invalid-state", "has its card");
        Files.write(board.folder.resolve("card.away"), "board".getBytes(UTF_8), StandardOpenOption.WRITE);
        power(binding, "cycle").expect(200);
        power(binding, "off").expect(200);

        assertThat(board.log())
                .containsExactly("power off", "mux host", "mux board", "power on", "power off", "mux host");
        assertThat(api.get("/bindings/" + member(binding, "card") + "/data?length=5")
                        .body())
                .isEqualTo("board");
        eventually()
                .untilAsserted(() -> assertThat(events(board.member("power"), "device.switched", "position"))
                        .containsExactly("off", "on", "off", "on", "off"));
    }

    @Test
    void changesNoByteOfTheCardWhileTheBoardIsOn() throws IOException {
        TestBoard board = TestBoard.in(lab, "card", "power");
        String binding = lab.bind();
        String card = "/bindings/" + member(binding, "card");
        write(binding, "image").expect(200);
        power(binding, "on").expect(200);

        for (Answer refused : List.of(
                write(binding, "other"),
                lab.write(member(binding, "card"), 0, new byte[] {1}).send(),
                api.post(card + "/zero"),
                api.post(card + "/discard"))) {
            refused.expectProblem(409, "invalid-state", board.name + " is on");
        }
        String run = api.post(
                        "/diagnostic-runs",
                        "{'binding':'%s','test':'burn-in','confirm':'%s'}",
                        member(binding, "card"),
                        board.member("card"))
                .text("/id");

        assertThat(api.get("/diagnostic-runs/" + run + "?waitSeconds=80").text("/message"))
                .contains("is on");
        assertThat(api.get(card + "/data?length=5").body()).isEqualTo("image");
    }

    @Test
    void doesNotSwitchOnInTheMiddleOfAFlash() throws IOException {
        TestBoard board = TestBoard.in(lab, "card", "power");
        String binding = lab.bind();
        String card = member(binding, "card");
        try (var upload = RawHttp.open(api, "PUT", "/bindings/" + card + "/data", "Content-Length: 2")) {
            upload.write(new byte[1]);
            eventually().until(() -> lab.binding(card).text("/transfers/0/id") != null);

            power(binding, "on").expectProblem(409, "busy", "transfer is running");
        }
        assertThat(board.log()).isEmpty();
    }

    @Test
    void refusesEveryOtherWayToItsPowerAndItsMultiplexer() throws IOException {
        TestBoard board = TestBoard.in(lab, WHOLE);
        String binding = lab.bind();

        api.put("/bindings/" + member(binding, "mux") + "/position", "{'position':'board'}")
                .expectProblem(409, "invalid-state", "only with the board");
        api.post("/bindings/" + member(binding, "power") + "/transfers", "{'op':'SWITCH','params':'b24='}")
                .expectProblem(409, "invalid-state");
        api.put("/bindings/" + binding + "/position", "{'position':'sideways'}")
                .expectProblem(400, "not-understood", "off, on");
        api.put("/bindings/" + binding + "/data", new byte[1]).expectProblem(422, "not-supported", "members");
        api.put("/bindings/" + member(binding, "card") + "/position", "{'position':'on'}")
                .expectProblem(422, "not-a-switch");
        api.asNew("operator")
                .put("/bindings/" + binding + "/power", "{'state':'on'}")
                .expectProblem(403, "forbidden");

        assertThat(board.log()).isEmpty();
    }

    @Test
    void switchesOffABoardThatWasSwitchedOnByHandBeforeItIsUsed() throws IOException {
        TestBoard board = TestBoard.in(lab, "card", "power");
        board.moveByHand("power", "on");

        write(lab.bind(), "image").expect(200);

        assertThat(board.position("power")).isEqualTo("off");
    }

    @Test
    void keepsABoardOffForItsTimeBeforeItIsSwitchedOnAgain() throws IOException {
        var board = new TestBoard(lab, "power");
        api.put(
                        "/devices/" + board.name,
                        "{'driver':'board','pool':'%s','config':{'members':{'power':'%s'},'offMillis':700}}",
                        lab.pool(),
                        board.member("power"))
                .expect(201);
        lab.awaitState(board.name, "available");
        String binding = lab.bind();
        power(binding, "on").expect(200);
        board.beforeEachMove("power", "date +%s%3N >>times");

        power(binding, "cycle").expect(200);

        List<Long> times = Files.readAllLines(board.folder.resolve("times")).stream()
                .map(Long::valueOf)
                .toList();
        assertThat(times.get(1) - times.get(0)).isGreaterThanOrEqualTo(700);
    }

    @Test
    void retriesThenQuarantinesABoardThatStaysOnAndHoldsUpNoOther() throws IOException {
        TestBoard stuck = TestBoard.in(lab, "card", "power");
        String binding = lab.bind();
        write(binding, "in use").expect(200);
        power(binding, "on").expect(200);
        stuck.beforeEachMove("power", "exit 0");
        power(binding, "off").expectProblem(502, "hw-problem", stuck.member("power"), "still at on");
        write(binding, "other").expect(409);
        stuck.takeLog();
        TestBoard other = TestBoard.in(lab, "power");
        lab.release(binding);

        power(lab.bind(), "on").expect(200);
        String waiter = lab.queue();
        String test = api.post("/diagnostic-runs", "{'device':'%s','test':0}", stuck.name)
                .text("/id");

        assertThat(other.position("power")).isEqualTo("on");
        assertThat(lab.awaitState(stuck.name, "quarantined").text("/stateReason"))
                .contains("could not be switched off", "still at on");
        assertThat(stuck.log()).hasSize(4).containsOnly("power off");
        assertThat(stuck.cardText()).isEqualTo("in use");
        assertThat(api.get("/diagnostic-runs/" + test).text("/state")).isEqualTo("queued");
        assertThat(lab.binding(waiter).text("/state")).isEqualTo("queued");
        eventually()
                .untilAsserted(() -> assertThat(events(stuck.member("power"), "device.switched", "failure"))
                        .filteredOn(failure -> failure.contains("still at on"))
                        .hasSize(5));

        stuck.beforeEachMove("power", "");
        api.delete("/devices/" + stuck.name + "/maintenance").expect(204);
        lab.awaitGrant(waiter);
        assertThat(stuck.position("power")).isEqualTo("off");
        assertThat(stuck.cardText()).isEmpty();
    }

    @Test
    void aCardThatIsAwayAndAConsoleWithoutPowerAreNoFaultEvenAcrossARestart() throws IOException {
        try (TestNode node = TestNode.start()) {
            var own = new Lab(node.api());
            TestBoard board = TestBoard.in(own, WHOLE);
            TestBoard plain = TestBoard.in(own, "card", "power");
            Answer held =
                    own.api().post("/bindings", "{'device':'%s'}", board.name).expect(201);
            Answer heldPlain = own.ask().expect(201);
            String power = "/bindings/" + held.text("/id") + "/power";
            own.api().put(power, "{'state':'on'}").expect(200);
            own.api()
                    .put("/bindings/" + heldPlain.text("/id") + "/power", "{'state':'on'}")
                    .expect(200);
            board.unplugConsole();
            eventually()
                    .until(() -> node.database()
                                    .sql("select name from device where offline_reason is not null")
                                    .size()
                            == 2);
            assertThat(own.api().get("/devices?pool=" + own.pool()).items("state"))
                    .containsOnly("bound");

            node.restart();

            assertThat(own.api().get(power).expect(200).text("/state")).isEqualTo("on");
            own.api()
                    .put("/bindings/" + heldPlain.text("/members/card") + "/data", new byte[1])
                    .expectProblem(409, "invalid-state", "is on");
            assertThat(List.of(board.log(), plain.log()))
                    .containsExactly(List.of("mux board", "power on"), List.of("power on"));
            own.api().put(power, "{'state':'off'}").expect(200);
            own.api()
                    .put("/bindings/" + held.text("/members/card") + "/data", new byte[1])
                    .expect(200);
            own.release(held.text("/id"));
            own.awaitState(board.name, "available");
            own.api()
                    .put("/bindings/" + own.bind() + "/power", "{'state':'on'}")
                    .expect(200);
        }
    }

    @Test
    void switchesAnOutletThatIsNoBoardsAndLeavesItSo() throws IOException {
        var outlet = new TestBoard(lab, "power");
        String binding = lab.bind();

        power(binding, "on").expect(200);
        lab.release(binding);

        lab.awaitState(outlet.member("power"), "available");
        assertThat(outlet.log()).containsExactly("power on");
        assertThat(api.get("/bindings/" + lab.bind() + "/position").body())
                .contains("\"position\":\"on\"", "[\"off\",\"on\"]");
    }
}
