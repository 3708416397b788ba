package dev.giod.database.embedded;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What a cluster's {@code postmaster.pid} says, checked against the process that now has that number. */
final class Postmaster {
    private Postmaster() {}

    /** The server of this very cluster. After a reboot, or in a copy of the directory, the file names a stranger. */
    static Optional<ProcessHandle> of(Path cluster) throws IOException {
        return named(cluster).filter(process -> {
            ProcessHandle.Info info = process.info();
            return info.command().orElse("").endsWith("/postgres")
                    && List.of(info.arguments().orElse(new String[0])).contains(cluster.toString());
        });
    }

    /**
     * PostgreSQL will not start while the file names any live process, or is cut short. If the process is gone the file
     * stays, for PostgreSQL to check that none of the old server's children is left.
     */
    static void forgetStranger(Path cluster) throws IOException {
        if (of(cluster).isEmpty()
                && (number(cluster).isEmpty() || named(cluster).isPresent())) {
            Files.deleteIfExists(file(cluster));
        }
    }

    /** The live process that the file names, whatever it is. */
    static Optional<ProcessHandle> named(Path cluster) throws IOException {
        return number(cluster).flatMap(ProcessHandle::of);
    }

    private static Optional<Long> number(Path cluster) throws IOException {
        try {
            return Files.readAllLines(file(cluster), StandardCharsets.ISO_8859_1).stream()
                    .findFirst()
                    .filter(line -> line.matches("[0-9]{1,9}"))
                    .map(Long::valueOf);
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    private static Path file(Path cluster) {
        return cluster.resolve("postmaster.pid");
    }
}
