package dev.giod.data.web;

import dev.giod.agent.binding.LiveBinding;
import dev.giod.agent.binding.LiveBindings;
import dev.giod.data.activity.Activities;
import dev.giod.data.activity.Activity;
import dev.giod.data.activity.Span;
import dev.giod.data.activity.Traffic;
import dev.giod.data.activity.TransferSettings;
import dev.giod.engine.channel.Status;
import dev.giod.failure.Failure;
import dev.giod.http.Call;
import dev.giod.http.LeanRoute;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** Joins a call to the data path: finds the caller's binding, and runs the work on the call's event loop. */
@Component
public final class DataCalls {
    private final LiveBindings bindings;
    private final Activities activities;
    private final TransferSettings settings;

    DataCalls(LiveBindings bindings, Activities activities, TransferSettings settings) {
        this.bindings = bindings;
        this.activities = activities;
        this.settings = settings;
    }

    /** What the query's {@code offset} and {@code length} select on a device of this size. */
    static Span spanOf(Call call, long sizeBytes) {
        long offset = call.queryLong("offset").orElse(0);
        return Span.within(offset, call.queryLong("length").orElse(Math.max(0, sizeBytes - offset)), sizeBytes);
    }

    /** A route on the binding whose id is in its path. */
    public LeanRoute route(String operationId, BiFunction<Call, LiveBinding, Mono<Void>> handler) {
        return LeanRoute.of(operationId, call -> {
            Silence.limit(call.socket(), settings.idleTimeout());
            return bindings.use(call.pathVariable("id"), call.caller())
                    .flatMap(binding ->
                            handler.apply(call, operationId.endsWith("Transfer") ? binding : withData(binding)));
        });
    }

    private static LiveBinding withData(LiveBinding binding) {
        if (binding.description().isSwitch()) {
            throw Failure.of(
                    Status.NOT_SUPPORTED,
                    binding.device()
                            + (binding.isBoard()
                                    ? " is a board, and has no data of its own. Use the binding of one of its members."
                                    : " is a switch, and has no data. Set its position or its power."));
        }
        return binding;
    }

    public <T> Mono<T> run(Call call, LiveBinding binding, Function<Activity, Mono<T>> work) {
        return activities.run(call.socket().eventLoop(), binding, work);
    }

    /** As {@link #run}, shown on the binding and abortable by the query's {@code transferId}. */
    <T> Mono<T> runShown(Call call, LiveBinding binding, String op, Function<Activity, Mono<T>> work) {
        return run(call, binding, activity -> {
            activities.show(activity, op, call.query("transferId").orElse(null));
            return work.apply(activity);
        });
    }

    Mono<Void> abort(Call call, LiveBinding binding) {
        activities.abort(binding, call.pathVariable("transferId"));
        return call.response().status(204).send();
    }

    Traffic traffic(LiveBinding binding) {
        return activities.traffic(binding);
    }
}
