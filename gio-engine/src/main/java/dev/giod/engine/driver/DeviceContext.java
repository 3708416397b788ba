package dev.giod.engine.driver;

import dev.giod.engine.channel.Event;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletionStage;

/**
 * What the engine offers one opening of a device. Any thread may use it. Once that opening is closed, its signals and
 * events are ignored.
 */
public interface DeviceContext {
    Host host();

    String deviceName();

    /** True when a user is adding the device; false after a restart or a fault, when what was kept should be there. */
    boolean registering();

    /** This device's own folder, made on first use. It survives restarts, until the device is forgotten. */
    Path storageDirectory() throws IOException;

    /**
     * Takes a {@link Identity#resourceKey} for this device, in place of its last one. The engine does so after opening;
     * call it earlier if opening would disturb the other device, or fail with a less helpful error.
     *
     * @throws OpenException {@code ALREADY_OPEN}
     */
    void reserve(String resourceKey) throws OpenException;

    /**
     * Checks an identity against the recorded one and reserves its key. The engine does so after opening; a driver that
     * reconnects by itself calls it each time.
     *
     * @throws OpenException {@code MISTAKEN_IDENTITY} or {@code ALREADY_OPEN}
     */
    void verify(Identity found) throws OpenException;

    /** What this device is expected to be. It is {@link Identity#NONE} for a new one. */
    Identity recorded();

    /**
     * For a driver that cannot know whether it has found the recorded device. It returns only if an operator has
     * confirmed this very insertion, and what this opening finds is then recorded.
     *
     * @param insertion any text that is different each time that the device is plugged in
     * @param doubt sentences that say what the driver saw, and why it cannot tell
     * @throws OpenException {@code MISTAKEN_IDENTITY}, with the doubt and how to confirm
     */
    void requireConfirmation(String insertion, String doubt) throws OpenException;

    /**
     * Sets this device's part of the node's limit on device memory, until the region closes.
     *
     * @throws OpenException {@code BAD_CONFIG} above the limit, {@code NO_ROOM} if other devices have used it up
     */
    void reserveMemory(long bytes) throws OpenException;

    /**
     * The region's one object of this type, made on first use. It outlives reopenings and failed openings, clients
     * reach it as the region's capability, and if it is {@link AutoCloseable} it is closed with the region.
     */
    <T> T keep(Class<T> type, Factory<? extends T> factory) throws IOException;

    /** A sequential device may have bytes to read or room to write. Cheap, and never blocks. */
    void ready();

    /**
     * For a driver that reconnects by itself: shows the device as unplugged and sends {@link Event#DOWN}. The device
     * stays open, and binds and transfers still reach it.
     */
    void lineDown(String reason);

    /** Ends {@link #lineDown} and sends {@link Event#UP}. */
    void lineUp();

    /**
     * Sends an event to every bound channel.
     *
     * @param code {@link Event#CUSTOM} to 255
     * @return completes when each has responded or is unbound
     */
    CompletionStage<Void> emit(int code, byte[] params);

    /** Reports a failure on a thread of the driver's own: an {@link IOException} as unplugged, others as a fault. */
    void fail(Throwable cause);

    /** Makes what a region keeps. */
    @FunctionalInterface
    interface Factory<T> {
        T create() throws IOException;
    }
}
