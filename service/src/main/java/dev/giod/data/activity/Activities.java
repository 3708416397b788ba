package dev.giod.data.activity;

import dev.giod.agent.binding.LiveBinding;
import dev.giod.engine.channel.Status;
import dev.giod.failure.Failure;
import io.micrometer.core.instrument.MeterRegistry;
import io.netty.channel.EventLoop;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** Starts {@link Activity activities}, and finds them again by their ids. */
@Component
public final class Activities {
    private final TransferSettings settings;
    private final MeterRegistry meters;

    private record Running(Map<String, Activity> byId) {}

    Activities(TransferSettings settings, MeterRegistry meters) {
        this.settings = settings;
        this.meters = meters;
    }

    public Traffic traffic(LiveBinding binding) {
        return Traffic.of(binding, meters);
    }

    /** Runs {@code work} on that event loop. Whatever the activity owns is closed when it ends, however it ends, and before the result is passed on. */
    public <T> Mono<T> run(EventLoop loop, LiveBinding binding, Function<Activity, Mono<T>> work) {
        return Mono.using(
                () -> new Activity(loop, binding, settings.idleTimeout(), traffic(binding)),
                activity -> activity.begin().then(Mono.defer(() -> work.apply(activity))),
                Activity::close);
    }

    /** Shows the activity on its binding, where its id can abort it. Without a given id it gets a random one. */
    public void show(Activity activity, String op, @Nullable String givenId) {
        String id = givenId == null
                ? HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong())
                : givenId;
        Map<String, Activity> running = running(activity.binding());
        if (running.putIfAbsent(id, activity) != null) {
            throw Failure.conflict(
                    "transfer-id-in-use",
                    "The transfer " + id + " is still running. Use another transferId, or abort it with DELETE"
                            + " /api/v1/bindings/{id}/transfers/" + id + ".");
        }
        activity.own(() -> running.remove(id));
        Runnable hide =
                activity.binding().showProgress(() -> activity.progress().report(id, op));
        activity.own(hide::run);
    }

    public void abort(LiveBinding binding, String transferId) {
        Activity activity = running(binding).get(transferId);
        if (activity == null) {
            throw Failure.notFound(
                    "transfer-not-found",
                    "No transfer with this id is running. It may have finished; the binding lists those that run.");
        }
        activity.stop(Failure.of(Status.ABORTED, "The transfer was aborted on request."));
    }

    private static Map<String, Activity> running(LiveBinding binding) {
        return binding.keep(Running.class, () -> new Running(new ConcurrentHashMap<>()))
                .byId();
    }
}
