package dev.giod.agent.device;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.Lab;
import dev.giod.testing.Scratch;
import dev.giod.testing.TestNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class KeptSecretsTest {
    private final TestNode node = TestNode.shared();
    private final Lab lab = new Lab(node.api());
    private final String name = Scratch.name("device");
    private final String password = ShelfDriver.PASSWORD + "-" + UUID.randomUUID();
    private final Path folder = node.dataDirectory().resolve("secrets");

    @Test
    void aReferenceIsStoredAsItCameAndResolvedByTheNode() throws IOException {
        String reference = "{'secret':'" + name + "'}";
        put(lab.api(), "", reference).expectProblem(422, "cannot-open", "lacks the secret");
        Files.writeString(Files.createDirectories(folder).resolve(name), password);

        assertThat(put(lab.api(), "", reference).expect(201).text("/config/password/secret"))
                .isEqualTo(name);
        assertIsStoredNowhere();
    }

    @Test
    void aPasswordThatIsWrittenOutStaysOnTheNodeUntilTheDeviceIsDeleted() throws IOException {
        Answer trial = put(lab.api(), "?dryRun=true", quoted(password)).expect(201);
        assertThat(trial.body()).doesNotContain(password);
        assertThat(folder.resolve(trial.text("/config/password/secret"))).doesNotExist();

        Path file =
                folder.resolve(put(lab.api(), "", quoted(password)).expect(201).text("/config/password/secret"));
        Path changed = folder.resolve(
                put(lab.api(), "", quoted(password + "2")).expect(200).text("/config/password/secret"));

        assertThat(file).hasContent(password);
        assertThat(changed).hasContent(password + "2");
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        assertIsStoredNowhere();
        lab.api().delete("/devices/" + name).expect(204);
        Lab.eventually().until(() -> Files.notExists(file) && Files.notExists(changed));
    }

    @Test
    void repeatingItThroughAnyNodeDisturbsNoHolder() {
        String config = put(lab.api(), "", quoted(password))
                .expect(201)
                .json()
                .get("config")
                .toString();
        lab.bind();

        for (Api api : List.of(lab.api(), TestNode.sharedPeer().api())) {
            assertThat(put(api, "", quoted(password)).expect(200).json().get("config"))
                    .hasToString(config);
        }
        put(lab.api(), "", quoted(password + "2")).expectProblem(409, "device-in-use");
        assertIsStoredNowhere();
    }

    @Test
    void aWrongOneIsNotQuotedAndTheDeviceOpensAgainWithTheOneItKept() {
        put(lab.api(), "", quoted(password)).expect(201);

        put(lab.api(), "", quoted("x" + password)).expectProblem(400, "invalid-config", "refuses (hidden).");

        lab.awaitState(name, "available");
        assertIsStoredNowhere();
    }

    private void assertIsStoredNowhere() {
        assertThat(lab.api().get("/events?device=" + name).body())
                .contains("device.created")
                .doesNotContain(password);
        assertThat(node.database().sql("select d::text from device d where name = ?", name))
                .singleElement()
                .asString()
                .doesNotContain(password);
    }

    private static String quoted(String text) {
        return "'" + text + "'";
    }

    private Answer put(Api api, String query, String secret) {
        String device = "{'driver':'shelf','pool':'%s','config':{'slot':'1','password':" + secret + "}}";
        return api.put("/devices/" + name + query, device, lab.pool());
    }
}
