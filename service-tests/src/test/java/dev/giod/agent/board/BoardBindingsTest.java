package dev.giod.agent.board;

import static dev.giod.testing.Lab.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.Lab;
import dev.giod.testing.TestBoard;
import dev.giod.testing.TestNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A board is bound whole or not at all. */
class BoardBindingsTest extends WithBoards {
    @Test
    void grantsEveryMemberWithTheBoardThroughAnyNodeAndNoneAlone() throws IOException {
        TestBoard board = TestBoard.in(lab, WHOLE);
        Lab remote = lab.through(TestNode.sharedPeer().api());
        for (String role : WHOLE) {
            api.post("/bindings", "{'device':'%s','queue':true}", board.member(role))
                    .expectProblem(409, "device-in-board", role, board.name);
        }

        Answer granted = remote.ask().expect(201);

        assertThat(granted.text("/device")).isEqualTo(board.name);
        for (String role : WHOLE) {
            Answer child = remote.binding(granted.text("/members/" + role));
            assertThat(List.of(child.text("/device"), child.text("/state"), child.text("/parent"), child.text("/role")))
                    .containsExactly(board.member(role), "active", granted.text("/id"), role);
        }
        remote.ask().expectProblem(409, "no-device-available");
        remote.ask("'mode':'shared'").expectProblem(409, "no-device-available");
        remote.api()
                .put("/bindings/" + granted.text("/id") + "/power", "{'state':'on'}")
                .expect(200);
        assertThat(board.position("power")).isEqualTo("on");
    }

    @Test
    void aSelectorThatOnlyAMemberMatchesFindsNothing() throws IOException {
        var board = new TestBoard(lab, "power");
        String card = lab.addMemory("{'kind':'card'}");
        board.register(Map.of("card", card, "power", board.member("power"))).expect(201);

        lab.ask("'selector':'kind=card'", "'queue':true").expectProblem(400, "no-matching-device");
    }

    @Test
    void switchesOffThenTakesTheCardBackThenWipesItAndOnlyThenServesTheWaiter() throws IOException {
        TestBoard board = TestBoard.in(lab, "card", "power", "mux", "usb");
        String first = lab.bind();
        String card = member(first, "card");
        write(first, "secret").expect(200);
        api.put("/bindings/" + member(first, "usb") + "/position", "{'position':'on'}")
                .expect(200);
        power(first, "on").expect(200);
        String waiter = lab.queue();
        board.takeLog();
        board.beforeEachMove("power", "until [ -e go ]; do sleep 0.02; done");

        lab.release(card);

        eventually().until(() -> board.log().contains("power off"));
        assertThat(lab.binding(first).text("/endReason")).isEqualTo("released");
        assertThat(lab.binding(waiter).text("/state")).isEqualTo("queued");
        assertThat(lab.device(board.name).text("/stateReason")).isEqualTo("It is being switched off.");
        power(first, "on").expectProblem(410, "binding-ended");
        Files.createFile(board.folder.resolve("go"));
        lab.awaitGrant(waiter);
        assertThat(board.log()).containsExactly("power off", "mux host", "usb off");
        assertThat(board.cardText()).isEmpty();
    }

    @Test
    void doesNotWipeTheCardOfABoardThatIsStillOn() throws IOException {
        TestBoard board = TestBoard.in(lab, "card", "power");
        String binding = lab.bind();
        write(binding, "in use").expect(200);
        power(binding, "on").expect(200);
        board.beforeEachMove("power", "sleep 1.5; head -c 6 card >seen");

        lab.release(binding);

        lab.awaitState(board.name, "available");
        assertThat(board.folder.resolve("seen")).hasContent("in use");
        assertThat(board.cardText()).isEmpty();
    }

    @Test
    void wipesWhatTheBoardItselfMayHaveWrittenAndNothingAfterAMereLook() throws IOException {
        TestBoard board = TestBoard.in(lab, "card", "power");
        Files.write(board.folder.resolve("card"), "kept".getBytes(UTF_8), StandardOpenOption.WRITE);
        for (String state : List.of("off", "on")) {
            String binding = lab.bind("'cleanupOnlyIfWritten':true");
            power(binding, state).expect(200);
            lab.release(binding);
            lab.awaitState(board.name, "available");
            assertThat(board.cardText()).isEqualTo(state.equals("off") ? "kept" : "");
        }
    }

    @Test
    void trafficOrARenewalOnOneMemberKeepsThemAllUntilItStops() throws IOException {
        TestBoard board = TestBoard.in(lab, "card", "console", "power");
        Answer granted = lab.ask("'ttlSeconds':3").expect(201);
        String id = granted.text("/id");
        String card = "/bindings/" + granted.text("/members/card");
        for (Runnable keepAlive : List.<Runnable>of(
                () -> api.get(card + "/data?length=1").expect(200),
                () -> api.post(card + "/renew").expect(200))) {
            Instant until = Instant.parse(lab.binding(id).text("/expiresAt")).plusSeconds(3);
            eventually().pollInterval(Duration.ofMillis(200)).until(() -> {
                keepAlive.run();
                return Instant.parse(
                                lab.binding(granted.text("/members/console")).text("/expiresAt"))
                        .isAfter(until);
            });
        }
        power(id, "on").expect(200);

        assertThat(lab.awaitEnd(granted.text("/members/power"))).isEqualTo("expired");
        assertThat(lab.awaitEnd(id)).isEqualTo("expired");
        eventually().until(() -> board.position("power").equals("off"));
    }

    @Test
    void sharesABoardOnlyToRead() throws IOException {
        TestBoard board = TestBoard.in(lab, "card", "power");
        String one = lab.bind("'mode':'shared'");
        String other = lab.bind("'mode':'shared'");

        assertThat(lab.readAll(member(one, "card"))).hasSize(TestBoard.CARD_BYTES);
        assertThat(api.get("/bindings/" + other + "/power").text("/state")).isEqualTo("off");
        power(other, "on").expectProblem(409, "invalid-state", "shared");
        lab.release(one);
        lab.release(other);

        lab.awaitState(board.name, "available");
        assertThat(board.log()).isEmpty();
    }

    @Test
    void aMemberThatIsOutOfServiceKeepsItsBoardOut() throws IOException {
        TestBoard board = TestBoard.in(lab, "card", "power");
        api.put("/devices/" + board.member("power") + "/maintenance", "{'reason':'A loose plug.'}")
                .expect(200);

        api.post("/bindings", "{'device':'%s'}", board.name)
                .expectProblem(409, "device-unavailable", board.member("power"), "A loose plug");
        api.delete("/devices/" + board.name + "/maintenance")
                .expectProblem(409, "member-out-of-service", board.member("power"));
        String waiter = lab.queue();
        Files.move(board.folder.resolve("card"), board.folder.resolve("out"));
        assertThat(lab.awaitState(board.name, "offline").text("/stateReason")).contains(board.member("card"));
        api.delete("/devices/" + board.member("power") + "/maintenance").expect(204);
        assertThat(lab.binding(waiter).text("/state")).isEqualTo("queued");

        Files.move(board.folder.resolve("out"), board.folder.resolve("card"));
        lab.awaitGrant(waiter);
    }

    @Test
    void aTestOfAMemberTakesItsWholeBoardAndWipesNothing() throws IOException {
        TestBoard board = TestBoard.in(lab, "card", "power");
        Files.write(board.folder.resolve("card"), "kept".getBytes(UTF_8), StandardOpenOption.WRITE);

        Answer run = run(board.member("card"), "surface-scan", "{}");

        assertThat(run.text("/state")).as("%s", run).isEqualTo("passed");
        assertThat(lab.binding(run.text("/binding")).text("/device")).isEqualTo(board.name);
        assertThat(lab.device(board.member("card")).text("/health")).isEqualTo("healthy");
        lab.awaitState(board.name, "available");
        assertThat(board.cardText()).isEqualTo("kept");
    }

    @Test
    void onlyItsHolderMayTakeABoardOutOfServiceAndMustSayWhy() throws IOException {
        TestBoard board = TestBoard.in(lab, "power");
        Api holder = api.asNew("operator");
        String path = "/devices/" + board.name + "/maintenance";
        holder.put(path, "{'reason':'Smoke.'}").expectProblem(403, "forbidden", "holds");
        String binding = lab.through(holder).bind();

        api.asNew("operator").put(path, "{'reason':'Smoke.'}").expectProblem(403, "forbidden");
        holder.put(path, "{}").expectProblem(400, "invalid-request", "reason");
        holder.put(path, "{'reason':'Smoke.'}").expect(200);
        power(binding, "on").expect(200);
        lab.release(binding);

        assertThat(lab.awaitState(board.name, "maintenance").text("/stateReason"))
                .isEqualTo("Smoke.");
        assertThat(board.position("power")).isEqualTo("off");
    }
}
