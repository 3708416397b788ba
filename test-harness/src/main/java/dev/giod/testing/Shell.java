package dev.giod.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs a command line as a user would type it. */
public final class Shell {
    private static final int MAX_SECONDS = 300;

    private Shell() {}

    public static String run(String script) {
        return run(Map.of(), script);
    }

    /** Fails the test unless every command succeeds. Returns what it printed, without white space at the ends. */
    public static String run(Map<String, String> environment, String script) {
        Path folder = Scratch.folder("shell");
        Path output = folder.resolve(".output");
        var builder = new ProcessBuilder("bash", "-euo", "pipefail", "-c", script)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().putAll(environment);
        try {
            Process process = builder.start();
            try {
                process.getOutputStream().close();
                int status = process.onExit()
                        .orTimeout(MAX_SECONDS, TimeUnit.SECONDS)
                        .join()
                        .exitValue();
                String printed = new String(Files.readAllBytes(output), StandardCharsets.UTF_8).strip();
                assertThat(status)
                        .as("the exit status of%n%s%nwhich printed%n%s%n", script, printed)
                        .isZero();
                return printed;
            } finally {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
