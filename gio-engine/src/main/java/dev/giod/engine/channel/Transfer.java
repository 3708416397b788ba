package dev.giod.engine.channel;

import dev.giod.engine.buffer.Buffer;
import dev.giod.engine.diagnostics.TestReport;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * The transfer control block: a request, and after its completion the reply.
 *
 * <p>From {@link Channel#send} until completion the block and its buffer belong to the provider; only {@link #progress}
 * and {@link Channel#abort} may be used. The buffer always comes back and the client closes it. After a nak the
 * buffer's size is the count of bytes moved. A nak'd write keeps its data: restore the size to retry. A block that has
 * come back may be sent again.
 */
public final class Transfer {
    /** UDI's limit on a control block's inline memory. */
    public static final int MAX_PARAMS_BYTES = 4000;

    private static final byte[] NO_PARAMS = {};
    private static final AtomicIntegerFieldUpdater<Transfer> IN_FLIGHT =
            AtomicIntegerFieldUpdater.newUpdater(Transfer.class, "inFlight");

    private final int op;
    private final byte[] params;
    private final @Nullable Buffer buffer;
    private long offset;
    private int test;
    private Map<String, ?> testParams = Map.of();
    private @Nullable Duration timeout;
    private @Nullable Object attachment;

    private volatile int inFlight;
    private volatile double progress;
    private @Nullable Status status;
    private int count;
    private String detail = "";
    private @Nullable TestReport report;

    private Transfer(int op, long offset, byte[] params, @Nullable Buffer buffer) {
        this.op = op;
        this.offset = offset;
        this.params = params;
        this.buffer = buffer;
    }

    /**
     * Any operation, as it is. The buffer's size is the count to move. For {@link Op#DIAG_RUN_TEST} this runs test 0:
     * use {@link #runTest} for others.
     *
     * @throws IllegalArgumentException if {@code op} does not fit 8 bits, or the params exceed their limit
     */
    public static Transfer of(int op, long offset, byte[] params, @Nullable Buffer buffer) {
        if (op < 0 || op > 0xFF) {
            throw new IllegalArgumentException("An operation code is 0 to 255, not " + op + ".");
        }
        if (params.length > MAX_PARAMS_BYTES) {
            throw new IllegalArgumentException("params may have at most " + MAX_PARAMS_BYTES + " bytes.");
        }
        return new Transfer(op, offset, params.clone(), buffer);
    }

    /** A short read is a {@code DATA_UNDERRUN}. A sequential device ignores the offset and waits for one byte. */
    public static Transfer read(long offset, Buffer into) {
        return new Transfer(Op.READ, offset, NO_PARAMS, into);
    }

    public static Transfer readMedium(long offset, Buffer into) {
        return new Transfer(Op.READ_MEDIUM, offset, NO_PARAMS, into);
    }

    /** Stores what fits; less than all is a {@code DATA_OVERRUN}. Flow control holds it and never cuts it short. */
    public static Transfer write(long offset, Buffer from) {
        return new Transfer(Op.WRITE, offset, NO_PARAMS, from);
    }

    /**
     * A flush for one writer among several: it is nak'd with {@code DATA_ERROR} if, and only if, {@link
     * Channel#lossCount} has risen from the value that this writer saw before its first write.
     */
    public static Transfer flushSince(long lossCount) {
        return new Transfer(Op.FLUSH, 0, encode(lossCount), null);
    }

    /** Nak'd with {@code DATA_ERROR}, once, if the device went down with unflushed writes of this channel. */
    public static Transfer flush() {
        return new Transfer(Op.FLUSH, 0, NO_PARAMS, null);
    }

    public static Transfer zero(long offset, long length) {
        return new Transfer(Op.ZERO, offset, encode(length), null);
    }

    public static Transfer discard(long offset, long length) {
        return new Transfer(Op.DISCARD, offset, encode(length), null);
    }

    /** Read the reply with {@link Extent#decode}. */
    public static Transfer extents(long offset, long length, Buffer into) {
        return new Transfer(Op.EXTENTS, offset, encode(length), into);
    }

    /** The buffer takes the 32 bytes of the SHA-256. */
    public static Transfer checksum(long offset, long length, boolean fromMedium, Buffer into) {
        byte[] params = Arrays.copyOf(encode(length), Long.BYTES + 1);
        params[Long.BYTES] = (byte) (fromMedium ? 1 : 0);
        return new Transfer(Op.CHECKSUM, offset, params, into);
    }

    /** A switch that then reads another position is a {@code HW_PROBLEM}. */
    public static Transfer switchTo(String position) {
        return of(Op.SWITCH, 0, position.getBytes(StandardCharsets.UTF_8), null);
    }

    /** A buffer of 64 bytes takes any position's name. */
    public static Transfer position(Buffer into) {
        return new Transfer(Op.POSITION, 0, NO_PARAMS, into);
    }

    public static Transfer enableDiagnostics() {
        return new Transfer(Op.DIAG_ENABLE, 0, NO_PARAMS, null);
    }

    public static Transfer disableDiagnostics() {
        return new Transfer(Op.DIAG_DISABLE, 0, NO_PARAMS, null);
    }

    /**
     * Runs a test. A pass is an ack; a failure is {@code HW_PROBLEM}, with its text cut to fit {@code text}; a skip is
     * {@code NOT_SUPPORTED}; an error of a tool is {@code RESOURCE_UNAVAIL}. All four have a {@link #report}. Bad
     * params are {@code NOT_UNDERSTOOD}, with no report.
     *
     * @param params JSON-like values, passed to the test by reference
     */
    public static Transfer runTest(int number, Map<String, ?> params, @Nullable Buffer text) {
        var transfer = new Transfer(Op.DIAG_RUN_TEST, 0, NO_PARAMS, text);
        transfer.test = number;
        transfer.testParams = params;
        return transfer;
    }

    private static byte[] encode(long length) {
        return ByteBuffer.allocate(Long.BYTES).putLong(length).array();
    }

    /** Naks the transfer with {@code TIMEOUT} if it has not completed this long after it was sent. */
    public Transfer withTimeout(Duration timeout) {
        requireReturned();
        this.timeout = timeout;
        return this;
    }

    /** Moves a block that is used again. */
    public Transfer withOffset(long offset) {
        requireReturned();
        this.offset = offset;
        return this;
    }

    /** Sets UDI's initiator context: the client's own value, which the provider never looks at. */
    public Transfer withAttachment(@Nullable Object attachment) {
        this.attachment = attachment;
        return this;
    }

    public int op() {
        return op;
    }

    public long offset() {
        return offset;
    }

    public byte[] params() {
        return params.length == 0 ? params : params.clone();
    }

    public @Nullable Buffer buffer() {
        return buffer;
    }

    public int test() {
        return test;
    }

    public Map<String, ?> testParams() {
        return testParams;
    }

    public @Nullable Duration timeout() {
        return timeout;
    }

    public @Nullable Object attachment() {
        return attachment;
    }

    /** How far a test or an operation on a range has come, from 0 to 1. Any thread may ask at any time. */
    public double progress() {
        return progress;
    }

    /** {@code OK} for an ack, which means that the whole request was met. Anything else is a nak. */
    public Status status() {
        requireReturned();
        if (status == null) {
            throw new IllegalStateException("The transfer has not been sent.");
        }
        return status;
    }

    public boolean isAcked() {
        return status() == Status.OK;
    }

    /** The bytes known to have moved through the buffer. After {@code TERMINATED} or a hang, more may have. */
    public int count() {
        return count;
    }

    /** A sentence on the cause of a nak, or empty. */
    public String detail() {
        return detail;
    }

    /** What a test found, if it ran to its end. */
    public Optional<TestReport> report() {
        return Optional.ofNullable(report);
    }

    void depart() {
        if (!IN_FLIGHT.compareAndSet(this, 0, 1)) {
            throw new IllegalStateException("The transfer is already in flight.");
        }
        if (progress != 0) {
            progress = 0;
        }
    }

    void advance(double fraction) {
        progress = fraction;
    }

    void answer(Status status, int count, String detail, @Nullable TestReport report) {
        this.status = status;
        this.count = count;
        this.detail = detail;
        this.report = report;
        inFlight = 0;
    }

    private void requireReturned() {
        if (inFlight != 0) {
            throw new IllegalStateException("The transfer is in flight.");
        }
    }
}
