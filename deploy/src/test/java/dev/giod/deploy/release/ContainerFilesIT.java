package dev.giod.deploy.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.deploy.testing.Container;
import dev.giod.deploy.testing.Dockerfile;
import dev.giod.deploy.testing.Release;
import dev.giod.deploy.testing.Texts;
import dev.giod.engine.kit.Needs;
import dev.giod.testing.Api;
import dev.giod.testing.Lab;
import dev.giod.testing.Scratch;
import dev.giod.testing.Shell;
import dev.giod.testing.SystemPostgres;
import dev.giod.testing.TestDatabase;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The Dockerfile and the Compose files, as far as they can be tried with no engine. */
class ContainerFilesIT {
    private final Path release = Release.unpacked();

    @Test
    void theReleaseHasAllThatTheDockerfileCopies() {
        List<String> copies = Dockerfile.all("COPY").stream()
                .filter(copy -> !copy.startsWith("--from"))
                .map(copy -> copy.substring(0, copy.lastIndexOf(' ')).replace(" sbom*", ""))
                .toList();

        assertThat(Shell.run(
                                Map.of("RELEASE", release.toString()),
                                "cd \"$RELEASE\"; ls -d " + String.join(" ", copies))
                        .lines())
                .contains("bin", "lib");
    }

    @Test
    void theDockerfilesStepsAreSoundShell() {
        Needs.tool("shellcheck");

        assertThat(Shell.run(
                        Map.of("STEPS", String.join("\n", Dockerfile.all("RUN"))),
                        "shellcheck --shell=sh - <<<\"$STEPS\""))
                .isEmpty();
    }

    @Test
    void giodRunsWithTheEnvironmentAndTheMountsOfTheComposeFile() {
        TestDatabase database = SystemPostgres.shared().newDatabase();
        JsonNode services = composed(database.password());
        JsonNode giod = services.get("giod");
        JsonNode postgres = services.at("/database/environment");
        int port = Scratch.freePort();
        String ownDatabase = ":5432/" + postgres.get("POSTGRES_USER").asString();
        var environment = new HashMap<>(Map.of("SERVER_PORT", "" + port, "GIOD_DATABASE_TIMEOUT", "60s"));
        giod.get("environment").forEachEntry((name, value) -> environment.put(name, value.asString()));
        environment.replaceAll((name, value) ->
                value.replace("$$", "$").replace(ownDatabase, ":" + database.port() + "/" + database.name()));
        Path data = Scratch.folder("volume");

        try (Container container = new Container("database")
                .mount(data, targetOfTheDataVolume(giod), false)
                .mount(Scratch.folder("tmpfs"), giod.at("/tmpfs/0").asString().split(":")[0], false)
                .withEnvironment(environment)
                .start()) {
            var api = new Api(
                    "http://127.0.0.1:" + port,
                    Texts.read(data.resolve("admin.token")).strip());

            Lab.eventually()
                    .untilAsserted(() ->
                            assertThat(container.run(Dockerfile.healthCheck())).contains("UP"));
            assertThat(api.get("/devices").items("state")).hasSize(3).containsOnly("available");
            assertThat(database.sql("select name from node")).containsExactly("giod");
        }
        assertThat(giod.at("/environment/SPRING_R2DBC_PASSWORD")).isEqualTo(postgres.get("POSTGRES_PASSWORD"));
        assertThat(Path.of(
                        giod.at("/build/context").asString(),
                        giod.at("/build/dockerfile").asString()))
                .exists();
    }

    private static String targetOfTheDataVolume(JsonNode service) {
        return service.get("volumes")
                .valueStream()
                .map(volume -> volume.asString().split(":"))
                .filter(parts -> parts[0].equals("data"))
                .findAny()
                .orElseThrow()[1];
    }

    /** Compose checks both files against its schema, and merges them. It calls no engine for that. */
    private JsonNode composed(String password) {
        Needs.tool("docker-compose");
        String merged = Shell.run(
                Map.of("RELEASE", release.toString(), "DATABASE_PASSWORD", password),
                "cd \"$RELEASE/deploy\"; docker-compose --file compose.yaml --file compose.devices.yaml config");
        return Texts.YAML.readTree(merged).get("services");
    }
}
