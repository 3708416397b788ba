package dev.giod.cli.binding;

import dev.giod.cli.api.BindingsApi;
import dev.giod.cli.client.Refusal;
import dev.giod.cli.client.Service;
import dev.giod.cli.exit.DaemonThreads;
import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.model.Binding;
import dev.giod.cli.model.BindingState;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** Renews a binding in the background, and notices when it is lost. It goes by durations, since clocks differ. */
final class Renewal {
    /** How soon the end of a binding is noticed, at the latest. */
    private static final Duration LOOK_EVERY = Duration.ofSeconds(2);

    private static final int RENEWALS_PER_TTL = 3;

    private final Service service;
    private final Binding binding;
    private final Duration ttl;
    private final Duration renewEvery;
    private final CompletableFuture<Failure> loss;
    /** When the last renewal that succeeded was sent. The binding lasts for no more than its TTL from about then. */
    private volatile long renewedAtNanos = System.nanoTime();

    Renewal(Service service, Binding binding, CompletableFuture<Failure> loss) {
        this.binding = binding;
        this.ttl = Duration.ofSeconds(binding.ttlSeconds());
        this.renewEvery = ttl.dividedBy(RENEWALS_PER_TTL);
        this.service = service.withPatience(shorter(service.patience(), ttl.dividedBy(2)));
        this.loss = loss;
    }

    static Failure ended(Binding binding) {
        String reason = String.valueOf(binding.endReason());
        String why = switch (reason) {
            case "released" -> "it was released";
            case "revoked" -> "an admin ended it";
            case "expired", "lapsed" -> "it was not renewed in time";
            case "max-hold" -> "it reached the pool's maxHoldSeconds";
            case "unsatisfiable" -> "no device is left that it could have";
            case "refused" -> "the device is gone, or is another one";
            default -> reason;
        };
        return new Failure(ExitStatus.BINDING_LOST, "The binding " + binding.id() + " has ended: " + why + ".");
    }

    void start() {
        DaemonThreads.start("renewal", this::renewUntilLost);
        DaemonThreads.start("expiry", this::awaitExpiry);
    }

    private void renewUntilLost() {
        // A borrowed binding may be about to expire, so the first call renews.
        boolean due = true;
        while (!loss.isDone()) {
            look(due);
            DaemonThreads.sleep(shorter(LOOK_EVERY, renewEvery.dividedBy(2)));
            due = sinceRenewal().compareTo(renewEvery) >= 0;
        }
    }

    private void look(boolean renew) {
        long sentAtNanos = System.nanoTime();
        try {
            Binding now = renew
                    ? service.call(BindingsApi.renewBinding(binding.id()))
                    : service.call(BindingsApi.getBinding(binding.id()));
            if (now.state().equals(BindingState.ENDED)) {
                loss.complete(ended(now));
            } else if (renew) {
                renewedAtNanos = sentAtNanos;
            }
        } catch (Failure failure) {
            if (failure instanceof Refusal && failure.status() != ExitStatus.UNAVAILABLE) {
                loss.complete(failure);
            }
        }
    }

    private void awaitExpiry() {
        while (!loss.isDone() && sinceRenewal().compareTo(ttl) < 0) {
            DaemonThreads.sleep(ttl.minus(sinceRenewal()).plusMillis(1));
        }
        loss.complete(new Failure(
                ExitStatus.BINDING_LOST,
                "The binding " + binding.id() + " could not be renewed for its TTL of " + ttl.toSeconds()
                        + " s, so someone else may have the device: check the network, or raise --ttl."));
    }

    private Duration sinceRenewal() {
        return Duration.ofNanos(System.nanoTime() - renewedAtNanos);
    }

    private static Duration shorter(Duration one, Duration other) {
        return one.compareTo(other) < 0 ? one : other;
    }
}
