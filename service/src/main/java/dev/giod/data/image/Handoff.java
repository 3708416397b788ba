package dev.giod.data.image;

import dev.giod.data.activity.Activity;
import dev.giod.data.activity.Resource;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A short queue between an event loop, which never waits, and one thread, which does. It owns what it holds. */
final class Handoff<T> implements Resource {
    private final int capacity;
    private final Consumer<T> dispose;
    private final Queue<T> items = new ArrayDeque<>();
    private boolean finished;
    private boolean closed;

    Handoff(int capacity, Consumer<T> dispose) {
        this.capacity = capacity;
        this.dispose = dispose;
    }

    synchronized boolean hasRoom() {
        return items.size() < capacity;
    }

    /** Takes over the item. It does not wait if {@link #hasRoom} was true. */
    void put(T item) {
        synchronized (this) {
            while (!closed && !hasRoom()) {
                pause(Activity.TICK);
            }
            if (!closed) {
                items.add(item);
                notifyAll();
                return;
            }
        }
        dispose.accept(item);
        throw new CancellationException();
    }

    synchronized @Nullable T poll() {
        notifyAll();
        return items.poll();
    }

    /** The next item, or null if none came in this time or none will. */
    synchronized @Nullable T poll(Duration patience) {
        if (items.isEmpty() && !finished && !closed) {
            pause(patience);
        }
        if (closed) {
            throw new CancellationException();
        }
        return items.poll();
    }

    synchronized void finish() {
        finished = true;
        notifyAll();
    }

    synchronized boolean isExhausted() {
        return finished && items.isEmpty();
    }

    @Override
    public void close() {
        List<T> left;
        synchronized (this) {
            closed = true;
            left = List.copyOf(items);
            items.clear();
            notifyAll();
        }
        left.forEach(dispose);
    }

    /** The thread is interrupted only after both of its queues were closed, which its callers then see. */
    @SuppressWarnings("WaitNotInLoop")
    private void pause(Duration time) {
        try {
            wait(time.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
