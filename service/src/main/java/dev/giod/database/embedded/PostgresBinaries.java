package dev.giod.database.embedded;

import dev.giod.home.DataDirectory;
import dev.giod.start.StartRefused;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.tukaani.xz.XZInputStream;

/** Unpacks PostgreSQL from the class path, once. It never runs from a shared folder, where others could change it. */
final class PostgresBinaries {
    private static final String VERSION = "17.5";
    private static final int EXECUTABLE = 0100;

    private PostgresBinaries() {}

    /** Returns the folder of the programs. */
    static Path unpackInto(Path parent) throws IOException {
        String platform = platform();
        Path target = parent.resolve("postgresql-" + VERSION + "-" + platform);
        if (!Files.isDirectory(target)) {
            Path draft = Drafts.beside(target);
            try (InputStream archive = PostgresBinaries.class.getResourceAsStream("/postgres-" + platform + ".txz")) {
                if (archive == null) {
                    throw new StartRefused("giod has no embedded PostgreSQL for " + platform
                            + ": set spring.r2dbc.url to a database of your own.");
                }
                unpack(new TarArchiveInputStream(new XZInputStream(new BufferedInputStream(archive))), draft);
            }
            DataDirectory.publish(draft, target);
        }
        return target.resolve("bin");
    }

    private static void unpack(TarArchiveInputStream tar, Path folder) throws IOException {
        for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
            Path file = folder.resolve(entry.getName()).normalize();
            if (!file.startsWith(folder)) {
                throw new IOException("The archive's entry " + entry.getName() + " leaves its folder");
            }
            if (entry.isDirectory() || !isNeeded(entry.getName())) {
                continue;
            }
            Files.createDirectories(file.resolveSibling(".").normalize());
            if (entry.isSymbolicLink()) {
                Files.createSymbolicLink(file, Path.of(entry.getLinkName()));
            } else if (entry.isLink()) {
                Files.createLink(file, folder.resolve(entry.getLinkName()));
            } else {
                Files.copy(tar, file);
                Files.setPosixFilePermissions(
                        file,
                        PosixFilePermissions.fromString(
                                (entry.getMode() & EXECUTABLE) == 0 ? "rw-------" : "rwx------"));
                try (var written = FileChannel.open(file)) {
                    written.force(true);
                }
            }
        }
    }

    /** Static libraries and the scripts of extensions are a third of the files, and giod uses none of them. */
    private static boolean isNeeded(String name) {
        return !name.endsWith(".a") && (!name.contains("/extension/") || name.contains("plpgsql"));
    }

    private static String platform() {
        String system = System.getProperty("os.name");
        String processor = System.getProperty("os.arch");
        if (system.startsWith("Mac")) {
            return "darwin-x86_64";
        }
        return (system.equals("Linux") ? "linux" : system) + "-"
                + switch (processor) {
                    case "amd64" -> "x86_64";
                    case "aarch64" -> "arm_64";
                    default -> processor;
                };
    }
}
