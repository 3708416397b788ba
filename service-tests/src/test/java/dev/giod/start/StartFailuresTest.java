package dev.giod.start;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.giod.testing.Scratch;
import dev.giod.testing.TestDatabase;
import dev.giod.testing.TestNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StartFailuresTest {
    private static final TestDatabase DATABASE = TestDatabase.fresh();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            server.port=http                      | The setting server.port cannot be "http"
            server.port=70000                     | server.port
            giod.buffer-pool.size=lots            | The setting giod.buffer-pool.size cannot be "lots"
            giod.database.timeout=0               | giod.database.timeout must be at least 1s
            giod.admin-token=two words            | printable ASCII with no spaces
            server.ssl.certificate=/nowhere.pem   | TLS cannot be set up
            spring.config.import=/nowhere.yaml    | /nowhere.yaml
            """)
    void aBadSettingIsNamed(String setting, String words) {
        assertThat(refusal(setting)).contains(words);
    }

    @Test
    void aDataDirectoryThatCannotBeMadeIsNamed() throws IOException {
        Path file = Files.createFile(Scratch.folder("start").resolve("file"));

        assertThat(refusal("giod.data-dir=" + file)).contains(file + " cannot be written (not a directory)");
    }

    @Test
    void aSettingsFileThatIsNotYamlIsRefusedWithItsLine() throws IOException {
        assertThat(refusal(settingsFile("giod:\n  demo: true\n\tnode: a\n"))).contains("not valid YAML at line 3");
    }

    @Test
    void aMisspeltSettingIsRefusedWithTheRealOnes() throws IOException {
        assertThat(refusal(settingsFile("giod.alowed-paths: /dev/loop*")))
                .startsWith("There is no setting giod.alowed-paths: the settings are ")
                .contains("giod.allowed-paths", "giod.buffer-pool.size");
    }

    private static String settingsFile(String yaml) throws IOException {
        return "spring.config.import="
                + Files.writeString(Scratch.folder("start").resolve("giod.yaml"), yaml);
    }

    private static String refusal(String setting) {
        Throwable failure =
                catchThrowable(() -> TestNode.start(DATABASE, setting).close());
        assertThat(failure).as("the start's failure").isNotNull();
        String sentence =
                StartFailures.sentenceFor(failure).orElseThrow(() -> new AssertionError("No sentence", failure));
        assertThat(sentence).doesNotContain("\n", "Exception", "java.");
        return sentence;
    }
}
