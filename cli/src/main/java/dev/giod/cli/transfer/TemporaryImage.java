package dev.giod.cli.transfer;

import dev.giod.cli.client.BulkBuffers;
import dev.giod.cli.client.HttpExchange;
import dev.giod.cli.client.Wording;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.terminal.ProgressBar;
import dev.giod.cli.terminal.ProgressBar.Step;
import dev.giod.image.Download;
import dev.giod.image.DownloadFailure;
import dev.giod.image.ImageUrl;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicLong;

/** A pipe's bytes, or a download, in a file that has no name and so goes with the process. */
final class TemporaryImage implements Download.Target {
    private static final int STEP_BYTES = 256 << 10;

    private final String name;
    private final Path folder = Path.of(System.getenv().getOrDefault("TMPDIR", System.getProperty("java.io.tmpdir")));
    private final FileChannel channel;
    private final AtomicLong doneBytes = new AtomicLong();
    private volatile long totalBytes = ProgressBar.UNKNOWN;

    TemporaryImage(String name) {
        this.name = name;
        try {
            channel = FileChannel.open(
                    Files.createTempFile(folder, "gioctl-", ".part"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    FileImage copyOf(LocalImage pipe) {
        var buffer = BulkBuffers.allocate(STEP_BYTES);
        try (var unused = new ProgressBar(() -> progress("Reading"))) {
            for (HttpExchange.Source all = pipe.from(new AtomicLong()); all.read(buffer.clear()) >= 0; ) {
                append(buffer.flip());
            }
        }
        return finish();
    }

    FileImage download(ImageUrl url) {
        try {
            Download.run(url, anywhere -> true, this);
        } catch (DownloadFailure e) {
            throw Failure.badInput(Wording.of(String.valueOf(e.getMessage())));
        }
        return finish();
    }

    Step progress(String label) {
        return Step.ofBytes(label, doneBytes.get(), totalBytes);
    }

    @Override
    public long begin(Download.Version version) {
        try {
            channel.truncate(0);
        } catch (IOException e) {
            throw failure(e);
        }
        totalBytes = version.sizeBytes();
        doneBytes.set(0);
        return 0;
    }

    @Override
    public void append(ByteBuffer bytes) {
        try {
            while (bytes.hasRemaining()) {
                doneBytes.addAndGet(channel.write(bytes, doneBytes.get()));
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private FileImage finish() {
        if (doneBytes.get() == 0) {
            throw Failure.badInput("There is nothing to flash: " + name + " is empty.");
        }
        try {
            return new FileImage(name, channel);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private Failure failure(IOException cause) {
        return Failure.ofFile("keep " + name + " in " + folder, cause).and("set TMPDIR to a folder with room");
    }
}
