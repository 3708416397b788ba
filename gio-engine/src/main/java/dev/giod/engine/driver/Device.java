package dev.giod.engine.driver;

import dev.giod.engine.channel.Constraints;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/**
 * An open device. Its methods run on the engine's threads, which are never interrupted, and one at a time unless
 * {@link RandomAccessDevice#concurrency} allows more. The describing methods are called once, just after opening.
 *
 * <p>Returning completes a request. An {@link IOException} naks only that request, with {@code HW_PROBLEM} or with the
 * status of a {@link DeviceException}. Any other exception is a fault of the driver: the engine naks all pending
 * transfers with {@code TERMINATED}, closes the device and opens it again. A call that outlasts the hang threshold
 * makes the device not responding, and it is reopened once that call has returned.
 */
public sealed interface Device extends Closeable permits RandomAccessDevice, SequentialDevice, SwitchDevice {

    /** Test 0 must be there: a self-test that exercises the device and changes no data. Empty means no diagnostics. */
    List<DeviceTest> tests();

    default Identity identity() {
        return Identity.NONE;
    }

    /** If true, the engine refuses writing operations and destructive tests. */
    default boolean readOnly() {
        return false;
    }

    Constraints constraints();

    /** The driver's own operations. One with the code of an operation that the engine offers replaces it. */
    default List<CustomOperation> operations() {
        return List.of();
    }

    /** When this returns, every earlier write survives a power cut. It may take ten times the hang threshold. */
    default void flush() throws IOException {}

    /**
     * Throws if the device is no longer there, which takes it down until it can be opened again. An {@link
     * OpenException} says how, as for a path that now leads elsewhere. Called at each bind, after a failed call, and
     * every few seconds while no other call runs. It must be cheap, and must not wake a sleeping drive.
     */
    default void probe() throws IOException {}

    /** Called once, when no other call is running. */
    @Override
    default void close() throws IOException {}
}
