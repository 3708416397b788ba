package dev.giod.engine.region;

import dev.giod.engine.channel.Channel;
import dev.giod.engine.channel.Event;
import dev.giod.engine.channel.Status;
import dev.giod.engine.driver.Driver;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A region: its present opening, its condition and its bindings.
 *
 * <p>One lock guards these and the opening's mailbox, so that admitting a transfer is a single step. No driver is ever called while it is held, and of a client only its guard.
 */
final class DeviceRegion implements Region {
    private static final Condition CLOSED =
            new Condition(Condition.State.CLOSED, Status.TERMINATED, "The device was closed.");

    final Object lock = new Object();
    final Environment environment;
    final Bindings bindings = new Bindings();
    final Outbox outbox = new Outbox();
    final Redactor redactor = new Redactor();
    final Storage storage;

    private final String name;
    private final Lifecycle lifecycle;
    private final List<Watcher> watchers = new CopyOnWriteArrayList<>();
    private final AtomicBoolean probeDue = new AtomicBoolean();
    private volatile @Nullable Opening opening;
    private volatile @Nullable Description description;
    private volatile Condition condition = Failures.unplugged("The device is being opened.");

    DeviceRegion(Environment environment, DeviceSpec spec, Driver driver, Runnable onClosed) {
        this.environment = environment;
        this.name = spec.name();
        this.storage = new Storage(environment.storageOf(spec.storageId()), redactor);
        this.lifecycle = new Lifecycle(this, spec, driver, onClosed);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Optional<Description> description() {
        return Optional.ofNullable(description);
    }

    @Override
    public int sectorBytes() {
        Opening current = opening;
        return current == null ? 0 : current.sectorBytes();
    }

    @Override
    public Condition condition() {
        return condition;
    }

    @Override
    public Runnable watch(Consumer<Condition> listener) {
        var watcher = new Watcher(listener);
        synchronized (lock) {
            watchers.add(watcher);
            watcher.tell(condition);
        }
        outbox.deliver();
        return () -> watchers.remove(watcher);
    }

    @Override
    public boolean awaitsConfirmation() {
        return lifecycle.awaitsConfirmation();
    }

    @Override
    public CompletionStage<Void> confirm() {
        return lifecycle.confirm();
    }

    @Override
    public void recheck() {
        probeSoon();
        lifecycle.retryNow();
    }

    @Override
    public void reopen() {
        Opening current = opening;
        if (current != null) {
            takeDown(current, Failures.unplugged("The device is being opened again."));
        }
    }

    @Override
    public Channel connect() {
        return new RegionChannel(this);
    }

    @Override
    public <T> Optional<T> capability(Class<T> type) {
        return storage.find(type);
    }

    @Override
    public CompletionStage<Void> close() {
        Opening last;
        List<Binding> bound;
        synchronized (lock) {
            if (isClosed()) {
                return lifecycle.closed().minimalCompletionStage();
            }
            last = opening;
            bound = bindings.all();
            change(CLOSED);
        }
        if (last != null) {
            takeDown(last, CLOSED);
        }
        var drained = bound.stream().map(binding -> binding.end(Nak.of(CLOSED)));
        lifecycle.close(CompletableFuture.allOf(drained.toArray(CompletableFuture[]::new)));
        outbox.deliver();
        return lifecycle.closed().minimalCompletionStage();
    }

    Lifecycle lifecycle() {
        return lifecycle;
    }

    boolean isClosed() {
        return condition.state() == Condition.State.CLOSED;
    }

    @Nullable
    Opening opening() {
        return opening;
    }

    /** Puts a new opening to work, unless the region was closed meanwhile. */
    boolean bringUp(Opening fresh) {
        synchronized (lock) {
            if (isClosed()) {
                return false;
            }
            opening = fresh;
            description = fresh.description();
            lifecycle.registered();
            fresh.context().serve(fresh);
            change(fresh.context().lineCondition());
        }
        outbox.deliver();
        return true;
    }

    /** Ends an opening: naks all that it holds, and lets it close once its running calls have returned. */
    void takeDown(Opening failed, Condition why) {
        Runnable naks;
        synchronized (lock) {
            if (opening != failed) {
                return;
            }
            opening = null;
            change(why);
            naks = failed.mailbox().shutDown(why);
        }
        naks.run();
        outbox.deliver();
    }

    /** Changes the condition if {@code expected} is still the opening, or if both are null. */
    void report(@Nullable Opening expected, Condition next) {
        synchronized (lock) {
            if (opening == expected) {
                change(next);
            }
        }
        outbox.deliver();
    }

    void checkForHang() {
        Opening current = opening;
        Duration threshold = environment.settings().hangThreshold();
        if (current != null && current.mailbox().hasHungCall(threshold.toNanos())) {
            takeDown(current, Failures.hung(threshold));
        }
    }

    void probeSoon() {
        if (opening != null && probeDue.compareAndSet(false, true)) {
            environment.lifecycleExecutor().execute(() -> {
                probeDue.set(false);
                Opening current = opening;
                if (current != null) {
                    current.mailbox().runIfIdle(new DriverJob(current.device()::probe, () -> {}));
                }
            });
        }
    }

    private void change(Condition said) {
        Condition next = redactor.condition(said);
        Condition last = condition;
        if (isClosed() || last.equals(next)) {
            return;
        }
        condition = next;
        watchers.forEach(watcher -> watcher.tell(next));
        if (last.isUp() != next.isUp()) {
            bindings.emit(next.isUp() ? Event.UP : Event.DOWN, next.reason().getBytes(StandardCharsets.UTF_8));
        }
    }

    private final class Watcher {
        private final Consumer<Condition> listener;

        Watcher(Consumer<Condition> listener) {
            this.listener = listener;
        }

        void tell(Condition news) {
            outbox.add(() -> {
                if (watchers.contains(this)) {
                    listener.accept(news);
                }
            });
        }
    }
}
