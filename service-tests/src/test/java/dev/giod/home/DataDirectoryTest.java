package dev.giod.home;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.giod.start.StartRefused;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;

class DataDirectoryTest {
    @TempDir
    Path folder;

    @Test
    void isForItsOwnerAlone() throws IOException {
        try (var home = new DataDirectory(folder.resolve("a/b"))) {
            home.write("secret", "text");

            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(home.path())))
                    .isEqualTo("rwx------");
            assertThat(PosixFilePermissions.toString(
                            Files.getPosixFilePermissions(home.path().resolve("secret"))))
                    .isEqualTo("rw-------");
        }
    }

    @Test
    void hasOneHolderAtATime() throws IOException {
        try (var first = new DataDirectory(folder)) {
            assertThatThrownBy(() -> new DataDirectory(first.path()))
                    .isInstanceOf(StartRefused.class)
                    .hasMessageContaining("Another giod");
        }
        new DataDirectory(folder).close();
    }

    @Test
    void keepsItsIdentityWhenReopenedButNotWhenCopied() throws IOException {
        String identity = identityOf(folder.resolve("original"));
        FileSystemUtils.copyRecursively(folder.resolve("original"), folder.resolve("copy"));

        assertThat(identityOf(folder.resolve("original"))).isEqualTo(identity);
        assertThat(identityOf(folder.resolve("copy"))).isNotEqualTo(identity);
    }

    @Test
    void remembersTheFirstValueDespiteADraftThatACrashLeft() throws IOException {
        Files.writeString(folder.resolve("name.new"), "half");
        try (var home = new DataDirectory(folder)) {
            assertThat(home.remember("name", () -> "first")).isEqualTo("first");
            assertThat(home.remember("name", () -> "second")).isEqualTo("first");
        }
    }

    private static String identityOf(Path directory) throws IOException {
        try (var home = new DataDirectory(directory)) {
            return home.identity();
        }
    }
}
