package dev.giod.scheduler.binding;

import dev.giod.api.model.Binding;
import dev.giod.api.model.BindingList;
import dev.giod.api.model.BindingRequest;
import dev.giod.api.model.BindingState;
import dev.giod.http.Call;
import dev.giod.http.LeanRoute;
import dev.giod.naming.Names;
import java.time.Duration;
import java.util.UUID;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import reactor.core.publisher.Mono;

/**
 * The operations of the contract's tag Bindings. They are lean routes, since a controller would add a fifth to the work of
 * a bind and double the memory of a waiter.
 */
@Configuration(proxyBeanMethods = false)
class BindingRoutes {
    /** bench/limits measures it. */
    private static final int LOOK_HEAP_BYTES = 10 << 10;

    private final BindingService bindings;

    BindingRoutes(BindingService bindings) {
        this.bindings = bindings;
    }

    @Bean
    LeanRoute createBinding(Grants grants) {
        return LeanRoute.of(
                "createBinding",
                call -> call.readJson(BindingRequest.class)
                        .flatMap(request -> grants.request(
                                call.caller(),
                                request,
                                call.request().requestHeaders().get("Idempotency-Key")))
                        .flatMap(binding -> {
                            call.response().header("Location", "/api/v1/bindings/" + binding.getId());
                            return call.writeJson(binding.getState() == BindingState.QUEUED ? 202 : 201, binding);
                        }));
    }

    @Bean
    LeanRoute getBinding() {
        return LeanRoute.of("getBinding", LOOK_HEAP_BYTES, call -> {
            Duration wait = Duration.ofSeconds(call.queryLong("waitSeconds").orElse(0));
            return answer(call, bindings.await(call.caller(), idIn(call), wait));
        });
    }

    @Bean
    LeanRoute renewBinding() {
        return LeanRoute.of("renewBinding", call -> answer(call, bindings.renew(call.caller(), idIn(call))));
    }

    @Bean
    LeanRoute deleteBinding() {
        return LeanRoute.of(
                "deleteBinding",
                call -> bindings.release(call.caller(), idIn(call))
                        .then(Mono.defer(() -> call.response().status(204).send())));
    }

    @Bean
    LeanRoute listBindings() {
        return LeanRoute.of("listBindings", call -> {
            var filter = new BindingRepository.Filter(
                    call.query("state").map(BindingState::fromValue).orElse(null),
                    call.query("device").orElse(null),
                    call.query("pool").orElse(null),
                    call.query("node").orElse(null),
                    call.query("holder").orElse(null));
            return bindings.list(
                            filter,
                            call.query("limit").map(Integer::valueOf).orElse(null),
                            call.query("cursor").orElse(null))
                    .flatMap(page -> call.writePage(new BindingList(page.items()).next(page.next())));
        });
    }

    private static UUID idIn(Call call) {
        return Names.id("binding", call.pathVariable("id"));
    }

    private static Mono<Void> answer(Call call, Mono<Binding> binding) {
        return binding.flatMap(found -> call.writeJson(200, found));
    }
}
