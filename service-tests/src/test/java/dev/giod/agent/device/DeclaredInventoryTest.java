package dev.giod.agent.device;

import static dev.giod.testing.Lab.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.giod.start.StartRefused;
import dev.giod.testing.Lab;
import dev.giod.testing.Puppet;
import dev.giod.testing.Scratch;
import dev.giod.testing.TestDatabase;
import dev.giod.testing.TestNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeclaredInventoryTest {
    private static final TestDatabase UNTOUCHED = TestDatabase.fresh();

    @Test
    void aStartAppliesThePoolsAndItsOwnDevicesAndWaitsForThoseThatAreUnplugged() throws IOException {
        var late = new Puppet();
        late.unplug();
        String yaml = """
                pools: [{name: boards, cleanup: zero}]
                devices:
                  - {name: card, driver: disk, pool: boards, config: {sizeBytes: 4KiB}, labels: {serial: 007}}
                  - {name: late, driver: puppet, node: here, config: {path: %s}}
                  - {name: far, driver: memory, node: there, config: {sizeBytes: 4096}}
                """.formatted(late.path);

        try (var node = TestNode.start("giod.node.name=here", setting(yaml))) {
            var lab = new Lab(node.api(), "boards");
            assertThat(node.api().get("/pools/boards").text("/cleanup")).isEqualTo("zero");
            assertThat(node.api().get("/devices").items("name")).containsExactly("card");
            assertThat(lab.device("card").text("/labels/serial")).isEqualTo("007");

            late.plugIn();
            eventually().until(() -> node.api().get("/devices/late").status() == 200);

            String binding = lab.bind();
            lab.write(binding, 0, new byte[] {1, 2, 3}).send().expect(200);
            node.restart(setting(yaml.replace("007", "1e5")));

            assertThat(lab.device("card").text("/labels/serial")).isEqualTo("1e5");
            assertThat(lab.readAll(binding)).startsWith(1, 2, 3);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {name: b, driver: memory, config: {sizeBytes: 1MB}}     | 1000s or 1024s
            {name: b, driver: disk, config: {path: /not/allowed}}   | giod.allowed-paths
            """)
    void aFaultOfTheFileStopsTheStartAndNothingIsStored(String device, String cause) throws IOException {
        String setting = setting("pools: [{name: a}]\ndevices:\n- {name: a, driver: pipe}\n- " + device);

        Throwable failure =
                catchThrowable(() -> TestNode.start(UNTOUCHED, setting).close());

        assertThat(Stream.iterate(failure, error -> error != null, Throwable::getCause))
                .filteredOn(StartRefused.class::isInstance)
                .first()
                .satisfies(refusal -> assertThat(refusal).hasMessageContainingAll("lab.yaml, line 4: ", cause));
        if (!UNTOUCHED.sql("select 1 from pg_tables where tablename = 'device'").isEmpty()) {
            assertThat(UNTOUCHED.sql("select name from pool union select name from device"))
                    .isEmpty();
        }
    }

    private static String setting(String yaml) throws IOException {
        return "giod.inventory=" + Files.writeString(Scratch.folder("inventory").resolve("lab.yaml"), yaml);
    }
}
