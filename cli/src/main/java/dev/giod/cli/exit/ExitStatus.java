package dev.giod.cli.exit;

/** Scripts rely on these numbers, which docs/gioctl.md lists. */
public enum ExitStatus {
    OK(0),
    TEST_FAILED(1),
    BAD_INPUT(2),
    UNAVAILABLE(3),
    DENIED(4),
    BUSY(5),
    BINDING_LOST(6),
    DEVICE_FAULT(7),
    LOCAL_FILE(8),
    TEST_SKIPPED(9),
    TEST_UNFINISHED(10),
    INTERNAL(70),
    NOT_IN_TIME(124),
    CANNOT_RUN(126),
    NO_SUCH_COMMAND(127),
    INTERRUPTED(130),
    CLOSED_PIPE(141);

    private final int code;

    ExitStatus(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }
}
