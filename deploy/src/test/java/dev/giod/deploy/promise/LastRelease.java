package dev.giod.deploy.promise;

import dev.giod.deploy.testing.Texts;
import dev.giod.engine.kit.Needs;
import dev.giod.engine.kit.Tool;
import dev.giod.testing.GiodProcess;
import dev.giod.testing.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;

/** The last release's own giod, built from its commit. The build is kept in {@code target}. */
final class LastRelease {
    private LastRelease() {}

    static synchronized Path checkout() {
        List<String> releases =
                Texts.read(Path.of("baselines/commits.txt")).lines().toList();
        String[] last = releases.get(releases.size() - 1).split(" ", 2);
        Path folder = Path.of("target", "release-" + last[1]).toAbsolutePath();
        if (Files.exists(folder.resolve("built"))) {
            return folder;
        }
        Needs.tool("git");
        Assumptions.assumeTrue(
                Tool.attempt("git", "-C", GiodProcess.CHECKOUT, "cat-file", "-e", last[1])
                                .exitStatus()
                        == 0,
                "This test needs the commit " + last[1] + " of giod " + last[0] + ", which this clone does not have.");
        Shell.run(
                Map.of(
                        "CHECKOUT", GiodProcess.CHECKOUT.toString(),
                        "COMMIT", last[1],
                        "FOLDER", folder.toString(),
                        "MAVEN", System.getProperty("build.maven"),
                        "REPOSITORY", System.getProperty("build.repository"),
                        "OFFLINE", System.getProperty("build.mode").endsWith("true") ? "--offline" : "",
                        "MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"),
                """
                rm -rf "$FOLDER"
                mkdir -p "$FOLDER"
                git -C "$CHECKOUT" archive "$COMMIT" | tar -x -C "$FOLDER"
                cd "$FOLDER"
                "$MAVEN" --batch-mode --quiet $OFFLINE -Dmaven.repo.local="$REPOSITORY" --also-make --projects service process-classes
                touch built
                """);
        return folder;
    }
}
