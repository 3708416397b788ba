package dev.giod.scheduler.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.Lab;
import dev.giod.testing.Scratch;
import dev.giod.testing.TestNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A run that names a pool, and the clean-up after a binding that only read. */
class PoolRunsTest {
    private static final String IF_WRITTEN = "'cleanupOnlyIfWritten':true";
    private static final String IMAGE = "{\"sizeBytes\":65536}";

    private final Lab lab = Lab.withRules("{'cleanup':'zero'}");
    private final Api api = lab.api();

    @Test
    void takesAFreeDeviceThatMatchesAndHasTheTestAndThenTheShortestQueue() {
        lab.addMemory("{'kind':'a'}");
        lab.add("disk", IMAGE, "{}");
        String held = lab.add("disk", IMAGE, "{\"kind\":\"a\"}");
        String free = lab.add("disk", IMAGE, "{\"kind\":\"a\"}");
        api.post("/bindings", "{'device':'%s'}", held).expect(201);
        String scan = "'selector':'kind=a','test':'surface-scan'";

        Answer first = run(scan).expect(202);

        assertThat(first.text("/device")).isEqualTo(free);
        assertThat(api.get("/diagnostic-runs/" + first.text("/id") + "?waitSeconds=80")
                        .text("/state"))
                .isEqualTo("passed");
        api.post("/bindings", "{'device':'%s'}", free).expect(201);
        Answer second = run(scan + ",'priority':7,'note':'Mine'").expect(202);
        assertThat(List.of(second.text("/device"), run(scan).text("/device"))).containsExactlyInAnyOrder(held, free);
        assertThat(lab.binding(second.text("/binding")).body()).contains("\"priority\":7", "Mine");
    }

    @Test
    void aDestructiveTestNeedsThePoolsNameOrTakesOnlyTheDeviceThatIsNamed() {
        String first = lab.add("disk", IMAGE, "{}");
        String second = lab.add("disk", IMAGE, "{}");
        String outsider = new Lab(api).add("disk", IMAGE, "{}");

        run("'test':'burn-in'").expectProblem(400, "confirmation-needed", '"' + lab.pool() + '"');
        run("'test':'burn-in','confirm':'" + outsider + "'").expectProblem(400, "confirmation-needed");

        assertThat(api.get("/bindings?pool=" + lab.pool()).items("id")).isEmpty();
        assertThat(run("'test':'burn-in','confirm':'" + second + "'")
                        .expect(202)
                        .text("/device"))
                .isEqualTo(second);
        assertThat(run("'test':'burn-in','confirm':'" + lab.pool() + "'")
                        .expect(202)
                        .text("/device"))
                .isEqualTo(first);
    }

    @Test
    void saysWhyNoDeviceCanBeTested() {
        String device = lab.addMemory();

        run("'test':0,'selector':'absent'").expectProblem(400, "no-matching-device");
        run("'test':'smart'").expectProblem(422, "not-supported", "self-test");
        run("'test':0,'device':'" + device + "'").expectProblem(400, "invalid-request");
        api.post("/diagnostic-runs", "{'pool':'absent','test':0}").expectProblem(404, "pool-not-found");
        api.asNew("operator", "another")
                .post("/diagnostic-runs", "{'pool':'%s','test':0}", lab.pool())
                .expectProblem(403, "forbidden");
        api.put("/devices/" + device + "/maintenance", "{}").expect(200);
        run("'test':0").expectProblem(409, "no-device-available", "out of service");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'op':'READ','size':1}                       | 7
            {'op':'WRITE','offset':9,'data':'AQ=='}      | 0
            {'op':'ZERO','offset':9}                     | 0
            {'op':'DISCARD','offset':9}                  | 0
            """)
    void aBindingThatAsksForItIsWipedAfterOnlyIfItWrote(String transfer, byte first) throws IOException {
        Path image = Files.write(Scratch.allowedFile("image"), new byte[] {7, 7, 7, 7, 7, 7, 7, 7, 7, 7});
        String device = lab.add("disk", "{\"path\":\"" + image + "\"}", "{}");
        String binding = lab.bind(IF_WRITTEN);
        api.post("/bindings/" + binding + "/transfers", transfer).expect(200);

        lab.release(binding);

        lab.awaitState(device, "available");
        assertThat(Files.readAllBytes(image)).startsWith(first);
    }

    @Test
    void whatWasWrittenBeforeARestartIsWipedThoughTheNewProcessSawNoWrite() {
        try (TestNode node = TestNode.start()) {
            var own = new Lab(node.api());
            own.api().put("/pools/" + own.pool(), "{'cleanup':'zero'}").expect(201);
            String device = own.add("disk", IMAGE, "{}");
            String binding = own.bind(IF_WRITTEN);
            own.write(binding, 0, new byte[] {7}).send().expect(200);
            node.restart();

            own.release(binding);

            own.awaitState(device, "available");
            assertThat(own.readAll(own.bind())).containsOnly(0);
        }
    }

    private Answer run(String fields) {
        return api.post("/diagnostic-runs", "{'pool':'" + lab.pool() + "'," + fields + "}");
    }
}
