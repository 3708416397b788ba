package dev.giod.engine.drivers.serial;

import dev.giod.engine.driver.OpenException;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * A port's UUCP lock files, which minicom and ser2net go by. Each program names the file after the path that it was
 * given, so a port has one for each of its paths.
 */
final class LockFiles implements AutoCloseable {
    static final String PREFIX = "LCK..";

    private static final System.Logger LOG = System.getLogger(LockFiles.class.getName());
    private static final long SELF = ProcessHandle.current().pid();

    private final Path directory;
    private final Path node;
    private final List<Path> made = new ArrayList<>();

    private LockFiles(Path directory, Path node) {
        this.directory = directory;
        this.node = node;
    }

    /** Where the folder is missing or read-only, as in a container, the port goes without them. */
    static LockFiles take(Path systemRoot, Path configured, Path node) throws OpenException {
        var locks = new LockFiles(systemRoot.resolve("var/lock"), node);
        try {
            OtherHolders.refuseIfAny(systemRoot, locks.directory, node);
            for (String name : namesOf(systemRoot, configured, node)) {
                locks.take(locks.directory.resolve(PREFIX + name));
            }
            if (!configured.startsWith("/dev")) {
                locks.takeIfFree(locks.directory.resolve(PREFIX + configured.getFileName()));
            }
            return locks;
        } catch (OpenException taken) {
            locks.close();
            throw taken;
        }
    }

    @Override
    public void close() {
        for (Path file : made) {
            try {
                if (OtherHolders.processIn(file) == SELF) {
                    Files.delete(file);
                }
            } catch (IOException e) {
                LOG.log(System.Logger.Level.WARNING, "The lock file {0} cannot be removed: {1}", file, e);
            }
        }
        made.clear();
    }

    private static Set<String> namesOf(Path systemRoot, Path configured, Path node) {
        var paths = new ArrayList<>(List.of(node, configured));
        for (String folder : List.of("dev/serial/by-id", "dev/serial/by-path")) {
            OtherHolders.entriesOf(systemRoot.resolve(folder)).stream()
                    .filter(link -> OtherHolders.isSame(link, node))
                    .forEach(link -> paths.add(Path.of("/", folder).resolve(link.getFileName())));
        }
        var names = new LinkedHashSet<String>();
        paths.forEach(
                path -> names.add(path.toString().replaceFirst("^/dev/", "").replace('/', '_')));
        return names;
    }

    /** minicom names a link outside {@code /dev} by its last part, which another port's link may share. */
    private void takeIfFree(Path file) {
        try {
            take(file);
        } catch (OpenException taken) {
            LOG.log(System.Logger.Level.DEBUG, "{0} is taken.", file);
        }
    }

    private void take(Path file) throws OpenException {
        try {
            long holder = OtherHolders.processIn(file);
            if (holder == SELF) {
                // A container's processes have the same ids after each start. A live holder of ours has the flock too.
                made.add(file);
                return;
            }
            if (holder != OtherHolders.NOBODY) {
                if (holder == OtherHolders.UNKNOWN || OtherHolders.isAlive(holder)) {
                    throw OtherHolders.lockedBy(node, file);
                }
                Files.deleteIfExists(file);
            }
            Files.writeString(file, String.format(Locale.ROOT, "%10d\n", SELF), StandardOpenOption.CREATE_NEW);
            made.add(file);
            Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));
        } catch (OpenException taken) {
            throw taken;
        } catch (FileAlreadyExistsException justNow) {
            throw OtherHolders.lockedBy(node, file);
        } catch (IOException e) {
            LOG.log(
                    Files.isDirectory(directory) ? System.Logger.Level.WARNING : System.Logger.Level.DEBUG,
                    "The lock file {0} cannot be made, so minicom and ser2net may open {1} too. Let giod write there.",
                    file,
                    node);
        }
    }
}
