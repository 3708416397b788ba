package dev.giod.data.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.giod.engine.Engine;
import dev.giod.engine.buffer.BufferPool;
import dev.giod.testing.Api;
import dev.giod.testing.Scratch;
import dev.giod.testing.TestNode;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Makes devices and binds them. After each test it checks that no buffer is left, with the bindings still live. */
public final class Bench implements AfterEachCallback {
    static final int KIB = 1024;
    public static final int MIB = 1024 * KIB;

    private static TestNode small;

    final TestNode node;
    private final BufferPool pool;
    private final long usedBefore;
    private final int openBefore;
    private final List<Bound> bound = new ArrayList<>();

    Bench(TestNode node) {
        this.node = node;
        this.pool = node.bean(Engine.class).buffers();
        this.usedBefore = pool.usedBytes();
        this.openBefore = pool.openBuffers();
    }

    static Bench shared() {
        return new Bench(TestNode.shared());
    }

    /** A node with little memory and little patience. */
    static synchronized Bench small() {
        if (small == null) {
            small = TestNode.start(
                    "giod.buffer-pool.size=32MB",
                    "giod.transfers.idle-timeout=4s",
                    "giod.transfers.decoder-memory=16MB",
                    "giod.images.cache-size=8MB");
        }
        return new Bench(small);
    }

    public static byte[] random(int size) {
        var bytes = new byte[size];
        new SplittableRandom(size).nextBytes(bytes);
        return bytes;
    }

    public static String sha256(byte[] bytes) throws NoSuchAlgorithmException {
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    }

    static void eventually(org.awaitility.core.ThrowingRunnable assertion) {
        await().atMost(Api.PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(20))
                .untilAsserted(assertion);
    }

    /** An image file that holds these bytes. */
    Bound disk(byte[] content) throws IOException {
        return disk("disk", content, "");
    }

    Bound disk(String driver, byte[] content, String moreOfBinding) throws IOException {
        Path file = Files.write(Scratch.allowedFile("disk"), content);
        return bind(driver, "'path':'" + file + "'", moreOfBinding, file);
    }

    Bound sparse(long sizeBytes) {
        return bind("disk", "'sizeBytes':" + sizeBytes, "", null);
    }

    Bound pipe(int capacityBytes) {
        return bind("pipe", "'capacityBytes':" + capacityBytes, "", null);
    }

    Bound bind(String driver, String config, String moreOfBinding, Path file) {
        String name = Scratch.name("device");
        Api api = node.api();
        api.put("/devices/" + name, "{'driver':'" + driver + "','pool':'" + name + "','config':{" + config + "}}")
                .expect(201);
        String id = api.post("/bindings", "{'device':'" + name + "'" + moreOfBinding + "}")
                .expect(201)
                .text("/id");
        bound.add(new Bound(api, name, "/bindings/" + id, file));
        return bound.get(bound.size() - 1);
    }

    void awaitNoBuffers() {
        awaitEmptyPool();
        eventually(() -> assertThat(decoderMemoryBytes()).as("decoder memory").isZero());
    }

    void awaitEmptyPool() {
        eventually(() -> {
            assertThat(pool.usedBytes()).as("bytes in buffers").isLessThanOrEqualTo(usedBefore);
            assertThat(pool.openBuffers()).as("open buffers").isLessThanOrEqualTo(openBefore);
        });
    }

    double decoderMemoryBytes() {
        return node.bean(MeterRegistry.class).get("giod.decoder.memory").gauge().value();
    }

    @Override
    public void afterEach(ExtensionContext context) {
        try {
            if (context.getExecutionException().isEmpty()) {
                awaitNoBuffers();
                bound.forEach(device -> device.awaitTransfers(0));
            }
        } finally {
            bound.forEach(Bound::release);
        }
    }
}
