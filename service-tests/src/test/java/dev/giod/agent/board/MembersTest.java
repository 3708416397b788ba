package dev.giod.agent.board;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.Lab;
import dev.giod.testing.Scratch;
import dev.giod.testing.TestBoard;
import dev.giod.testing.TestNode;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MembersTest extends WithBoards {
    @Test
    void refusesMembersThatDoNotSuitAndSwitchesNothing() throws IOException {
        TestBoard other = TestBoard.in(lab, "card", "power");
        var board = new TestBoard(lab, WHOLE);
        String power = board.member("power");
        String remote = lab.through(TestNode.sharedPeer().api()).addMemory();
        String stranger = Lab.withRules("{}").addMemory();
        String held = lab.addMemory();
        api.post("/bindings", "{'device':'%s'}", held).expect(201);

        board.register(Map.of("power", power, "card", "nothing"))
                .expectProblem(400, "invalid-member", "nothing", "not registered");
        board.register(Map.of("power", power, "card", other.member("card")))
                .expectProblem(409, "device-in-board", other.name);
        board.register(Map.of("power", power, "extra", other.name))
                .expectProblem(400, "invalid-member", "is a board itself");
        board.register(Map.of("power", power, "extra", board.name))
                .expectProblem(400, "invalid-config", "the board itself");
        board.register(Map.of("power", power, "card", remote)).expectProblem(400, "invalid-member", "is on the node");
        board.register(Map.of("power", power, "card", stranger)).expectProblem(400, "invalid-member", "same pool");
        board.register(Map.of("power", power, "card", held)).expectProblem(409, "device-in-use", held);
        board.register(Map.of("power", power, "mux", power)).expectProblem(400, "invalid-config", "both");
        board.register(Map.of("power", board.member("mux"))).expectProblem(400, "invalid-member", "position on or off");
        board.register(Map.of("mux", power)).expectProblem(400, "invalid-member", "position host or board");
        board.register(Map.of("card", board.member("console"))).expectProblem(400, "invalid-member", "no size");
        board.register(Map.of("console", board.member("card"))).expectProblem(400, "invalid-member", "not a console");
        board.register(Map.of("Power", power)).expectProblem(400, "invalid-config", "lower-case");
        board.register(Map.of()).expectProblem(400, "invalid-config", "config.members");

        api.get("/devices/" + board.name).expect(404);
        assertThat(lab.device(power).text("/board")).isNull();
        assertThat(board.log()).isEmpty();
        assertThat(other.log()).isEmpty();
    }

    @Test
    void aNewBoardGoesToItsMembersNodeAndIsOffBeforeItIsAvailable() throws IOException {
        var board = new TestBoard(lab, "card", "power");
        board.moveByHand("power", "on");

        Answer made = TestNode.sharedPeer()
                .api()
                .put(
                        "/devices/" + board.name,
                        "{'driver':'board','pool':'%s','config':{'members':{'power':'%s'}}}",
                        lab.pool(),
                        board.member("power"))
                .expect(201);

        assertThat(made.text("/node")).isEqualTo(TestNode.shared().name());
        lab.awaitState(board.name, "available");
        assertThat(board.position("power")).isEqualTo("off");
        assertThat(lab.device(board.member("power")).text("/board")).isEqualTo(board.name);
    }

    @Test
    void aMemberStaysFitForItsBoardAndMovesOnlyWithIt() throws IOException {
        TestBoard board = TestBoard.in(lab, "card", "power");
        String power = "/devices/" + board.member("power");
        String elsewhere = Scratch.name("pool");

        api.delete(power).expectProblem(409, "device-in-board", board.name);
        board.put("power", elsewhere).expectProblem(409, "device-in-board", "Move the board");
        api.put(power, "{'driver':'memory','pool':'%s','config':{'sizeBytes':512}}", lab.pool())
                .expectProblem(400, "invalid-member", "position on or off");
        lab.awaitState(board.name, "available");
        api.put(
                        "/devices/" + board.name,
                        "{'driver':'board','pool':'%s','config':%s}",
                        elsewhere,
                        lab.device(board.name).json().get("config"))
                .expect(200);

        assertThat(api.get("/devices?pool=" + elsewhere).items("name")).hasSize(3);
        assertThat(board.log()).isEmpty();
    }

    @Test
    void membersAreDevicesOfTheirOwnAgainOnceTheirBoardLetsThemGo() throws IOException {
        TestBoard board = TestBoard.in(lab, "card", "power");

        board.register(Map.of("power", board.member("power"))).expect(200);
        api.post("/bindings", "{'device':'%s'}", board.member("card")).expect(201);
        lab.awaitState(board.name, "available");
        api.delete("/devices/" + board.name).expect(204);

        assertThat(lab.binding(lab.bind()).text("/device")).isEqualTo(board.member("power"));
    }

    @Test
    void aWaiterForADeviceThatBecomesAMemberIsTold() throws IOException {
        var board = new TestBoard(lab, "card");
        api.put("/devices/" + board.member("card") + "/maintenance", "{}").expect(200);
        String waiter = api.post("/bindings", "{'device':'%s','queue':true}", board.member("card"))
                .expect(202)
                .text("/id");

        board.register().expect(201);

        assertThat(lab.awaitEnd(waiter)).isEqualTo("unsatisfiable");
    }
}
