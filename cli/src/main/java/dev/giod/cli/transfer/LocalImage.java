package dev.giod.cli.transfer;

import dev.giod.cli.client.HttpExchange.Source;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.terminal.Terminal;
import dev.giod.image.Format;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;

/** What is flashed. */
abstract sealed class LocalImage permits FileImage, PipedImage {
    static final long UNKNOWN_SIZE = -1;

    private final String name;

    LocalImage(String name) {
        this.name = name;
    }

    /** It waits for a pipe's first bytes, so that no device is bound for a download that has failed. */
    static LocalImage open(String path) {
        boolean piped = path.equals("-");
        String name = piped ? "standard input" : path;
        if (piped && Terminal.isTerminal(0)) {
            throw Failure.badInput("Standard input is a terminal: pipe an image in, or name a file.");
        }
        try {
            FileChannel channel =
                    (piped ? new FileInputStream(FileDescriptor.in) : new FileInputStream(path)).getChannel();
            LocalImage image = hasSize(channel) ? new FileImage(name, channel) : new PipedImage(name, channel);
            if (image.endsAt(0)) {
                throw Failure.badInput("There is nothing to flash: " + name + " is empty.");
            }
            return image;
        } catch (IOException e) {
            throw Failure.ofFile("read " + name, e);
        }
    }

    private static boolean hasSize(FileChannel channel) {
        try {
            return channel.position() >= 0 && channel.size() > 0;
        } catch (IOException e) {
            return false;
        }
    }

    /** {@link #UNKNOWN_SIZE} for a pipe whose end has not come. */
    abstract long sizeBytes();

    abstract boolean canGoBackTo(long position);

    /** Reads at least one byte, or returns -1 at the end. */
    abstract int read(ByteBuffer into, long position) throws IOException;

    /** Of all its bytes, once they have been read. */
    abstract String sha256();

    final String name() {
        return name;
    }

    final boolean endsAt(long position) {
        return from(new AtomicLong(position)).read(ByteBuffer.allocate(1)) < 0;
    }

    /** Whether the node would find a format in it, and not write it as it is. */
    boolean isPacked() {
        return Format.startingWith(head()).isPresent();
    }

    /** Its first bytes, or fewer if it is shorter. */
    final byte[] head() {
        var head = ByteBuffer.allocate(Format.HEAD_BYTES);
        Source source = from(new AtomicLong());
        for (int count = 0; count >= 0 && head.hasRemaining(); ) {
            count = source.read(head);
        }
        return Arrays.copyOf(head.array(), head.position());
    }

    /** The bytes from {@code position} on, which it keeps up to date. */
    final Source from(AtomicLong position) {
        return into -> {
            try {
                int count = read(into, position.get());
                position.addAndGet(Math.max(0, count));
                return count;
            } catch (IOException e) {
                throw Failure.ofFile("read " + name, e);
            }
        };
    }
}
