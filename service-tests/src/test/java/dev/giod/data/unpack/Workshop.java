package dev.giod.data.unpack;

import dev.giod.data.web.Bench;
import dev.giod.engine.kit.Needs;
import dev.giod.testing.Scratch;
import dev.giod.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A folder with a small disk image, card.img, in which the vendors' own tools pack it. */
final class Workshop {
    private static final String CARD = """
            truncate -s 2M card.img
            put() { dd of=card.img bs=1K seek=$1 conv=notrunc status=none; }
            put 0 <noise; seq 30000 | put 700; head -c 8K /dev/zero | tr '\\0' x | put 1200; head -c 5000 noise | put 2000
            """;

    private final Path folder = Scratch.folder("workshop");

    Workshop() throws IOException {
        Files.write(folder.resolve("noise"), Bench.random(150_000));
        run(CARD);
    }

    /** Runs a script that leaves a file named out, once the tools are there. */
    byte[] make(String tools, String script) throws IOException {
        Stream.of(tools.split(" ")).forEach(Needs::tool);
        run(script);
        return read("out");
    }

    byte[] read(String name) throws IOException {
        return Files.readAllBytes(folder.resolve(name));
    }

    private void run(String script) {
        Shell.run("cd '" + folder + "'\n" + script);
    }
}
