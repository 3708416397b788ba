package dev.giod.engine;

import dev.giod.engine.driver.Host;
import dev.giod.engine.driver.OpenException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** This machine, with its allow-lists. Every driver's path and address is checked here. */
final class LocalHost implements Host {
    private final String nodeName;
    private final Path dataDirectory;
    private final Path systemRoot;
    private final String smartctl;
    private final List<PathMatcher> allowedPaths;
    private final List<HostPattern> allowedHosts;
    private final Map<String, Path> programs = new TreeMap<>();

    LocalHost(EngineBuilder settings) {
        nodeName = settings.nodeName;
        dataDirectory = settings.dataDirectory;
        systemRoot = settings.systemRoot;
        smartctl = settings.smartctl;
        allowedPaths =
                entries(settings.allowedPaths).stream().map(LocalHost::glob).toList();
        allowedHosts =
                entries(settings.allowedHosts).stream().map(HostPattern::parse).toList();
        settings.programs.forEach((name, path) -> programs.put(name, program(name, path)));
    }

    @Override
    public String nodeName() {
        return nodeName;
    }

    @Override
    public Path dataDirectory() {
        return dataDirectory;
    }

    @Override
    public Path systemRoot() {
        return systemRoot;
    }

    @Override
    public String smartctl() {
        return smartctl;
    }

    @Override
    public Path allowedPath(String text) throws OpenException {
        Path path = absolute(text);
        Path real;
        try {
            real = path.toRealPath();
        } catch (IOException e) {
            throw unresolved(path, e);
        }
        if (!isAllowed(real)) {
            throw notAllowed(real.equals(path) ? path.toString() : path + " leads to " + real + ", which");
        }
        return real;
    }

    @Override
    public void checkAllowedHost(String host, int port) throws OpenException {
        if (allowedHosts.stream().noneMatch(pattern -> pattern.matches(host, port))) {
            throw new OpenException(
                    OpenException.Reason.NOT_ALLOWED,
                    host + ":" + port + " is outside giod.allowed-hosts: add it to that setting to use it.");
        }
    }

    @Override
    public Path allowedProgram(String name) throws OpenException {
        Path path = programs.get(name);
        if (path == null) {
            throw new OpenException(
                    OpenException.Reason.NOT_ALLOWED,
                    "The node " + nodeName + " has no program '" + name + "': set giod.programs." + name
                            + " to its path"
                            + (programs.isEmpty()
                                    ? "."
                                    : ", or use one of " + String.join(", ", programs.keySet()) + "."));
        }
        if (!Files.isRegularFile(path) || !Files.isExecutable(path)) {
            throw new OpenException(
                    OpenException.Reason.MISSING,
                    path + " is not a program that giod may run: install it, or correct giod.programs." + name + ".");
        }
        return path;
    }

    private static Path program(String name, String path) {
        if (!path.startsWith("/")) {
            throw new IllegalArgumentException(
                    "giod.programs." + name + " must be an absolute path, unlike " + path + ".");
        }
        return Path.of(path);
    }

    /** An unplugged device's link has no target to check, so links under {@code /dev} are missing and not forbidden. */
    private OpenException unresolved(Path path, IOException cause) {
        Path plain = path.normalize();
        if (!isAllowed(plain) && !plain.startsWith(systemRoot.resolve("dev")) && !Files.isSymbolicLink(path)) {
            return notAllowed(path.toString());
        }
        if (cause instanceof AccessDeniedException) {
            return new OpenException(OpenException.Reason.FAILED, "This process has no permission for " + path + ".");
        }
        return new OpenException(
                OpenException.Reason.MISSING, path + " does not exist: check the path, and that it is plugged in.");
    }

    private boolean isAllowed(Path path) {
        return allowedPaths.stream().anyMatch(glob -> glob.matches(path));
    }

    private static OpenException notAllowed(String subject) {
        return new OpenException(
                OpenException.Reason.NOT_ALLOWED,
                subject + " is outside giod.allowed-paths: add it to that setting to use it.");
    }

    private static Path absolute(String text) throws OpenException {
        if (!text.startsWith("/") || text.indexOf('\0') >= 0) {
            throw new OpenException(OpenException.Reason.BAD_CONFIG, "The path must be absolute, unlike " + text + ".");
        }
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw new OpenException(
                    OpenException.Reason.BAD_CONFIG, text + " is not a path: " + e.getReason() + ".", e);
        }
    }

    private static List<String> entries(List<String> setting) {
        return setting.stream()
                .map(String::strip)
                .filter(entry -> !entry.isEmpty())
                .toList();
    }

    private static PathMatcher glob(String pattern) {
        try {
            if (pattern.startsWith("/") || pattern.startsWith("**")) {
                return FileSystems.getDefault().getPathMatcher("glob:" + pattern);
            }
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("giod.allowed-paths has a malformed glob: " + pattern + ".", e);
        }
        throw new IllegalArgumentException("giod.allowed-paths takes absolute globs, unlike " + pattern + ".");
    }
}
