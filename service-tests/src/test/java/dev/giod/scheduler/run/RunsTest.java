package dev.giod.scheduler.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.Lab;
import dev.giod.testing.Puppet;
import dev.giod.testing.TestNode;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class RunsTest {
    private final Lab lab = Lab.withRules("{'cleanup':'zero'}");
    private final Api api = lab.api();
    private final Puppet puppet = new Puppet();
    private final String device = lab.add(puppet);

    private String start(String test) {
        return api.post("/diagnostic-runs", "{'device':'%s','test':'%s'}", device, test)
                .expect(202)
                .text("/id");
    }

    private Answer awaitEnd(String run) {
        return api.get("/diagnostic-runs/" + run + "?waitSeconds=80").expect(200);
    }

    private void awaitHalfWay(String run) {
        Lab.eventually()
                .until(() ->
                        api.get("/diagnostic-runs/" + run).text("/progress").equals("0.5"));
    }

    @Test
    void listsADevicesTests() {
        Answer tests =
                TestNode.sharedPeer().api().get("/devices/" + device + "/tests").expect(200);

        assertThat(tests.items("name")).containsExactly("self-test", "endless", "failing", "eraser");
        assertThat(tests.items("destructive")).containsExactly("false", "false", "false", "true");
    }

    @Test
    void aPassedRunLeavesTheDeviceFreeAndItsDataAlone() {
        Api peer = TestNode.sharedPeer().api();
        String id = peer.post("/diagnostic-runs", "{'device':'%s','test':0}", device)
                .expect(202)
                .text("/id");

        Answer run = awaitEnd(id);

        assertThat(List.of(run.text("/state"), run.text("/udiStatus"), run.text("/test"), run.text("/trigger")))
                .containsExactly("passed", "OK", "self-test", "manual");
        lab.bind();
        assertThat(puppet.wipes).hasValue(0);
    }

    @Test
    void aFailedRunKeepsItsText() {
        Answer run = awaitEnd(start("failing"));

        assertThat(run.text("/state")).isEqualTo("failed");
        assertThat(run.text("/udiStatus")).isEqualTo("HW_PROBLEM");
        assertThat(run.text("/message")).contains("Replace the puppet.");
    }

    @Test
    void aRunWaitsForTheHolderAndCanBeAbortedAtAnyStage() {
        String holder = lab.bind();
        String dropped = start("self-test");
        String endless = start("endless");
        api.delete("/diagnostic-runs/" + dropped).expect(204);
        assertThat(awaitEnd(dropped).text("/state")).isEqualTo("aborted");
        assertThat(api.get("/diagnostic-runs/" + endless).text("/state")).isEqualTo("queued");

        lab.release(holder);
        awaitHalfWay(endless);
        Answer diagnosing = lab.device(device);
        assertThat(diagnosing.text("/state")).isEqualTo("diagnosing");
        api.get("/bindings/" + diagnosing.text("/holders/0/binding") + "/data").expectProblem(409, "binding-of-a-run");
        api.asNew("operator").delete("/diagnostic-runs/" + endless).expectProblem(403, "forbidden");
        TestNode.sharedPeer().api().delete("/diagnostic-runs/" + endless).expect(204);

        assertThat(awaitEnd(endless).text("/state")).isEqualTo("aborted");
        lab.awaitState(device, "available");
    }

    @Test
    void aRunOnABindingMakesItBusyOnlyUntilItEnds() {
        String binding = lab.bind();
        String run = TestNode.sharedPeer()
                .api()
                .post("/diagnostic-runs", "{'binding':'%s','test':'endless'}", binding)
                .expect(202)
                .text("/id");

        lab.write(binding, 0, new byte[1]).send().expectProblem(409, "busy");
        api.post("/diagnostic-runs", "{'binding':'%s','test':0}", binding).expectProblem(409, "busy");
        api.delete("/diagnostic-runs/" + run).expect(204);

        assertThat(awaitEnd(run).text("/state")).isEqualTo("aborted");
        lab.write(binding, 0, new byte[1]).send().expect(200);
    }

    @Test
    void aDestructiveTestNeedsTheDevicesNameAndIsCleanedUpAfter() {
        api.post("/diagnostic-runs", "{'device':'%s','test':'eraser'}", device)
                .expectProblem(400, "confirmation-needed", device);
        api.post("/diagnostic-runs", "{'device':'%s','test':128,'confirm':'yes'}", device)
                .expectProblem(400, "confirmation-needed");
        assertThat(api.get("/diagnostic-runs?device=" + device).items("id")).isEmpty();

        String run = api.post("/diagnostic-runs", "{'device':'%s','test':128,'confirm':'%1$s'}", device)
                .expect(202)
                .text("/id");

        assertThat(awaitEnd(run).text("/state")).isEqualTo("passed");
        lab.awaitState(device, "available");
        assertThat(puppet.wipes).hasValue(1);
    }

    @Test
    void aDeviceInMaintenanceCanBeTested() {
        api.put("/devices/" + device + "/maintenance", "{}").expect(200);

        assertThat(awaitEnd(start("self-test")).text("/state")).isEqualTo("passed");

        lab.awaitState(device, "maintenance");
    }

    @Test
    void aControlBlocksTestIsStoredToo() {
        String transfers = "/bindings/" + lab.bind() + "/transfers";
        api.post(transfers, "{'op':'DIAG_RUN_TEST','test':0}").expectProblem(409, "invalid-state");
        api.post(transfers, "{'op':'DIAG_ENABLE'}").expect(200);
        api.post(transfers, "{'op':'DIAG_RUN_TEST','test':'self-test'}").expect(200);

        Answer runs = api.get("/diagnostic-runs?device=" + device);

        assertThat(runs.items("state")).containsExactly("passed", "error");
        assertThat(runs.items("trigger")).containsOnly("transfer");
    }

    @Test
    void listsNewestFirstByFilter() {
        String older = awaitEnd(start("self-test")).text("/id");
        Answer newer = awaitEnd(start("failing"));
        String list = "/diagnostic-runs?pool=" + lab.pool();

        assertThat(api.get(list).items("id")).containsExactly(newer.text("/id"), older);
        assertThat(api.get(list + "&cursor=" + api.get(list + "&limit=1").text("/next"))
                        .items("id"))
                .containsExactly(older);
        assertThat(api.get(list + "&state=passed").items("id")).containsExactly(older);
        assertThat(api.get(list + "&test=0").items("id")).containsExactly(older);
        assertThat(api.get(list + "&test=failing").items("id")).containsExactly(newer.text("/id"));
        assertThat(api.get(list + "&since=" + newer.text("/createdAt")).items("id"))
                .containsExactly(newer.text("/id"));
    }

    @Test
    void aBadRequestSaysWhatToChange() {
        api.post("/diagnostic-runs", "{'device':'%s','test':'smoke'}", device)
                .expectProblem(422, "not-supported", "self-test");
        api.post("/diagnostic-runs", "{'test':0}").expectProblem(400, "invalid-request", "device or binding");
        api.post("/diagnostic-runs", "{'device':'absent','test':0}").expectProblem(404, "device-not-found");
        api.get("/diagnostic-runs/" + UUID.randomUUID()).expectProblem(404, "run-not-found");
    }
}
