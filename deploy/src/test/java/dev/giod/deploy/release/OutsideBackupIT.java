package dev.giod.deploy.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.deploy.testing.Manual;
import dev.giod.testing.Api;
import dev.giod.testing.Lab;
import dev.giod.testing.Scratch;
import dev.giod.testing.Shell;
import dev.giod.testing.SystemPostgres;
import dev.giod.testing.TestDatabase;
import dev.giod.testing.TestNode;
import java.nio.file.Path;
import java.util.HashMap;
import org.junit.jupiter.api.Test;

/** The manual's backup and restore of a node on an outside database. */
class OutsideBackupIT {
    private final SystemPostgres postgres = SystemPostgres.shared();
    private final Path backups = Scratch.folder("backups");

    @Test
    void aNewDatabaseAndANewFolderGetTheDevicesTheirDataAndTheTokens() {
        TestDatabase lost = postgres.newDatabase();
        Lab lab;
        String device;
        Api operator;
        Path lostFolder;
        try (TestNode node = TestNode.start(lost, "giod.node.name=lab-1")) {
            lab = new Lab(node.api());
            device = lab.add("disk", "{\"sizeBytes\":4096}", "{}");
            operator = node.api().asNew("operator");
            String binding = lab.bind();
            lab.write(binding, 0, new byte[] {1, 2, 3}).send().expect(200);
            lab.release(binding);
            lab.awaitState(device, "available");
            lostFolder = node.dataDirectory();
            run("pg_dump", lost, lostFolder);
        }
        run("tar --create", lost, lostFolder);

        TestDatabase database = postgres.newDatabase();
        Path folder = Scratch.folder("restored").resolve("giod");
        run("pg_restore", database, folder);
        run("tar --extract --file giod-data", database, folder);
        // A restore comes later than a heartbeat's time-out after its dump.
        database.sql("update node set last_seen_at = last_seen_at - interval '1 hour'");

        try (TestNode node = TestNode.start(database, "giod.node.name=", "giod.data-dir=" + folder)) {
            Lab restored = lab.through(node.api().as(operator.token()));
            restored.awaitState(device, "available");
            String binding = restored.bind();

            assertThat(restored.readAll(binding)).startsWith(1, 2, 3, 0);
            assertThat(restored.binding(binding).number("/epoch")).isEqualTo(2);
        }
    }

    private void run(String words, TestDatabase database, Path dataDirectory) {
        var environment = new HashMap<>(postgres.clientsOf(database));
        environment.put("GIOD_DATA_DIR", dataDirectory.toString());
        environment.put("BACKUPS", backups.toString());
        Shell.run(environment, "cd \"$BACKUPS\"\n" + Manual.commands("deployment.md", words));
    }
}
