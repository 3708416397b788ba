package dev.giod.engine.drivers.serial;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.Function;
import com.sun.jna.Platform;
import java.nio.file.Path;

/** Sees each open of a port. A pseudo-terminal has no DTR, but on a real port each open raises it. */
final class PortWatch implements AutoCloseable {
    private static final int IN_OPEN = 0x20;

    private final int descriptor = call("inotify_init1", SerialLibc.O_NONBLOCK);

    PortWatch(Path node) {
        assertThat(call("inotify_add_watch", descriptor, node.toString(), IN_OPEN))
                .isPositive();
    }

    boolean sawAnOpen() {
        return call("read", descriptor, new byte[256], 256L) > 0;
    }

    @Override
    public void close() {
        SerialLibc.close(descriptor);
    }

    private static int call(String name, Object... arguments) {
        return Function.getFunction(Platform.C_LIBRARY_NAME, name).invokeInt(arguments);
    }
}
