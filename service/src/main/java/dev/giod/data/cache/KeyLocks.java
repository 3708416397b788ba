package dev.giod.data.cache;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Lets one thread at a time work on each key. */
public final class KeyLocks {
    private final Set<String> held = new HashSet<>();

    /** An interrupt ends the wait with a {@link CancellationException}. */
    public <T> T with(String key, Supplier<T> work) {
        lock(key);
        try {
            return work.get();
        } finally {
            unlock(key);
        }
    }

    private synchronized void lock(String key) {
        while (!held.add(key)) {
            try {
                wait();
            } catch (InterruptedException e) {
                throw new CancellationException();
            }
        }
    }

    private synchronized void unlock(String key) {
        held.remove(key);
        notifyAll();
    }
}
