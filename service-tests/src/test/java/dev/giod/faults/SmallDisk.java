package dev.giod.faults;

import dev.giod.engine.kit.Needs;
import dev.giod.testing.Scratch;
import dev.giod.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file system of a test's own, small enough to fill. It needs root. */
final class SmallDisk implements AutoCloseable {
    private final Path path = Scratch.folder("disk");
    private boolean mounted = true;

    SmallDisk(int mebibytes) {
        Needs.root();
        Shell.run("'%s' -t tmpfs -o size=%dm giod-test '%s'".formatted(Needs.tool("mount"), mebibytes, path));
        Scratch.closeAtExit(this);
    }

    Path path() {
        return path;
    }

    /** Takes whatever room is left, as another program would. */
    void fill() {
        Shell.run("cat /dev/zero >> '%s/filler' 2>/dev/null || true".formatted(path));
    }

    void makeRoom() throws IOException {
        Files.delete(path.resolve("filler"));
    }

    @Override
    public synchronized void close() {
        if (mounted) {
            mounted = false;
            Shell.run("'%s' --lazy '%s'".formatted(Needs.tool("umount"), path));
        }
    }
}
