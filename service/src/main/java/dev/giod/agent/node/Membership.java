package dev.giod.agent.node;

import static java.util.Objects.requireNonNull;

import dev.giod.background.Background;
import dev.giod.database.Connections;
import dev.giod.failure.Causes;
import dev.giod.failure.Failure;
import dev.giod.home.DataDirectory;
import dev.giod.scheduler.node.NodeSettings;
import dev.giod.scheduler.node.ThisNode;
import dev.giod.start.StartRefused;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.availability.AvailabilityChangeEvent;
import org.springframework.boot.availability.LivenessState;
import org.springframework.boot.availability.ReadinessState;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;
import reactor.util.retry.Retry;

/** Claims this node's name, keeps it with heartbeats, and gives up nodes that are silent. */
@Component
@Order(Membership.ORDER)
public final class Membership implements ApplicationRunner {
    /** Runners that need the node to be online come after this. */
    public static final int ORDER = 100;

    private static final Logger log = LoggerFactory.getLogger(Membership.class);
    private static final int BEATS_PER_TIMEOUT = 5;
    private static final Duration FAREWELL_TIMEOUT = Duration.ofSeconds(3);
    private static final Duration CLAIM_RETRY_DELAY = Duration.ofSeconds(1);

    /** On a slow or busy machine, a JVM's first connection can take longer than a request may. */
    private static final int CLAIM_RETRIES = 5;

    private static final long NOT_A_MEMBER = 0;

    private final MembershipRepository repository;
    private final ThisNode self;
    private final NodeSettings settings;
    private final DataDirectory home;
    private final Environment environment;
    private final ApplicationEventPublisher publisher;
    private final Background background;
    private final AtomicBoolean givingUp = new AtomicBoolean();

    private volatile long generation = NOT_A_MEMBER;
    private volatile long steadySinceNanos;
    private volatile boolean cutOff;

    Membership(
            MembershipRepository repository,
            ThisNode self,
            NodeSettings settings,
            DataDirectory home,
            Environment environment,
            ApplicationEventPublisher publisher,
            Background background) {
        this.repository = repository;
        this.self = self;
        this.settings = settings;
        this.home = home;
        this.environment = environment;
        this.publisher = publisher;
        this.background = background;
    }

    @Override
    public void run(ApplicationArguments arguments) {
        long sentNanos = System.nanoTime();
        generation = requireNonNull(Mono.defer(() -> repository.claim(
                        self.name(),
                        url(),
                        home.identity(),
                        self.instance(),
                        settings.timeout().toMillis()))
                .retryWhen(Retry.fixedDelay(CLAIM_RETRIES, CLAIM_RETRY_DELAY)
                        .filter(Failure::isTransient)
                        .onRetryExhaustedThrow((retry, last) -> last.failure()))
                .onErrorMap(error -> new StartRefused(Causes.explain(error), error))
                .block());
        steadySinceNanos = sentNanos;
        self.heardUntil(sentNanos + settings.timeout().toNanos());
        self.rememberIn(home);
        background.every(settings.timeout().dividedBy(BEATS_PER_TIMEOUT), "The heartbeat", this::beat);
    }

    /** Tells the others that this process has closed its devices. Without a database they find out by its silence. */
    public void leave() {
        if (generation != NOT_A_MEMBER) {
            generation = NOT_A_MEMBER;
            repository
                    .stop(self.instance())
                    .timeout(FAREWELL_TIMEOUT)
                    .onErrorComplete()
                    .block();
        }
    }

    private Mono<Void> beat() {
        if (generation == NOT_A_MEMBER) {
            return Mono.empty();
        }
        long sentNanos = System.nanoTime();
        return Connections.reserved(repository.beat(self.instance()))
                .doOnError(this::noteOutage)
                .switchIfEmpty(Mono.fromRunnable(this::noteReplaced))
                .doOnNext(current -> {
                    noteHeard(sentNanos, current);
                    giveUpSilentNode(TimeUnit.NANOSECONDS.toMillis(sentNanos - steadySinceNanos));
                })
                .then();
    }

    /** It waits for pools, so the next heartbeat does not wait for it. */
    private void giveUpSilentNode(long steadyMillis) {
        if (givingUp.compareAndSet(false, true)) {
            background.begin(
                    "Giving up a silent node",
                    repository.giveUpSilentNode(steadyMillis).doFinally(signal -> givingUp.set(false)));
        }
    }

    private void noteHeard(long sentNanos, long current) {
        if (cutOff || !self.isHeard()) {
            steadySinceNanos = sentNanos;
        }
        if (cutOff) {
            cutOff = false;
            log.info("The database answers again.");
        }
        self.heardUntil(sentNanos + settings.timeout().toNanos());
        if (current != generation) {
            generation = current;
            publisher.publishEvent(NodeChange.RETURNED);
        }
    }

    private void noteOutage(Throwable error) {
        if (!cutOff && !background.isStopping()) {
            log.warn("{} Bindings work only until they expire.", Causes.explain(error));
        }
        cutOff = true;
    }

    private void noteReplaced() {
        if (generation == NOT_A_MEMBER) {
            return;
        }
        generation = NOT_A_MEMBER;
        log.error("Another process has taken the node name {}, so this one serves no devices. Stop it.", self.name());
        self.heardUntil(System.nanoTime());
        publisher.publishEvent(NodeChange.REPLACED);
        AvailabilityChangeEvent.publish(publisher, this, ReadinessState.REFUSING_TRAFFIC);
        AvailabilityChangeEvent.publish(publisher, this, LivenessState.BROKEN);
    }

    private String url() {
        String given = settings.url();
        if (given != null && !given.isEmpty()) {
            return given;
        }
        String address = environment.getProperty("server.address", "");
        String host = Set.of("", "0.0.0.0", "::").contains(address) ? ThisNode.hostName() : address;
        boolean tls = environment.getProperty("server.ssl.enabled", Boolean.class, true)
                && Stream.of("bundle", "certificate", "key-store")
                        .anyMatch(key -> environment.containsProperty("server.ssl." + key));
        return (tls ? "https://" : "http://")
                + (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host)
                + ":" + environment.getRequiredProperty("local.server.port");
    }
}
