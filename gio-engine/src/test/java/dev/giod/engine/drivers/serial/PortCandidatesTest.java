package dev.giod.engine.drivers.serial;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.console.Board;
import dev.giod.engine.driver.Candidate;
import dev.giod.engine.kit.TestClient;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class PortCandidatesTest extends SerialBench {

    /** Two adapters share a serial number, and two more have none. */
    @Test
    void tellsLookAlikeAdaptersApartByWhereTheyArePluggedIn() throws IOException {
        var tree = new SystemTree(directory);
        tree.adapter("1-1", "TWIN", "ttyUSB0", "188:0");
        tree.adapter("1-2", "TWIN", "ttyUSB1", "188:1");
        tree.adapter("1-3", null, "ttyUSB2", "188:2");
        tree.adapter("1-4", null, "ttyUSB3", "188:3");
        tree.adapter("1-5", "ONLY", "ttyUSB4", "188:4");

        assertThat(paths())
                .containsExactly(
                        "dev/serial/by-path/pci-usb-1-1-port0",
                        "dev/serial/by-path/pci-usb-1-2-port0",
                        "dev/serial/by-path/pci-usb-1-3-port0",
                        "dev/serial/by-path/pci-usb-1-4-port0",
                        "dev/serial/by-id/usb-FTDI_ONLY-if00-port0");
        assertThat(candidates())
                .extracting(found ->
                        found.details().get("port") + " " + found.identity().serial())
                .containsExactly("1-1 TWIN", "1-2 TWIN", "1-3 null", "1-4 null", "1-5 ONLY");
    }

    /** An adapter is plugged in after the service has started. */
    @Test
    void findsANewAdapterWithNoRestartAndDropsItOnceItIsRegistered() throws IOException {
        assertThat(paths()).isEmpty();
        Board board = plugIn("port");
        String number = "136:" + Path.of(board.path()).toRealPath().getFileName();

        new SystemTree(directory).adapter("1-1", "A100", "ttyUSB0", number);
        assertThat(paths()).hasSize(1);

        register(board);
        assertThat(paths()).isEmpty();
    }

    @Test
    void listsBuiltInPortsOnlyWhereThereIsAUart() throws IOException {
        var tree = new SystemTree(directory);
        tree.builtIn("ttyS0", "4:64", "4");
        tree.builtIn("ttyS1", "4:65", "0");
        tree.virtual("tty1", "4:1");

        assertThat(paths()).containsExactly("dev/ttyS0");
    }

    private List<Candidate> candidates() {
        return TestClient.join(engine.engine().candidates());
    }

    private List<String> paths() {
        return candidates().stream()
                .map(found -> directory
                        .relativize(Path.of((String) found.config().get("path")))
                        .toString())
                .toList();
    }
}
