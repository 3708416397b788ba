package dev.giod.cli.console;

import dev.giod.cli.api.DataApi;
import dev.giod.cli.binding.HeldBinding;
import dev.giod.cli.client.Disconnection;
import dev.giod.cli.client.Refusal;
import dev.giod.cli.exit.Failure;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Types a file or a pipe on a console. A WebSocket says nothing of what the line has taken, so each piece goes in a write
 * of its own, whose answer does.
 */
public final class PipedInput {
    private static final int PIECE_BYTES = 16 << 10;

    /** The service gives these before it has written a byte. */
    private static final Set<String> NOT_BEGUN = Set.of(
            "node-starting",
            "node-offline",
            "device-not-open",
            "database-unavailable",
            "node-busy",
            "too-many-streams");

    private final HeldBinding held;
    private final AtomicLong takenBytes = new AtomicLong();
    private final AtomicLong readBytes = new AtomicLong();
    private volatile boolean allSent;

    /** Types all of these bytes, or fails and says how many the console took. */
    public static void type(HeldBinding held, byte[] bytes) {
        var input = new PipedInput(held);
        try {
            input.send(new ByteArrayInputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (Failure failure) {
            throw input.counted(failure);
        }
    }

    PipedInput(HeldBinding held) {
        this.held = held;
    }

    /** Returns when the line has sent the last byte. */
    void send(InputStream input) throws IOException {
        byte[] piece = new byte[PIECE_BYTES];
        for (int count = input.read(piece); count >= 0; count = input.read(piece)) {
            int length = count;
            readBytes.addAndGet(length);
            held.patientService().persist(() -> write(ByteBuffer.wrap(piece, 0, length)));
        }
        held.patientService().persist(() -> {
            held.awaitSent();
            return true;
        });
        allSent = true;
    }

    /** The same failure, which also says how far the input came. */
    Failure counted(Failure failure) {
        return allSent
                ? failure
                : failure.and("the console is known to have taken " + takenBytes + " of the " + readBytes
                        + " bytes read so far");
    }

    private long write(ByteBuffer bytes) {
        try {
            var written = held.patientService()
                    .upload(DataApi.writeData(held.id()), into -> copy(bytes, into), bytes.remaining());
            return takenBytes.addAndGet(written.bytesWritten());
        } catch (Failure failure) {
            // A command that is typed twice does more harm than one that is lost, so only what never began is repeated.
            boolean neverBegan = failure instanceof Disconnection lost
                    ? !lost.wasConnected()
                    : failure instanceof Refusal refusal && NOT_BEGUN.contains(refusal.code());
            throw neverBegan ? failure : new Failure(failure.status(), failure.sentence());
        }
    }

    private static int copy(ByteBuffer from, ByteBuffer into) {
        int count = Math.min(from.remaining(), into.remaining());
        into.put(from.slice(from.position(), count));
        from.position(from.position() + count);
        return count == 0 ? -1 : count;
    }
}
