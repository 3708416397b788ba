package dev.giod.cli;

import static dev.giod.testing.Lab.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.Scratch;
import dev.giod.testing.Shell;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import tools.jackson.databind.JsonNode;

/** A command line that runs or has ended. Bash becomes a lone command's process, so signals reach gioctl itself. */
final class Job {
    private final Path output = Scratch.folder("job").resolve("output");
    private final Path errors = output.resolveSibling("errors");
    private final String line;
    private final Process process;

    Job(ProcessBuilder builder) {
        line = builder.command().get(builder.command().size() - 1);
        try {
            process = builder.redirectOutput(output.toFile())
                    .redirectError(errors.toFile())
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Scratch.closeAtExit(() -> {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        });
    }

    Job type(String text) throws IOException {
        process.getOutputStream().write(text.getBytes(UTF_8));
        process.getOutputStream().flush();
        return this;
    }

    Job endInput() {
        try {
            process.getOutputStream().close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return this;
    }

    Job signal(String name) {
        Shell.run("kill -s " + name + " " + process.pid());
        return this;
    }

    /** Waits for those words on either stream. */
    Job await(String words) {
        eventually().until(() -> !process.isAlive() || (output() + errors()).contains(words));
        assertThat(output() + errors()).as(line).contains(words);
        return this;
    }

    Job finish() {
        process.onExit()
                .completeOnTimeout(process, Api.PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join();
        assertThat(process.isAlive()).as("whether %s still runs", this).isFalse();
        return this;
    }

    Job expect(int status) {
        assertThat(finish().process.exitValue()).as("the status of %s", this).isEqualTo(status);
        return this;
    }

    /** Expects that status, and as all that it printed one sentence with those words on standard error. */
    Job expectError(int status, String... words) {
        assertThat(expect(status).errors())
                .as(line)
                .matches("gioctl: [^\n]+\\.\n")
                .doesNotContain(". ", "GET /")
                .containsSubsequence(words);
        assertThat(output()).as(line).isEmpty();
        return this;
    }

    /** {@code kill -9} of it and of all that it has started, as when a CI runner is lost. */
    void kill() {
        List<ProcessHandle> family = process.descendants().toList();
        process.destroyForcibly();
        family.forEach(ProcessHandle::destroyForcibly);
    }

    boolean isAlive() {
        return process.isAlive();
    }

    String output() {
        return read(output);
    }

    String errors() {
        return read(errors);
    }

    JsonNode json() {
        return Answer.JSON.readTree(expect(0).output());
    }

    /** The lines of a table, with one space between the columns. */
    List<String> rows() {
        return expect(0).output().replaceAll(" +", " ").lines().toList();
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return "%s, which printed%n%s%s".formatted(line, output(), errors());
    }
}
