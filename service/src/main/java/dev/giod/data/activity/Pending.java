package dev.giod.data.activity;

/** A control block that an {@link Activity} has sent. */
public final class Pending {
    private final Runnable abort;
    private volatile boolean done;

    public Pending(Runnable abort) {
        this.abort = abort;
    }

    public void abort() {
        abort.run();
    }

    void complete() {
        done = true;
    }

    public boolean isDone() {
        return done;
    }
}
