package dev.giod.cli.connect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.cli.client.ServiceUrl;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The giod that has a data directory on this host. */
record LocalService(File dataDirectory) {
    private static final int MAX_FILE_BYTES = 4096;

    /** Null unless it runs. It locks the file while it listens: after a crash the port may be a stranger's. */
    @Nullable
    ServiceUrl endpoint() {
        var file = new File(dataDirectory, "url");
        try (var in = new FileInputStream(file)) {
            boolean running = in.getChannel().tryLock(0, Long.MAX_VALUE, true) == null;
            return running ? ServiceUrl.parse(new String(in.readNBytes(MAX_FILE_BYTES), UTF_8), file.getPath()) : null;
        } catch (IOException e) {
            return null;
        }
    }

    @Nullable
    String token() {
        try (var in = new FileInputStream(new File(dataDirectory, "admin.token"))) {
            return new String(in.readNBytes(MAX_FILE_BYTES), UTF_8).strip();
        } catch (IOException e) {
            return null;
        }
    }
}
