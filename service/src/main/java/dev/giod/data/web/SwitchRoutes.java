package dev.giod.data.web;

import dev.giod.agent.binding.LiveBinding;
import dev.giod.agent.binding.LiveBindings;
import dev.giod.agent.binding.Position;
import dev.giod.agent.binding.SwitchEvents;
import dev.giod.api.model.PositionRequest;
import dev.giod.api.model.Power;
import dev.giod.api.model.PowerRequest;
import dev.giod.background.Shield;
import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import dev.giod.failure.Failure;
import dev.giod.http.Call;
import dev.giod.http.LeanRoute;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import reactor.core.publisher.Mono;

/** The operations of the contract's Switches tag. */
@Configuration(proxyBeanMethods = false)
class SwitchRoutes {
    /** A board keeps its own time off. */
    private static final Duration OUTLET_OFF_TIME = Duration.ofSeconds(1);

    private final LiveBindings bindings;
    private final DataCalls calls;
    private final SwitchEvents events;

    SwitchRoutes(LiveBindings bindings, DataCalls calls, SwitchEvents events) {
        this.bindings = bindings;
        this.calls = calls;
        this.events = events;
    }

    @Bean
    LeanRoute setPower() {
        return LeanRoute.of(
                "setPower",
                call -> powered(call)
                        .flatMap(binding -> call.readJson(PowerRequest.class).flatMap(request -> {
                            PowerRequest.StateEnum state = request.getState();
                            Mono<Void> off =
                                    state == PowerRequest.StateEnum.ON ? Mono.empty() : move(call, binding, "off");
                            Duration pause = state == PowerRequest.StateEnum.CYCLE && !binding.isBoard()
                                    ? OUTLET_OFF_TIME
                                    : Duration.ZERO;
                            return state == PowerRequest.StateEnum.OFF
                                    ? off.then(Mono.just("off"))
                                    : off.then(Mono.delay(pause))
                                            .then(move(call, binding, "on"))
                                            .thenReturn("on");
                        }))
                        .flatMap(state -> call.writeJson(200, new Power(state))));
    }

    @Bean
    LeanRoute getPower() {
        return LeanRoute.of(
                "getPower",
                call -> powered(call)
                        .flatMap(SwitchRoutes::read)
                        .flatMap(state -> call.writeJson(200, new Power(state.orElse("unknown")))));
    }

    @Bean
    LeanRoute setPosition() {
        return LeanRoute.of(
                "setPosition",
                call -> bound(call)
                        .map(SwitchRoutes::requireSwitch)
                        .flatMap(binding -> call.readJson(PositionRequest.class)
                                .delayUntil(request -> move(call, binding, request.getPosition()))
                                .flatMap(request -> answer(call, binding, Optional.of(request.getPosition())))));
    }

    @Bean
    LeanRoute getPosition() {
        return LeanRoute.of(
                "getPosition",
                call -> bound(call)
                        .map(SwitchRoutes::requireSwitch)
                        .flatMap(binding -> read(binding).flatMap(position -> answer(call, binding, position))));
    }

    private Mono<LiveBinding> bound(Call call) {
        return bindings.use(call.pathVariable("id"), call.caller());
    }

    private Mono<LiveBinding> powered(Call call) {
        return bound(call).flatMap(LiveBinding::boardOrSelf).doOnNext(binding -> {
            if (!binding.description().positions().containsAll(List.of("on", "off"))) {
                throw notASwitch(binding.device() + " is neither a board nor a switch with the positions on and off.");
            }
        });
    }

    private static LiveBinding requireSwitch(LiveBinding binding) {
        if (!binding.description().isSwitch()) {
            throw notASwitch(binding.device() + " is not a switch, and has no positions.");
        }
        return binding;
    }

    private static Failure notASwitch(String detail) {
        return Failure.of(Failure.Kind.UNPROCESSABLE, "not-a-switch", detail).withUdiStatus(Status.NOT_SUPPORTED);
    }

    /** It runs to its end although its caller hangs up, so that no board is left half switched. */
    private Mono<Void> move(Call call, LiveBinding binding, String position) {
        return Shield.around(calls.run(call, binding, activity -> activity.perform(Transfer.switchTo(position))))
                .materialize()
                .delayUntil(outcome -> events.stored())
                .dematerialize();
    }

    private static Mono<Optional<String>> read(LiveBinding binding) {
        return Mono.fromFuture(() -> Position.read(binding.channel(), binding.buffers()), true)
                .map(position -> {
                    if (!position.isRead()) {
                        throw binding.failureOf(position.reply());
                    }
                    return position.name();
                });
    }

    private static Mono<Void> answer(Call call, LiveBinding binding, Optional<String> position) {
        return call.writeJson(
                200,
                new dev.giod.api.model.Position(binding.description().positions()).position(position.orElse(null)));
    }
}
