package dev.giod.data.unpack;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.data.archive.DecoderMemory;
import dev.giod.data.archive.Input;
import dev.giod.data.cache.FileCache;
import dev.giod.data.cache.ImageSettings;
import dev.giod.failure.Failure;
import dev.giod.testing.Scratch;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import org.springframework.util.unit.DataSize;

/** What the unpacker makes of a file, with no node and no device. */
final class Disk implements ExtentSink {
    /** A larger image is refused, as a device would refuse it. */
    private static final int MAX_BYTES = 32 << 20;

    private static final FileCache CACHE = new FileCache(
            Scratch.folder("cache"), new ImageSettings(List.of(), DataSize.ofMegabytes(256), DataSize.ofMegabytes(64)));

    final BitSet any = new BitSet();
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final DecoderMemory memory = new DecoderMemory(128 << 20, 128 << 20);
    private long announcedBytes = -1;
    Unpacked unpacked;

    static Disk of(byte[] file) {
        return new Disk().unpack(file, null, null);
    }

    static Bmap bmap(byte[] text) {
        try (Input input = inputOf(text)) {
            return BmapParser.parse(input);
        }
    }

    /** In odd steps, as a network gives it. */
    private static Input inputOf(byte[] file) {
        var rest = ByteBuffer.wrap(file);
        return new Input(into -> {
            int count = Math.min(70_001, Math.min(into.remaining(), rest.remaining()));
            into.put(rest.slice(rest.position(), count));
            rest.position(rest.position() + count);
            return count == 0 ? -1 : count;
        });
    }

    Disk unpack(byte[] file, String entry, Bmap bmap) {
        var unpacker = new Unpacker(new UnpackOptions(true, null, entry, true, true), bmap, CACHE, memory, phase -> {});
        try (Input input = inputOf(file)) {
            unpacked = unpacker.run(new Layer("", input, -1, null), this);
        } finally {
            assertThat(memory.usedBytes()).as("memory that is still claimed").isZero();
        }
        return this;
    }

    /** With zeros for "any content". */
    byte[] bytes() {
        return bytes.toByteArray();
    }

    long announcedBytes() {
        return announcedBytes;
    }

    @Override
    public void size(long totalBytes) {
        requireRoom(totalBytes);
        announcedBytes = totalBytes;
    }

    @Override
    public void data(ByteBuffer data) {
        requireRoom(data.remaining());
        var copy = new byte[data.remaining()];
        data.get(copy);
        bytes.writeBytes(copy);
    }

    @Override
    public void zeros(long length) {
        requireRoom(length);
        bytes.writeBytes(new byte[(int) length]);
    }

    @Override
    public void any(long length) {
        zeros(length);
        any.set(bytes.size() - (int) length, bytes.size());
    }

    private void requireRoom(long length) {
        assertThat(length).isNotNegative();
        if (length > MAX_BYTES - bytes.size()) {
            throw Failure.of(Failure.Kind.UNPROCESSABLE, "too-large", "The image is too large.");
        }
    }
}
