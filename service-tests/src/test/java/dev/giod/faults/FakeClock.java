package dev.giod.faults;

import dev.giod.engine.kit.Needs;
import dev.giod.testing.GiodProcess;
import dev.giod.testing.Scratch;
import dev.giod.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;

/**
 * Steps the wall clock that one process sees, through libfaketime. Its monotonic clock, and every clock of the machine,
 * stay as they are. Each process reads its offset from its working folder, so a node and its embedded database have a
 * clock each.
 */
final class FakeClock {
    private static final String OFFSET_FILE = "clock-offset";

    private final Path workingFolder;

    FakeClock(Path workingFolder) {
        this.workingFolder = workingFolder;
    }

    /** Call it before the node starts. */
    static FakeClock installIn(GiodProcess node) {
        String library = Shell.run("'" + Needs.tool("faketime") + "' -m -f +0 printenv LD_PRELOAD");
        Path folder = Scratch.folder("clock");
        node.inFolder(folder)
                .withEnvironment("LD_PRELOAD", library)
                .withEnvironment("FAKETIME_TIMESTAMP_FILE", OFFSET_FILE)
                .withEnvironment("FAKETIME_CACHE_DURATION", "1")
                .withEnvironment("FAKETIME_DONT_FAKE_MONOTONIC", "1")
                .withEnvironment("FAKETIME_FORCE_MONOTONIC_FIX", "0")
                .withEnvironment("NO_FAKE_STAT", "1");
        return new FakeClock(folder);
    }

    /** The process sees it within two seconds. */
    void setOffset(Duration offset) throws IOException {
        Path draft = Files.writeString(workingFolder.resolve("draft"), "%+d\n".formatted(offset.toSeconds()));
        Files.move(draft, workingFolder.resolve(OFFSET_FILE), StandardCopyOption.ATOMIC_MOVE);
    }
}
