package dev.giod.engine.drivers.disk;

import static dev.giod.engine.drivers.disk.Bench.MIB;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.channel.Status;
import dev.giod.engine.diagnostics.TestReport.Verdict;
import dev.giod.engine.kit.TestClient;
import java.util.Map;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A card is pulled, and the kernel has not noticed yet. */
class UnpluggingTest {
    @RegisterExtension
    final Bench bench = new Bench();

    @ParameterizedTest
    @ValueSource(strings = {"read", "write", "zero", "flush"})
    void aTransferIsNoFaultOfTheHardware(String operation) {
        TestClient client = bench.engine().bind(bench.faulty("card", MIB));
        FaultyDiskDriver.under("card").eject();

        var reply = switch (operation) {
            case "read" -> client.read(0, 512);
            case "write" -> client.write(0, new byte[512]);
            case "zero" -> client.zero(0, MIB);
            default -> client.flush();
        };

        assertThat(reply.status()).isEqualTo(Status.NOT_RESPONDING);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2, 3, 128})
    void aTestEndsInAnError(int number) {
        TestClient client = bench.engine().bind(bench.faulty("card", MIB));
        FaultyDiskDriver.under("card").eject();

        assertThat(client.diagnose(number, Map.of()).report().verdict()).isEqualTo(Verdict.ERROR);
    }
}
