package dev.giod.cli.binding;

import dev.giod.cli.exit.Cleanup;
import dev.giod.cli.exit.DaemonThreads;
import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.terminal.Terminal;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** The command of {@code run}. From its start on, the signals that would end gioctl are the command's to act on. */
final class Child {
    private static final List<String> PASSED_ON = List.of("HUP", "INT", "TERM", "USR1");
    /** Between SIGTERM and SIGKILL. */
    private static final Duration GRACE = Duration.ofSeconds(5);

    private static final Duration LOOK_EVERY = Duration.ofMillis(50);

    private final CompletableFuture<Process> process = new CompletableFuture<>();
    private final CompletableFuture<Integer> exit;

    Child(ProcessBuilder builder) {
        PASSED_ON.forEach(name -> Signals.handle(name, () -> process.thenAccept(started -> passOn(name, started))));
        if (Cleanup.isExiting()) {
            throw Failure.interrupted();
        }
        try {
            process.complete(builder.start());
        } catch (IOException e) {
            String program = builder.command().get(0);
            throw exists(program)
                    ? new Failure(
                            ExitStatus.CANNOT_RUN,
                            "Cannot run " + program + ": check that it is executable, and a script's #! line.")
                    : new Failure(ExitStatus.NO_SUCH_COMMAND, "There is no program " + program + ": check its name.");
        }
        exit = process.thenCompose(Process::onExit).thenApply(Process::exitValue);
    }

    /** Its status, which is 128 plus the number of a signal that ended it. */
    CompletableFuture<Integer> exit() {
        return exit;
    }

    /** Ends it with all that it has started, since none of them has the device any more. */
    void end() {
        List<ProcessHandle> family = familyOf(Stream.of(process.join().toHandle()));
        family.forEach(ProcessHandle::destroy);
        long deadlineNanos = System.nanoTime() + GRACE.toNanos();
        while (family.stream().anyMatch(ProcessHandle::isAlive) && System.nanoTime() - deadlineNanos < 0) {
            DaemonThreads.sleep(LOOK_EVERY);
        }
        familyOf(family.stream().filter(ProcessHandle::isAlive)).forEach(ProcessHandle::destroyForcibly);
    }

    /** The error of the start does not tell: a folder of the PATH that is closed to the user counts as a refusal. */
    private static boolean exists(String program) {
        if (program.contains("/")) {
            return new File(program).exists();
        }
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(":", -1))
                .anyMatch(folder -> new File(folder.isEmpty() ? "." : folder, program).isFile());
    }

    private static List<ProcessHandle> familyOf(Stream<ProcessHandle> parents) {
        return parents.flatMap(parent -> Stream.concat(Stream.of(parent), parent.descendants()))
                .toList();
    }

    private static void passOn(String signal, Process child) {
        // Ctrl-C has reached the command already, and many programs take a second one as "stop at once".
        if (!child.isAlive() || (signal.equals("INT") && isInForeground())) {
            return;
        }
        try {
            new ProcessBuilder("/bin/sh", "-c", "kill -s " + signal + " " + child.pid())
                    .redirectError(Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            child.destroy();
        }
    }

    private static boolean isInForeground() {
        if (!Terminal.isTerminal(0) && !Terminal.isTerminal(1) && !Terminal.isTerminal(2)) {
            return false;
        }
        try {
            String stat = Files.readString(Path.of("/proc/self/stat"));
            // After the name come the state, parent, group, session, terminal, and the terminal's foreground group.
            String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
            return fields[2].equals(fields[5]);
        } catch (IOException e) {
            return true;
        }
    }
}
