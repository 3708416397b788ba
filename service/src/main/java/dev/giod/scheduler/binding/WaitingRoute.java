package dev.giod.scheduler.binding;

import dev.giod.http.Call;
import dev.giod.http.LeanRoute;
import dev.giod.naming.Names;
import java.time.Duration;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** A waiter's long poll. On a lean route it takes less time and memory, so a node has room for thousands. */
@Component
final class WaitingRoute implements LeanRoute {
    /** bench/limits measures it. */
    private static final int HEAP_BYTES = 10 << 10;

    private final BindingService bindings;

    WaitingRoute(BindingService bindings) {
        this.bindings = bindings;
    }

    @Override
    public String operationId() {
        return "getBinding";
    }

    @Override
    public boolean accepts(Call call) {
        return call.queryLong("waitSeconds").orElse(0) > 0;
    }

    @Override
    public int heapBytes() {
        return HEAP_BYTES;
    }

    @Override
    public Mono<Void> handle(Call call) {
        Duration wait = Duration.ofSeconds(call.queryLong("waitSeconds").orElseThrow());
        return bindings.await(call.caller(), Names.id("binding", call.pathVariable("id")), wait)
                .flatMap(binding -> call.writeJson(200, binding));
    }
}
