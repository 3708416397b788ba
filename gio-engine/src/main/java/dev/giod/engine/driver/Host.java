package dev.giod.engine.driver;

import java.nio.file.Path;

/** The machine that the engine runs on, and what its operator allows. Thread-safe. */
public interface Host {
    /** For failure texts that must say where a part is. */
    String nodeName();

    /** The engine's own folder, as an absolute path whose links are not resolved. It may not exist yet. */
    Path dataDirectory();

    /** The folder that holds {@code sys}, {@code dev}, {@code proc} and {@code var/lock}: the root, or a test's tree. */
    Path systemRoot();

    /** The command that runs smartctl. */
    String smartctl();

    /**
     * Resolves every link in a path and checks the result against {@code giod.allowed-paths}. Open what this returns,
     * and ask again for each reconnection.
     *
     * @throws OpenException {@code NOT_ALLOWED}, {@code MISSING}, or {@code BAD_CONFIG} if it is not an absolute path
     */
    Path allowedPath(String path) throws OpenException;

    /**
     * Checks a host name, as written, and a port against {@code giod.allowed-hosts}.
     *
     * @throws OpenException {@code NOT_ALLOWED}
     */
    void checkAllowedHost(String host, int port) throws OpenException;

    /**
     * The program that {@code giod.programs} has under this name.
     *
     * @throws OpenException {@code NOT_ALLOWED}, or {@code MISSING} if its file is not there or cannot be run
     */
    Path allowedProgram(String name) throws OpenException;
}
