package dev.giod.http;

import dev.giod.failure.OnAnotherNode;
import dev.giod.http.forward.Forwarder;
import dev.giod.testing.AnswerCheck;
import dev.giod.testing.Api;
import dev.giod.testing.TestDatabase;
import dev.giod.testing.TestNode;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import reactor.core.publisher.Mono;

/** A node where a test answers three operations itself, and which can forward them to itself as their owner. */
final class ScriptedNode {
    /** A lean route reads its own body, so a test can stream any to this one. */
    static final String RAW_PATH = "/diagnostic-runs";

    static final Duration FORWARDING_TIMEOUT = Duration.ofSeconds(4);
    private static ScriptedNode instance;

    private final TestNode node;
    private volatile Function<Call, Mono<Void>> script;
    private volatile String ownerUrl;
    private volatile boolean begun;

    private ScriptedNode() {
        node = TestNode.start(
                TestDatabase.fresh(),
                List.of(
                        LeanRoute.of("listPools", this::serve),
                        LeanRoute.of("createRun", this::serve),
                        LeanRoute.of(
                                "putPool",
                                call -> forwards(call)
                                        ? call.readJson(Object.class, 1024).then(Mono.defer(() -> serve(call)))
                                        : serve(call))),
                "giod.forwarding.timeout=" + FORWARDING_TIMEOUT.toSeconds());
        AnswerCheck.exempt(node.url());
    }

    static synchronized ScriptedNode get() {
        if (instance == null) {
            instance = new ScriptedNode();
        }
        instance.forwardTo(null);
        return instance;
    }

    void answer(Function<Call, Mono<Void>> newScript) {
        begun = false;
        script = newScript;
    }

    void forwardTo(String url) {
        ownerUrl = url;
    }

    boolean hasAnswerBegun() {
        return begun;
    }

    Api api() {
        return node.api();
    }

    int port() {
        return node.port();
    }

    private boolean forwards(Call call) {
        return ownerUrl != null && !call.request().requestHeaders().contains(Forwarder.FORWARDED);
    }

    private Mono<Void> serve(Call call) {
        if (forwards(call)) {
            return Mono.error(new OnAnotherNode("owner", ownerUrl));
        }
        Mono<Void> answer = script.apply(call);
        begun = true;
        return answer;
    }
}
