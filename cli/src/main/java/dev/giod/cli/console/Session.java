package dev.giod.cli.console;

import dev.giod.cli.binding.HeldBinding;
import dev.giod.cli.client.Service;
import dev.giod.cli.exit.Cleanup;
import dev.giod.cli.exit.DaemonThreads;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.terminal.Terminal;
import java.io.IOException;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Joins standard input and output to a bound console, across dropped connections, until the user leaves. */
final class Session {
    /** After the end of piped input, output is shown until there has been none for this long. */
    private static final Duration QUIET = Duration.ofSeconds(1);

    private static final Duration RECONNECT_PAUSE = Duration.ofMillis(250);
    private static final Duration MAX_GOODBYE = Duration.ofSeconds(2);
    private static final int READ_BYTES = 4096;
    /** Keys are read ahead of a stalled console, so that the escape key still works. */
    private static final int MAX_UNSENT_READS = 1024;

    private interface Input {
        void send() throws IOException;
    }

    private final Service service;
    private final HeldBinding held;
    private final AtomicLong nextOffset = new AtomicLong(Attachment.AT_THE_CURSOR);
    private final NoticePrinter notices = new NoticePrinter();
    private final Semaphore room = new Semaphore(MAX_UNSENT_READS);
    private final CompletableFuture<Void> done = new CompletableFuture<>();
    private volatile CompletableFuture<WebSocket> socket = new CompletableFuture<>();

    Session(Service service, HeldBinding held) {
        this.service = service;
        this.held = held;
    }

    /** Passes a terminal's keys on until the escape key. {@code onAttached} runs once, before the first is read. */
    void type(Shortcuts shortcuts, Runnable onAttached) {
        run(onAttached, () -> sendKeys(shortcuts));
    }

    /** Sends all of standard input, or fails and says how much of it the console took. */
    void pipe() {
        var input = new PipedInput(held);
        try {
            run(() -> {}, () -> {
                input.send(System.in);
                awaitQuiet();
            });
        } catch (Failure failure) {
            throw input.counted(failure);
        }
    }

    private void run(Runnable onAttached, Input input) {
        Attachment first = attach();
        onAttached.run();
        held.loss().thenAccept(done::completeExceptionally);
        DaemonThreads.start("attachment", () -> stayAttached(first));
        DaemonThreads.start("input", () -> {
            try {
                input.send();
                done.complete(null);
            } catch (IOException e) {
                done.completeExceptionally(Failure.ofFile("read standard input", e));
            } catch (Failure failure) {
                done.completeExceptionally(failure);
            }
        });
        try {
            done.join();
        } catch (CompletionException e) {
            throw (Failure) e.getCause();
        }
    }

    private Attachment attach() {
        var attachment = new Attachment(nextOffset, notices);
        socket.complete(attachment.open(service, held.id()));
        return attachment;
    }

    private void stayAttached(Attachment first) {
        try {
            for (Attachment attachment = first; ; attachment = service.persist(this::attach)) {
                Failure why = attachment.end().join();
                if (!why.isPassing() || done.isDone() || Cleanup.isExiting()) {
                    throw why;
                }
                socket = new CompletableFuture<>();
                Terminal.tell("The connection broke, and is made again: the last keys may be lost.");
                DaemonThreads.sleep(RECONNECT_PAUSE);
            }
        } catch (Failure failure) {
            done.completeExceptionally(failure);
        }
    }

    private void sendKeys(Shortcuts shortcuts) throws IOException {
        var sender = new KeySender();
        byte[] keys = new byte[READ_BYTES];
        int count = System.in.read(keys);
        while (count >= 0 && shortcuts.take(keys, count, sender)) {
            count = System.in.read(keys);
        }
        sender.sent
                .completeOnTimeout(null, MAX_GOODBYE.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    private final class KeySender implements Shortcuts.Sink {
        private CompletableFuture<?> sent = CompletableFuture.completedFuture(null);

        /** A send that fails is not repeated, since a command typed twice does more harm than one that is lost. */
        @Override
        public void type(byte[] keys) {
            if (keys.length > 0) {
                room.acquireUninterruptibly();
                sent = sent.thenCompose(ignored -> socket)
                        .thenCompose(open -> open.sendBinary(ByteBuffer.wrap(keys), true))
                        .handle((open, error) -> makeRoom());
            }
        }

        @Override
        public void then(Runnable action) {
            sent = sent.thenRunAsync(action, work -> DaemonThreads.start("shortcut", work));
        }

        private int makeRoom() {
            room.release();
            return room.availablePermits();
        }
    }

    private void awaitQuiet() {
        long seen;
        do {
            seen = nextOffset.get();
            DaemonThreads.sleep(QUIET);
        } while (nextOffset.get() != seen);
    }
}
