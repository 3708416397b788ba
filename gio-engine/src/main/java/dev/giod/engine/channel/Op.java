package dev.giod.engine.channel;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Operation codes: two direction bits over a six-bit number. Numbers 16 to 63 are custom operations.
 *
 * <p>The engine offers eight custom operations itself. Those that work on a range take its start from the transfer's
 * offset and its length from the first 8 bytes of the params (big-endian). Empty params mean "to the end of the
 * device". A range outside the device is {@code NOT_UNDERSTOOD}, before any byte changes.
 */
public final class Op {
    /** Data flows to the client. */
    public static final int DIR_READ = 0x40;
    /** Data flows to the provider. */
    public static final int DIR_WRITE = 0x80;

    /** The first custom number. */
    public static final int CUSTOM = 16;
    /** One more than the last number. */
    public static final int MAX = 64;

    public static final int READ = DIR_READ;
    public static final int WRITE = DIR_WRITE;
    public static final int DIAG_ENABLE = 1;
    public static final int DIAG_DISABLE = 2;
    public static final int DIAG_RUN_TEST = 3 | DIR_READ;

    /** Makes every write that was sent before it durable. Every device has it. */
    public static final int FLUSH = 16;
    /** Makes a range read as zeros. */
    public static final int ZERO = 17;
    /** Gives up a range's data: the device's own discard, or else {@link #ZERO}. It empties a pipe. */
    public static final int DISCARD = 18;
    /** Lists a range as {@link Extent}s, as many as fit the buffer. Fewer than fit is a {@code DATA_UNDERRUN}. */
    public static final int EXTENTS = 19 | DIR_READ;
    /** The 32 bytes of a range's SHA-256. A ninth params byte of 1 reads from the medium and not from a cache. */
    public static final int CHECKSUM = 20 | DIR_READ;
    /** {@link #READ}, from the medium and not from a cache. */
    public static final int READ_MEDIUM = 21 | DIR_READ;

    /** Moves a switch to the position that the params name in UTF-8, and reads that back if the switch can tell. */
    public static final int SWITCH = 22;

    /** A switch's position in UTF-8, or nothing if it is not known. Less than the buffer is a {@code DATA_UNDERRUN}. */
    public static final int POSITION = 23 | DIR_READ;

    private static final Map<String, Integer> CODES = Map.ofEntries(
            Map.entry("READ", READ),
            Map.entry("WRITE", WRITE),
            Map.entry("DIAG_ENABLE", DIAG_ENABLE),
            Map.entry("DIAG_DISABLE", DIAG_DISABLE),
            Map.entry("DIAG_RUN_TEST", DIAG_RUN_TEST),
            Map.entry("FLUSH", FLUSH),
            Map.entry("ZERO", ZERO),
            Map.entry("DISCARD", DISCARD),
            Map.entry("EXTENTS", EXTENTS),
            Map.entry("CHECKSUM", CHECKSUM),
            Map.entry("READ_MEDIUM", READ_MEDIUM),
            Map.entry("SWITCH", SWITCH),
            Map.entry("POSITION", POSITION));

    private Op() {}

    /** Whether data flows to the client. */
    public static boolean reads(int op) {
        return (op & DIR_READ) != 0;
    }

    /** Whether data flows to the provider. */
    public static boolean writes(int op) {
        return (op & DIR_WRITE) != 0;
    }

    public static boolean isCustom(int op) {
        return (op & (MAX - 1)) >= CUSTOM;
    }

    /** The code of an operation of this class, by the name of its constant. */
    public static OptionalInt named(String name) {
        Integer code = CODES.get(name);
        return code == null ? OptionalInt.empty() : OptionalInt.of(code);
    }

    /** The name of an operation of this class. */
    public static Optional<String> nameOf(int op) {
        return CODES.entrySet().stream()
                .filter(entry -> entry.getValue() == op)
                .map(Map.Entry::getKey)
                .findFirst();
    }
}
