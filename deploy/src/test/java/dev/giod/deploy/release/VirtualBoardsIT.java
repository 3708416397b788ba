package dev.giod.deploy.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.deploy.testing.Manual;
import dev.giod.deploy.testing.Release;
import dev.giod.deploy.testing.Texts;
import dev.giod.engine.kit.Needs;
import dev.giod.testing.Scratch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** The example's two boards, which boot U-Boot and Linux from their cards, shared by three jobs. */
@Order(1)
class VirtualBoardsIT {
    private final Session session = new Session(Path.of(System.getProperty("java.home")));

    @Test
    void eachJobSeesOnlyItsOwnImageAndLogThoughOneFailsAndOneIsKilled() {
        List.of(
                        "qemu-system-aarch64",
                        "mcopy",
                        "mkfs.vfat",
                        "mkfs.ext4",
                        "sfdisk",
                        "socat",
                        "zstd",
                        "apt-get",
                        "setsid")
                .forEach(Needs::tool);
        Needs.that(Files.exists(Path.of("/usr/lib/u-boot/qemu_arm64/u-boot.bin")), "Debian's u-boot-qemu");
        String job = Manual.commands("recipes.md", "console-log");
        // The recipe, and then what the job is there to show.
        BiFunction<String, String, String> jobWith = (options, more) -> job.replace(
                        "--pool boards", "--pool boards " + options)
                .replaceFirst("'\n$", Matcher.quoteReplacement("gioctl exec cat /etc/build-id\n" + more + "'\n"));
        Texts.write(
                session.home().resolve("killed.sh"),
                jobWith.apply("--ttl 10", "gioctl exec \"touch /left; sync; echo waiting; sleep 600\""));
        Texts.write(
                session.home().resolve("failing.sh"), jobWith.apply("", "gioctl exec \"touch /left; sync; exit 3\""));
        Texts.write(session.home().resolve("passing.sh"), jobWith.apply("", """
                gioctl exec test ! -e /left
                gioctl power cycle
                until gioctl expect "autoboot" --send " " && gioctl exec --within 5 version; do gioctl power cycle; done
                gioctl exec false || echo "U-Boot said $?"
                """));
        String script = """
                export BOARDS_DIR=$HOME/boards BOARDS_PORTS='%d %d' GIOD_DATA_DIR=$HOME/boards/data PATH=$RELEASE/bin:$PATH
                "$RELEASE/examples/boards/lab" --server.port=0 --giod.database.timeout=60s >lab.log 2>&1 &
                lab=$!
                trap 'tail -n 20 lab.log */out; kill $lab; wait $lab || true' EXIT
                until grep -q 'giod is ready' lab.log; do kill -0 $lab; sleep 0.2; done
                for name in killed failing passing; do
                  mkdir $name
                  "$RELEASE/examples/boards/board" image $name/image.wic.zst "image-of-$name"
                done
                start() { (cd "$1" && exec setsid bash "../$1.sh" >out 2>&1) & }
                start killed
                killed=$!
                until grep -qs Flashed killed/out; do kill -0 $killed; sleep 0.2; done
                start failing
                failing=$!
                until grep -qs Flashed failing/out; do kill -0 $failing; sleep 0.2; done
                start passing
                passing=$!
                until grep -q waiting killed/out; do kill -0 $killed; sleep 0.2; done
                kill -9 -- -$killed
                wait $failing || echo $? >failing/status
                wait $passing
                until [[ $(gioctl devices | grep -c ' available ') == 8 ]]; do sleep 0.5; done
                for board in virt-1 virt-2; do
                  "$RELEASE/examples/boards/board" status $board | grep -q paused
                  cmp -n 256M boards/$board.img /dev/zero
                done
                gioctl log --binding "$(gioctl bindings --all | awk '/expired/ { print $1 }')" >killed/boot.log
                """.formatted(Scratch.freePort(), Scratch.freePort());

        session.with("RELEASE", Release.unpacked()).run(script);

        for (String name : List.of("killed", "failing", "passing")) {
            assertThat(saved(name + "/out")).contains("aarch64\nimage-of-" + name + "\n");
            String log = saved(name + "/boot.log");
            assertThat(log).contains("U-Boot", "login: ");
            assertThat(Pattern.compile("image-of-\\w+").matcher(log).results().map(MatchResult::group))
                    .containsExactly("image-of-" + name);
        }
        assertThat(saved("failing/status")).isEqualTo("3\n");
        assertThat(saved("passing/out")).containsPattern("\nU-Boot 20\\d\\d").contains("U-Boot said 1");
    }

    private String saved(String file) {
        return Texts.read(session.home().resolve(file));
    }
}
