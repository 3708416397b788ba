package dev.giod.data.web;

import static dev.giod.data.web.Bench.MIB;
import static dev.giod.data.web.Bench.eventually;
import static dev.giod.data.web.Bench.random;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.ZstdOutputStream;
import dev.giod.testing.Answer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class DecoderLimitTest {
    @RegisterExtension
    final Bench bench = Bench.small();

    @Test
    void makesADecoderWaitWhileOthersHoldTheMemory() throws IOException {
        Bound disk = bench.sparse(MIB);
        byte[] archive = withWindowLog(23);
        CompletableFuture<Answer> second;

        try (RawClient first = disk.open("PUT", "/data?decompress=zstd", "Content-Length: " + archive.length)) {
            first.send(archive, 0, 100);
            eventually(() -> assertThat(bench.decoderMemoryBytes()).isEqualTo(10 * MIB));
            second = disk.request("PUT", "/data?decompress=zstd").body(archive).sendAsync();
            eventually(() ->
                    assertThat(disk.get("").json().findValuesAsString("phase")).containsExactly("writing", "waiting"));
            assertThat(bench.decoderMemoryBytes()).isEqualTo(10 * MIB);
        }

        second.join().expect(200);
    }

    @Test
    void refusesAtOnceWhatCouldNeverFit() throws IOException {
        bench.sparse(MIB)
                .put("/data?decompress=zstd", withWindowLog(24))
                .expectProblem(422, "archive-needs-too-much-memory", "16 MiB", "giod.transfers.decoder-memory");
    }

    private static byte[] withWindowLog(int windowLog) throws IOException {
        var archive = new ByteArrayOutputStream();
        try (var out = new ZstdOutputStream(archive).setLong(windowLog)) {
            out.write(random(MIB));
        }
        return archive.toByteArray();
    }
}
