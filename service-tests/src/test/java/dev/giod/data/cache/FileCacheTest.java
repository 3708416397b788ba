package dev.giod.data.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.giod.data.web.Bench;
import dev.giod.engine.kit.Needs;
import dev.giod.engine.kit.Tool;
import dev.giod.testing.Scratch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.util.unit.DataSize;

class FileCacheTest {
    private static final int MIB = Bench.MIB;
    private static final ImageSettings SETTINGS =
            new ImageSettings(List.of(), DataSize.ofGigabytes(1), DataSize.ofMegabytes(64));

    @Test
    void keepsAFileAndItsPoolsThroughARestartUnlessTheDiskHasChangedIt() throws IOException {
        Path folder = Scratch.folder("cache");
        var cache = new FileCache(folder, SETTINGS);
        String kept = keep(cache, Arrays.copyOf(Bench.random(99), MIB));
        String spoilt = keep(cache, Bench.random(MIB));
        Files.write(folder.resolve(spoilt), new byte[1], StandardOpenOption.WRITE);

        var restarted = new FileCache(folder, SETTINGS);

        assertThat(restarted.find(kept, "others"::equals)).isEmpty();
        assertThat(restarted.find(spoilt, "cards"::equals)).isEmpty();
        try (CacheFile file = restarted.find(kept, "cards"::equals).orElseThrow()) {
            assertThat(file.sizeBytes()).isEqualTo(MIB);
        }
    }

    @Test
    void leavesRoomOnItsDiskForTheDatabase() throws IOException {
        Needs.root();
        Path mount = Scratch.folder("disk");
        Tool.run("mount", "-t", "tmpfs", "-o", "size=70m", "tmpfs", mount);
        try {
            var cache = new FileCache(mount, SETTINGS);
            String old = keep(cache, Bench.random(4 * MIB));
            keep(cache, Bench.random(4 * MIB + 1));

            assertThat(cache.open(old)).isEmpty();
            assertThatThrownBy(() -> keep(cache, Bench.random(7 * MIB))).hasMessageContaining("less than 64 MiB free");
            assertThat(mount.toFile().getUsableSpace()).isGreaterThan(63L * MIB);
        } finally {
            Tool.run("umount", "--lazy", mount);
        }
    }

    private static String keep(FileCache cache, byte[] content) {
        try (Draft draft = cache.draft("key", true, -1)) {
            for (int at = 0; at < content.length; at += MIB / 4) {
                draft.append(ByteBuffer.wrap(content, at, Math.min(MIB / 4, content.length - at)));
            }
            String sha256 = draft.keep();
            cache.share(sha256, "cards");
            return sha256;
        }
    }
}
