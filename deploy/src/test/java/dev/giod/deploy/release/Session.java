package dev.giod.deploy.release;

import dev.giod.deploy.testing.Texts;
import dev.giod.testing.GiodProcess;
import dev.giod.testing.Scratch;
import dev.giod.testing.Shell;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** A newcomer's shell outside the checkout: an empty home with a space in its path, and none of our variables. */
final class Session {
    /** {@code start_giod} runs the giod on the PATH until the script ends, or until {@code stop_giod}. */
    private static final String PRELUDE = """
            unset "${!GIOD_@}" "${!XDG_@}" "${!SPRING_@}" CLASSPATH
            cd
            start_giod() {
              : >giod.log
              giod --server.port=0 --giod.database.timeout=60s "$@" >>giod.log 2>&1 &
              giod=$!
              trap 'cat ~/giod.log; kill $giod; wait' EXIT
              until grep -q 'giod is ready' giod.log; do kill -0 $giod; sleep 0.1; done
            }
            stop_giod() {
              trap - EXIT
              kill $giod
              wait $giod || (($? == 143))
            }
            """;

    private final Path home = Scratch.folder("my home");
    private final Path shims = Scratch.folder("shims");
    private final Map<String, String> environment = new HashMap<>();

    Session(Path java) {
        environment.put("HOME", home.toString());
        environment.put("JAVA_HOME", java.toString());
        environment.put("JAVA_OPTS", GiodProcess.QUICK_START);
        environment.put("GIOCTL_OPTS", "-XX:TieredStopAtLevel=1");
        environment.put("PATH", shims + ":" + System.getenv("PATH"));
    }

    Path home() {
        return home;
    }

    Session with(String variable, Object value) {
        environment.put(variable, value.toString());
        return this;
    }

    /** Puts a script in the place of a program. */
    Session replacing(String program, String script) {
        Texts.write(shims.resolve(program), "#!/bin/sh\n" + script + "\n")
                .toFile()
                .setExecutable(true);
        return this;
    }

    /** Fails the test unless every command succeeds, and returns what they printed. */
    String run(String script) {
        return Shell.run(environment, PRELUDE + script);
    }

    /** The same where the only network is a loopback interface of its own. */
    String runWithNoNetwork(String script) {
        with("SCRIPT", PRELUDE + script);
        return Shell.run(environment, "bwrap --dev-bind / / --unshare-net bash -euo pipefail -c \"$SCRIPT\"");
    }
}
