package dev.giod.cli.transfer;

import dev.giod.cli.exit.Failure;
import dev.giod.cli.terminal.Terminal;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Where a dump goes, from its first byte to its last. */
sealed interface Destination extends AutoCloseable permits SparseFile, Compressed, Destination.InPlace {
    /** As many as Linux follows. */
    int MAX_LINKS = 40;

    void write(ByteBuffer bytes) throws IOException;

    void writeZeros(long countBytes) throws IOException;

    /** All is written. */
    void finish() throws IOException;

    @Override
    void close() throws IOException;

    static boolean isStandardOutput(File file) {
        return file.getPath().equals("-") || file.getPath().equals("/dev/stdout");
    }

    static Destination open(File file) throws IOException {
        if (isStandardOutput(file)) {
            if (Terminal.isTerminal(1)) {
                throw Failure.badInput("Standard output is a terminal: redirect it, or name a file.");
            }
            return new InPlace(new FileOutputStream(FileDescriptor.out).getChannel(), false);
        }
        Path path = file.toPath().toAbsolutePath();
        if (Files.isDirectory(path)) {
            throw Failure.badInput(file + " is a folder: name a file.");
        }
        if (path.startsWith("/dev/fd") || (Files.exists(path) && !Files.isRegularFile(path))) {
            return new InPlace(FileChannel.open(path, StandardOpenOption.WRITE), true);
        }
        // The link stays, and what it leads to is replaced.
        for (int links = 0; Files.isSymbolicLink(path); links++) {
            if (links == MAX_LINKS) {
                throw new FileSystemException(null, null, "Too many levels of symbolic links");
            }
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        return new SparseFile(path);
    }

    /** A pipe, a FIFO or a device node. It cannot be renamed over, and old bytes on a disk would show through holes. */
    record InPlace(FileChannel channel, boolean named) implements Destination {
        private static final ByteBuffer ZEROS = ByteBuffer.allocateDirect(256 << 10);

        @Override
        public void write(ByteBuffer bytes) throws IOException {
            while (bytes.hasRemaining()) {
                channel.write(bytes);
            }
        }

        @Override
        public void writeZeros(long countBytes) throws IOException {
            for (long left = countBytes; left > 0; left -= ZEROS.capacity()) {
                write(ZEROS.slice(0, (int) Math.min(left, ZEROS.capacity())));
            }
        }

        /** Only a disk has a size, and a cache to flush. */
        @Override
        public void finish() throws IOException {
            if (named && channel.size() > 0) {
                channel.force(false);
            }
        }

        @Override
        public void close() throws IOException {
            channel.close();
        }
    }
}
