package dev.giod.cli;

import dev.giod.engine.kit.Needs;
import dev.giod.testing.Lab;
import dev.giod.testing.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** A real shell on a pseudo-terminal, which outlasts whoever has the other end open. */
final class ShellConsole {
    private ShellConsole() {}

    /** Returns the name of its device. */
    static String in(Lab lab, String shell) throws IOException {
        Path port = Scratch.allowedFile("port");
        var builder = new ProcessBuilder(
                Needs.tool("socat").toString(),
                "pty,rawer,link=" + port,
                "exec:" + shell + ",pty,stderr,setsid,ctty,sane");
        builder.environment()
                .putAll(Map.of("TERM", "xterm", "HOME", Scratch.folder("board").toString(), "LC_ALL", "C"));
        Process socat = builder.directory(Scratch.folder("board").toFile()).start();
        Scratch.closeAtExit(socat::destroy);
        Lab.eventually().until(() -> Files.exists(port));
        return lab.add("serial", "{\"path\":\"" + port + "\"}", "{}");
    }
}
