package dev.giod.scheduler.health;

import dev.giod.engine.diagnostics.TestReport;
import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.Scratch;
import dev.giod.testing.Shell;
import dev.giod.testing.TestDatabase;
import dev.giod.testing.TestNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** The node that the tests of health share: it has scripted devices, a webhook, and a smartctl that reads files. */
public final class Clinic {
    static final Receiver RECEIVER = new Receiver();

    /** smartctl prints the file here that has the name of its device, such as {@code loop3}. */
    static final Path SMART_REPORTS = Scratch.folder("smart");

    public static final TestNode NODE = start(TestDatabase.fresh(), "giod.node.name=lab-a");
    public static final Api API = NODE.api();

    private Clinic() {}

    static TestNode start(TestDatabase database, String... settings) {
        Path smartctl = Scratch.folder("tools").resolve("smartctl");
        Shell.run("""
                printf '#!/bin/bash\\nexec cat "%s/$(basename "${@: -1}")"\\n' >%2$s; chmod +x %2$s
                """.formatted(SMART_REPORTS, smartctl));
        Stream<String> own = Stream.of(
                "giod.diagnostics.smartctl=" + smartctl,
                "giod.webhook.url=" + RECEIVER.url(),
                "giod.webhook.secret=" + Receiver.SECRET);
        return TestNode.start(
                database,
                List.of(new ScriptedDriver()),
                Stream.concat(own, Stream.of(settings)).toArray(String[]::new));
    }

    public static ConditionFactory await() {
        return Awaitility.await().atMost(Api.PATIENCE).pollInterval(Duration.ofMillis(20));
    }

    /** A new scripted device in a pool of its own. */
    public static String device() {
        return deviceIn(Scratch.name("pool"));
    }

    public static String deviceIn(String pool) {
        return deviceOn(API, pool);
    }

    static String deviceOn(Api node, String pool) {
        String name = Scratch.name("device");
        node.put("/devices/" + name, "{'driver':'scripted','pool':'%s'}", pool).expect(201);
        return name;
    }

    public static Answer show(String device) {
        return API.get("/devices/" + device).expect(200);
    }

    public static void awaitState(String device, String state) {
        await().until(() -> show(device).text("/state"), state::equals);
    }

    /** Runs a test to its end, and waits until it has let the device go. */
    public static Answer run(String device, String test, String params) {
        String id = API.post("/diagnostic-runs", "{'device':'%s','test':'%s','params':" + params + "}", device, test)
                .expect(202)
                .text("/id");
        Answer run = API.get("/diagnostic-runs/" + id + "?waitSeconds=80").expect(200);
        await().pollDelay(Duration.ZERO)
                .until(() -> !show(device).text("/state").equals("diagnosing"));
        return run;
    }

    /** Runs a scripted device's test, which ends with this report. */
    public static Answer run(String device, String test, TestReport report) {
        ScriptedDriver.of(device).report = report;
        return run(device, test, "{}");
    }

    public static String bind(String device) {
        return API.post("/bindings", "{'device':'%s'}", device).expect(201).text("/id");
    }

    public static String scrape(Api node) {
        return node.outsideApi("GET", "/actuator/prometheus").send().expect(200).body();
    }

    /** The lines of a scrape that have all of these words. */
    public static List<String> series(Api node, String... words) {
        return scrape(node)
                .lines()
                .filter(line -> !line.startsWith("#") && Stream.of(words).allMatch(line::contains))
                .toList();
    }

    public static String label(String name, String value) {
        return name + "=\"" + value + '"';
    }

    static TestReport warning(String text) {
        return TestReport.passed("It passes.").withWarnings(List.of(text));
    }
}
