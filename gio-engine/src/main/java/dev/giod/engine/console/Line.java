package dev.giod.engine.console;

import dev.giod.engine.channel.Status;
import dev.giod.engine.driver.DeviceException;
import dev.giod.engine.driver.Identity;
import dev.giod.engine.driver.OpenException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * One connection to a console. The capture thread calls {@link #await} and {@link #read}, and a failure of either takes
 * the line down. All other calls come one at a time, beside those two, and none follows {@link #close}.
 */
public interface Line extends Closeable {
    /** What is at the other end, or {@link Identity#NONE}. A later connection to something else is closed unused. */
    Identity identity();

    /**
     * Waits until there may be bytes to read, {@link #wake} is called or the time is up.
     *
     * @param forRoom whether to stop waiting also when a write would take bytes
     * @return true if it stopped for that reason
     */
    boolean await(boolean forRoom, int timeoutMillis) throws IOException;

    /** Ends the present {@link #await}, or else the next. */
    void wake();

    /** Moves the bytes that are there now into a direct buffer. */
    void read(ByteBuffer into) throws IOException;

    /** Takes from a direct buffer the bytes that fit now. */
    void write(ByteBuffer from) throws IOException;

    /** Exercises the line without sending the console a byte. Returns what was found, such as "runs at 9600 baud". */
    String check() throws IOException;

    /** How many bytes were taken and are not sent yet, as far as this side can tell. */
    default int unsentBytes() {
        return 0;
    }

    /** Undoes what a binding left: drops the unsent bytes if it can, and goes back to the first baud rate. */
    default void reset() throws IOException {}

    /** False for a value from 0 to 255 that the line's settings cannot carry. */
    default boolean carries(int value) {
        return true;
    }

    default void sendBreak(int millis) throws IOException {
        throw lacks("send a break");
    }

    default void setDtr(boolean asserted) throws IOException {
        throw lacks("set DTR");
    }

    default void setRts(boolean asserted) throws IOException {
        throw lacks("set RTS");
    }

    default void setBaud(int baud) throws IOException {
        throw lacks("change its baud rate");
    }

    private static DeviceException lacks(String ability) {
        return new DeviceException(Status.NOT_SUPPORTED, "This line carries only data, so it cannot " + ability + ".");
    }

    /** Makes a connection: the first, and another each time that one is lost. */
    @FunctionalInterface
    interface Dialer {
        /**
         * Checks the allow-list, each time, and then connects. If connecting would disturb another device, it first
         * gives the identity to {@code DeviceContext.verify}.
         *
         * @throws OpenException with a sentence that names the cause
         */
        Line dial() throws IOException;
    }
}
