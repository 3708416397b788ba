package dev.giod.agent.binding;

import dev.giod.engine.channel.Op;
import dev.giod.engine.channel.Transfer;
import java.nio.ByteBuffer;

/**
 * Published when a holder's transfer has met what may be a fault of the hardware.
 *
 * @param lengthBytes how far from the offset the fault may lie, or 0 if the operation has no range
 */
public record HardwareError(LiveBinding binding, int op, long offset, long lengthBytes) {
    /** A nak no longer says how much was asked for, and no read or write asks for more than this. */
    private static final long MAX_BLOCK_BYTES = 16 << 20;

    static HardwareError of(LiveBinding binding, Transfer nak) {
        byte[] params = nak.params();
        long lengthBytes = switch (nak.op()) {
            case Op.READ, Op.READ_MEDIUM, Op.WRITE -> MAX_BLOCK_BYTES;
            case Op.ZERO, Op.DISCARD, Op.CHECKSUM ->
                params.length < Long.BYTES ? 0 : ByteBuffer.wrap(params).getLong();
            default -> 0;
        };
        return new HardwareError(binding, nak.op(), nak.offset(), lengthBytes);
    }
}
