package dev.giod.database.embedded;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.springframework.util.FileSystemUtils;

/** Folders that get their final name only when they are whole, so that a crash never leaves half of one in use. */
final class Drafts {
    private Drafts() {}

    /** Each draft has a new name, since an initdb that outlived a killed JVM may still be writing to the last one. */
    static Path beside(Path target) throws IOException {
        Path parent = target.resolveSibling(".").normalize();
        String prefix = target.getFileName() + ".draft-";
        try (DirectoryStream<Path> abandoned = Files.newDirectoryStream(parent, prefix + "*")) {
            abandoned.forEach(draft -> FileSystemUtils.deleteRecursively(draft.toFile()));
        }
        return Files.createTempDirectory(parent, prefix);
    }
}
