package dev.giod.deploy.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.deploy.testing.Manual;
import dev.giod.deploy.testing.Release;
import dev.giod.deploy.testing.Texts;
import dev.giod.engine.kit.Needs;
import dev.giod.testing.GiodProcess;
import dev.giod.testing.Shell;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** Types what the README and the recipes say. Only the port and the devices' paths are the test's own. */
@Order(2)
class ManualIT {
    private static final String README = "../README.md";
    private static final String RECIPES = "recipes.md";

    private final Session session = new Session(Path.of(System.getProperty("java.home")));

    @Test
    void theReadmePrintsWhatItShows() {
        Needs.tool("curl");
        String script = """
                ln -s "$CHECKOUT/bin" bin
                PATH=$HOME/bin:$PATH
                start_giod
                url=$(grep -oEm1 'http://[0-9.:]+' giod.log)
                {
                %s
                } >curl.out
                {
                %s
                } >gioctl.out 2>&1
                stop_giod
                """.formatted(
                        Manual.commands(README, "api()").replace("http://127.0.0.1:8080", "$url"),
                        Manual.commands(README, "bin/gioctl"));

        session.with("CHECKOUT", GiodProcess.CHECKOUT).run(script);

        assertThat(Manual.commands(README, "bin/giod\n")).isEqualTo("bin/giod\n");
        assertThat(saved("curl.out")).isEqualTo(Manual.block(README, "text", "bytesWritten"));
        assertThat(saved("gioctl.out")).contains("verified").containsPattern("demo-image-1 .*healthy");
    }

    @Test
    void theRecipesFlashABoardAndBurnInDisks() {
        Needs.tool("jq");
        Needs.tool("socat");
        Needs.tool("zstd");
        Path home = session.home();
        Map.of("lab", "rpi-1", "boards", "usbsdmux")
                .forEach((file, words) -> Texts.write(
                        home.resolve(file + ".yaml"),
                        Manual.block(RECIPES, "yaml", words)
                                .replaceAll("/dev/disk/[^,}]+", home + "/" + file + ".disk")
                                .replaceAll("/dev/serial/[^,}]+", home + "/" + file + ".port")));
        Texts.write(
                home.resolve("new-disks.csv"),
                Manual.block(RECIPES, "csv", "new-1").replaceAll("/dev/disk/by-id/(.*)", home + "/$1.disk"));
        // This board boots only from a card that holds the image, and that its multiplexer has handed over.
        session.replacing("relay", """
                cd && [ $2 = off ] || { zstd -dc image.wic.zst | cmp -n 500000 - away && printf 'pi login: ' >"$(cat tty)"; }
                """)
                .replacing("usbsdmux", """
                cd && if [ $2 = dut ]; then mv boards.disk away; elif [ -e away ]; then mv away boards.disk; fi
                """)
                .replacing("board-shell", "tty >tty; read -r user; exec sh -i");
        String script = """
                PATH=$RELEASE/bin:$PATH
                truncate --size=4M lab.disk boards.disk ata-EXAMPLE_0001.disk ata-EXAMPLE_0002.disk
                seq 100000 | zstd -q -o image.wic.zst
                for port in lab boards; do
                  rm -f tty
                  socat -T 300 pty,rawer,link=$port.port exec:board-shell,pty,stderr,setsid,ctty,sane >/dev/null 2>&1 &
                  socats+=($!)
                  until [[ -e $port.port && -s tty ]]; do kill -0 $!; sleep 0.1; done
                done
                (start_giod --giod.allowed-paths="$HOME/*.disk,$(readlink lab.port),$(readlink boards.port)" \\
                  --giod.programs.relay="$(command -v relay)" --giod.programs.usbsdmux="$(command -v usbsdmux)"
                %s%s
                (export GIOD_URL=$(grep -oEm1 'http://[0-9.:]+' giod.log) GIOD_TOKEN=$(<board-ci.token)
                %s) >job.out
                (%s) >burn-in.out
                gioctl runs --state passed >runs.out
                stop_giod) &
                wait $! && status=0 || status=$?
                kill "${socats[@]}"
                exit $status
                """.formatted(
                        Manual.commands(RECIPES, "lab.yaml"),
                        Manual.commands(RECIPES, "boards.yaml"),
                        Manual.commands(RECIPES, "console-log"),
                        Manual.commands(RECIPES, "burn-in"));

        session.with("RELEASE", Release.unpacked()).run(script);

        assertThat(saved("job.out")).endsWith("login:\n" + Shell.run("uname -m") + "\n");
        assertThat(saved("boot.log")).startsWith("pi login: root");
        assertThat(saved("burn-in.out")).containsPattern("new-1 .*healthy").containsPattern("new-2 .*healthy");
        assertThat(saved("runs.out").lines())
                .filteredOn(line -> line.contains("burn-in"))
                .hasSize(2);
    }

    private String saved(String file) {
        return Texts.read(session.home().resolve(file));
    }
}
