package dev.giod.data.web;

import static dev.giod.data.web.Bench.MIB;
import static dev.giod.data.web.Bench.random;
import static dev.giod.data.web.Bench.sha256;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RangeOperationsTest {
    private static final byte[] IMAGE = random(3 * MIB);

    @RegisterExtension
    final Bench bench = Bench.shared();

    @Test
    void zeroesAndDiscardsExactlyTheRange() throws IOException {
        Bound disk = bench.disk(IMAGE);

        disk.post("/zero?offset=7&length=" + MIB).expect(204);
        disk.post("/discard?offset=" + (2 * MIB + 1)).expect(204);
        disk.post("/zero?length=0").expect(204);
        disk.post("/zero?offset=1&length=" + IMAGE.length).expectProblem(416, "range-not-satisfiable");

        byte[] expected = IMAGE.clone();
        Arrays.fill(expected, 7, MIB + 7, (byte) 0);
        Arrays.fill(expected, 2 * MIB + 1, expected.length, (byte) 0);
        assertThat(disk.medium()).isEqualTo(expected);
    }

    @Test
    void takesTheChecksumOfTheDeviceOrOfARange() throws Exception {
        Bound disk = bench.disk("disk", IMAGE, ",'mode':'shared'");

        assertThat(disk.get("/checksum").text("/sha256")).isEqualTo(sha256(IMAGE));
        assertThat(disk.get("/checksum?offset=3&length=5000&fromMedium=true").text("/sha256"))
                .isEqualTo(sha256(Arrays.copyOfRange(IMAGE, 3, 5003)));
        disk.post("/zero").expectProblem(409, "invalid-state");
    }

    @Test
    void listsExtentsAPageAtATime() {
        Bound disk = bench.sparse(8 * MIB);
        disk.put("/data?offset=" + 2 * MIB, IMAGE).expect(200);

        Answer first = disk.get("/extents?limit=2").expect(200);
        Answer second =
                disk.get("/extents?limit=2&cursor=" + first.text("/next")).expect(200);

        assertThat(first.items("zero")).containsExactly("true", "false");
        assertThat(first.items("length")).containsExactly("2097152", "3145728");
        assertThat(second.body()).isEqualTo("{\"items\":[{\"offset\":5242880,\"length\":3145728,\"zero\":true}]}");
        disk.get("/extents?cursor=x").expectProblem(400, "invalid-cursor");
    }
}
