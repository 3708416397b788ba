package dev.giod.engine.kit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.engine.Engine;
import dev.giod.engine.buffer.Buffer;
import dev.giod.engine.buffer.BufferAccount;
import dev.giod.engine.channel.Bind;
import dev.giod.engine.channel.Channel;
import dev.giod.engine.channel.Extent;
import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import dev.giod.engine.driver.OpenException;
import dev.giod.engine.region.Region;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** A bound channel with blocking calls. Every wait has a generous bound, and every buffer is closed for you. */
public final class TestClient implements AutoCloseable {
    /** The longest that any call waits. */
    public static final Duration PATIENCE = Duration.ofSeconds(60);

    private static final int REPLY_BYTES = 4096;

    private final Channel channel;
    private final BufferAccount account;
    private final Bind bind;

    /** Fails unless the bind is granted. */
    public TestClient(Engine engine, Region region, Bind request) {
        channel = region.connect();
        account = engine.buffers().account();
        bind = join(channel.bind(request));
        if (bind.status() != Status.OK) {
            throw new AssertionError("The bind was refused with " + bind.status() + ". " + bind.detail());
        }
    }

    /** Waits for a stage. A checked failure, such as an {@link OpenException}, is the cause of what this throws. */
    public static <T extends @Nullable Object> T join(CompletionStage<T> stage) {
        try {
            return stage.toCompletableFuture().get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw new CompletionException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError("The wait was interrupted.", e);
        } catch (TimeoutException e) {
            throw new AssertionError("Nothing came within " + PATIENCE.toSeconds() + " seconds.", e);
        }
    }

    /** Bytes that depend only on the seed. */
    public static byte[] randomBytes(int length, long seed) {
        var bytes = new byte[length];
        new SplittableRandom(seed).nextBytes(bytes);
        return bytes;
    }

    public Channel channel() {
        return channel;
    }

    public Bind bind() {
        return bind;
    }

    public Buffer buffer(int size) {
        return join(account.allocate(size));
    }

    public Buffer buffer(byte[] bytes) {
        return join(account.copyOf(ByteBuffer.wrap(bytes)));
    }

    /** Sends a transfer and does not wait. */
    public CompletableFuture<Reply> start(Transfer transfer) {
        return channel.send(transfer).thenApply(Reply::new).toCompletableFuture();
    }

    public Reply send(Transfer transfer) {
        return join(start(transfer));
    }

    public Reply read(long offset, int length) {
        return send(Transfer.read(offset, buffer(length)));
    }

    public Reply readMedium(long offset, int length) {
        return send(Transfer.readMedium(offset, buffer(length)));
    }

    /** Reads a sequential device until {@code length} bytes have come. */
    public byte[] readFully(int length) {
        var bytes = ByteBuffer.allocate(length);
        while (bytes.hasRemaining()) {
            Reply reply = read(0, bytes.remaining());
            if (reply.status() != Status.DATA_UNDERRUN || reply.count() == 0) {
                reply.expectAck();
            }
            bytes.put(reply.data());
        }
        return bytes.array();
    }

    public Reply write(long offset, byte[] bytes) {
        return send(Transfer.write(offset, buffer(bytes)));
    }

    public Reply flush() {
        return send(Transfer.flush());
    }

    public Reply zero(long offset, long length) {
        return send(Transfer.zero(offset, length));
    }

    public Reply discard(long offset, long length) {
        return send(Transfer.discard(offset, length));
    }

    public Reply checksum(long offset, long length, boolean fromMedium) {
        return send(Transfer.checksum(offset, length, fromMedium, buffer(32)));
    }

    /** All extents of a range, asking as often as it takes. */
    public List<Extent> extents(long offset, long length) {
        var extents = new ArrayList<Extent>();
        for (long at = offset;
                at < offset + length;
                at = extents.get(extents.size() - 1).end()) {
            Reply reply = send(Transfer.extents(at, offset + length - at, buffer(REPLY_BYTES)));
            try (Buffer encoded = buffer(reply.expect(Status.DATA_UNDERRUN).data())) {
                extents.addAll(Extent.decode(encoded));
            }
        }
        return extents;
    }

    public Reply switchTo(String position) {
        return send(Transfer.switchTo(position));
    }

    /** A switch's position, which is empty if it is not known. */
    public String position() {
        return new String(
                send(Transfer.position(buffer(REPLY_BYTES)))
                        .expect(Status.DATA_UNDERRUN)
                        .data(),
                UTF_8);
    }

    public Reply enableDiagnostics() {
        return send(Transfer.enableDiagnostics());
    }

    public Reply disableDiagnostics() {
        return send(Transfer.disableDiagnostics());
    }

    public Reply runTest(int number, Map<String, ?> params) {
        return send(Transfer.runTest(number, params, buffer(REPLY_BYTES)));
    }

    /** Enables diagnostics, runs one test and disables them. */
    public Reply diagnose(int number, Map<String, ?> params) {
        enableDiagnostics().expectAck();
        Reply reply = runTest(number, params);
        disableDiagnostics().expectAck();
        return reply;
    }

    /** Closes the channel and waits until it has drained. */
    @Override
    public void close() {
        channel.close();
        join(channel.closed());
    }
}
