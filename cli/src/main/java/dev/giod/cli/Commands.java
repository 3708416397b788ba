package dev.giod.cli;

import dev.giod.cli.apply.ApplyCommand;
import dev.giod.cli.binding.BindCommand;
import dev.giod.cli.binding.ReleaseCommand;
import dev.giod.cli.binding.RenewCommand;
import dev.giod.cli.binding.RunCommand;
import dev.giod.cli.console.ConsoleCommand;
import dev.giod.cli.device.ConfirmCommand;
import dev.giod.cli.device.MaintenanceCommand;
import dev.giod.cli.diagnostics.TestCommand;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.listing.BindingsCommand;
import dev.giod.cli.listing.DevicesCommand;
import dev.giod.cli.listing.EventsCommand;
import dev.giod.cli.listing.NodesCommand;
import dev.giod.cli.listing.PoolsCommand;
import dev.giod.cli.listing.RunsCommand;
import dev.giod.cli.power.PowerCommand;
import dev.giod.cli.power.SwitchCommand;
import dev.giod.cli.script.ExecCommand;
import dev.giod.cli.script.ExpectCommand;
import dev.giod.cli.script.LogCommand;
import dev.giod.cli.script.SendCommand;
import dev.giod.cli.terminal.Terminal;
import dev.giod.cli.token.TokenCommand;
import dev.giod.cli.transfer.DumpCommand;
import dev.giod.cli.transfer.FlashCommand;
import java.util.ArrayList;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** The commands. Building picocli's model of one takes milliseconds, so only help and completion build them all. */
@Command(description = "Lists, flashes, switches, drives and tests the devices of a giod service.")
final class Commands implements Runnable {
    private static final List<String> NAMES = List.of(
            "devices",
            "pools",
            "nodes",
            "bindings",
            "runs",
            "events",
            "flash",
            "dump",
            "test",
            "console",
            "power",
            "switch",
            "expect",
            "send",
            "exec",
            "log",
            "run",
            "bind",
            "renew",
            "release",
            "maintenance",
            "token",
            "apply",
            "confirm",
            "completion");
    /** These may come before the command's name too. */
    private static final List<String> SERVICE_OPTIONS =
            List.of("--url", "--token-file", "--config", "--data-dir", "--ca-file", "--timeout");

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help. Each command has its own.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            description = "Show the version.")
    boolean version;

    static ParseResult parse(List<String> arguments) {
        int at = 0;
        while (at < arguments.size()
                && SERVICE_OPTIONS.contains(arguments.get(at).split("=", 2)[0])) {
            at += arguments.get(at).contains("=") ? 1 : 2;
        }
        var rest = new ArrayList<>(arguments);
        CommandLine command;
        if (at < arguments.size() && NAMES.contains(arguments.get(at))) {
            String name = rest.remove(at);
            command = new CommandLine(named(name)).setCommandName("gioctl " + name);
            command.setStopAtPositional(name.equals("run") || name.equals("exec"));
        } else {
            rest.subList(0, Math.min(at, rest.size())).clear();
            command = all();
        }
        return command.setExpandAtFiles(false).parseArgs(rest.toArray(new String[0]));
    }

    private static CommandLine all() {
        var root = new CommandLine(new Commands()).setCommandName("gioctl");
        NAMES.forEach(name -> root.addSubcommand(name, named(name)));
        return root;
    }

    private static Object named(String name) {
        return switch (name) {
            case "devices" -> new DevicesCommand();
            case "pools" -> new PoolsCommand();
            case "nodes" -> new NodesCommand();
            case "bindings" -> new BindingsCommand();
            case "runs" -> new RunsCommand();
            case "events" -> new EventsCommand();
            case "flash" -> new FlashCommand();
            case "dump" -> new DumpCommand();
            case "test" -> new TestCommand();
            case "console" -> new ConsoleCommand();
            case "power" -> new PowerCommand();
            case "switch" -> new SwitchCommand();
            case "expect" -> new ExpectCommand();
            case "send" -> new SendCommand();
            case "exec" -> new ExecCommand();
            case "log" -> new LogCommand();
            case "renew" -> new RenewCommand();
            case "maintenance" -> new MaintenanceCommand();
            case "run" -> new RunCommand();
            case "bind" -> new BindCommand();
            case "release" -> new ReleaseCommand();
            case "token" -> new TokenCommand();
            case "apply" -> new ApplyCommand();
            case "confirm" -> new ConfirmCommand();
            case "completion" -> new Completion();
            default -> throw new IllegalArgumentException(name);
        };
    }

    @Override
    public void run() {
        if (!version) {
            throw Failure.badInput("Name a command: 'gioctl --help' lists them.");
        }
        Terminal.print("gioctl " + Commands.class.getPackage().getImplementationVersion());
    }

    @Command(description = "Print completion for bash and zsh: source <(gioctl completion)")
    static final class Completion implements Runnable {
        @Option(
                names = {"-h", "--help"},
                usageHelp = true,
                description = "Show this help.")
        boolean help;

        @Override
        public void run() {
            Terminal.printTrusted(AutoComplete.bash("gioctl", all()));
        }
    }
}
