package dev.giod.agent.flash;

import dev.giod.agent.binding.LiveBindings;
import dev.giod.api.model.Flash;
import dev.giod.api.model.FlashList;
import dev.giod.api.model.FlashRequest;
import dev.giod.api.model.FlashState;
import dev.giod.database.Notifications;
import dev.giod.http.Call;
import dev.giod.http.LeanRoute;
import dev.giod.http.Problem;
import dev.giod.naming.Names;
import java.time.Duration;
import java.util.UUID;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import reactor.core.publisher.Mono;

/** The operations on flashes. Only making one needs the device's node. */
@Configuration(proxyBeanMethods = false)
class FlashRoutes {
    private static final Duration WAITING_PAUSE = Duration.ofSeconds(2);

    private final FlashRepository repository;

    FlashRoutes(FlashRepository repository) {
        this.repository = repository;
    }

    @Bean
    FlashJobs.Problems flashProblems() {
        return error -> Problem.from(error).body();
    }

    @Bean
    LeanRoute createFlash(LiveBindings bindings, FlashJobs jobs) {
        return LeanRoute.of(
                "createFlash",
                call -> call.readJson(FlashRequest.class)
                        .flatMap(request -> bindings.use(call.pathVariable("id"), call.caller())
                                .flatMap(binding -> jobs.start(
                                        binding,
                                        request,
                                        call.caller(),
                                        call.request().requestHeaders().get("Idempotency-Key"))))
                        .flatMap(flash -> {
                            call.response().header("Location", "/api/v1/flashes/" + flash.getId());
                            return call.writeJson(202, flash);
                        }));
    }

    @Bean
    LeanRoute getFlash(Notifications notifications, FlashJobs jobs) {
        return LeanRoute.of("getFlash", call -> {
            UUID id = idIn(call);
            Duration wait = Duration.ofSeconds(call.queryLong("waitSeconds").orElse(0));
            Mono<Flash> read = Mono.defer(() -> repository.find(id))
                    .switchIfEmpty(Mono.error(() -> Names.unknown("flash", id.toString())));
            return notifications
                    .poll(
                            "flash",
                            id,
                            wait,
                            round -> read,
                            flash -> flash.getState() != FlashState.RUNNING,
                            flash -> WAITING_PAUSE)
                    .flatMap(flash -> call.writeJson(200, jobs.withProgress(flash)));
        });
    }

    @Bean
    LeanRoute abortFlash() {
        return LeanRoute.of(
                "abortFlash",
                call -> repository
                        .abort(call.caller(), idIn(call))
                        .then(Mono.defer(() -> call.response().status(204).send())));
    }

    @Bean
    LeanRoute listFlashes() {
        return LeanRoute.of(
                "listFlashes",
                call -> repository
                        .page(
                                call.query("device").orElse(null),
                                call.query("pool").orElse(null),
                                call.query("limit").map(Integer::valueOf).orElse(null),
                                call.query("cursor").orElse(null))
                        .flatMap(page -> call.writePage(new FlashList(page.items()).next(page.next()))));
    }

    private static UUID idIn(Call call) {
        return Names.id("flash", call.pathVariable("id"));
    }
}
