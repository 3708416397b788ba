package dev.giod.engine.drivers.switches;

import static java.util.Objects.requireNonNull;

import dev.giod.engine.channel.Status;
import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.Device;
import dev.giod.engine.driver.DeviceContext;
import dev.giod.engine.driver.DeviceException;
import dev.giod.engine.driver.Driver;
import dev.giod.engine.driver.SwitchDevice;
import dev.giod.engine.drivers.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A switch that a program of the node moves. */
public final class CommandDriver implements Driver {
    private static final long USUAL_TIMEOUT_SECONDS = 20;
    private static final long USUAL_SETTLE_SECONDS = 3;

    /** Any other variable, such as PATH or LD_PRELOAD, could run a program that the node does not allow. */
    private static final Pattern SECRET_VARIABLE = Pattern.compile("([A-Z0-9]+_)*(PASSWORD|TOKEN|SECRET|COMMUNITY)");

    private record Command(String name, Path path, Map<String, String> environment, Duration timeout, Program program) {
        String run(List<String> arguments, SwitchDevice.Call call) throws DeviceException {
            var builder = new ProcessBuilder(Stream.concat(Stream.of(path.toString()), arguments.stream())
                    .toList());
            builder.redirectErrorStream(true).environment().putAll(environment);
            Program.Output output;
            try {
                output = program.run(builder, timeout, call::cancelled);
            } catch (Program.Failure failure) {
                throw new DeviceException(
                        call.cancelled() ? Status.ABORTED : Status.NOT_RESPONDING,
                        String.valueOf(failure.getMessage()));
            }
            if (output.exitStatus() != 0) {
                throw new DeviceException(
                        Status.HW_PROBLEM,
                        "'" + name + " " + String.join(" ", arguments) + "' ended with status " + output.exitStatus()
                                + (output.text().isBlank() ? "" : " and said " + Nested.excerpt(output.text()))
                                + ". Try it on the node, as giod's user.");
            }
            return output.text();
        }
    }

    @Override
    public String name() {
        return "command";
    }

    @Override
    public Device open(Config config, DeviceContext context) throws IOException {
        config.allowOnly("program", "positions", "read", "env", "group", Switch.TIMEOUT, Switch.SETTLE);
        Nested.Section positions = Nested.positions(config);
        var arguments = new TreeMap<String, List<String>>();
        positions.keys().forEach(position -> arguments.put(position, Nested.words(positions.values(), position)));
        String name = config.text("program");
        var command = new Command(
                name,
                context.host().allowedProgram(name),
                environment(config),
                Switch.timeout(config, USUAL_TIMEOUT_SECONDS),
                context.keep(Program.class, () -> new Program(name, "check giod.programs." + name)));
        return new Switch(
                positions.keys(),
                (position, call) -> command.run(requireNonNull(arguments.get(position)), call),
                config.has("read") ? Optional.of(sensor(config, positions.keys(), command)) : Optional.empty(),
                Switch.settleTime(config, USUAL_SETTLE_SECONDS),
                config.has("group") ? Optional.of("group " + config.text("group")) : Optional.empty(),
                Switch.identity("command", command.path(), arguments));
    }

    private static SwitchDevice.Sensor sensor(Config config, List<String> positions, Command command) {
        Config read = Nested.section(config, "config", "read").values().allowOnly("args", Answers.KEY);
        List<String> arguments = Nested.words(read, "args");
        var answers = new Answers(read, positions);
        return call -> answers.positionIn(command.run(arguments, call));
    }

    private static Map<String, String> environment(Config config) {
        var variables = new TreeMap<String, String>();
        if (config.has("env")) {
            Nested.Section env = Nested.section(config, "config", "env");
            for (String variable : env.keys()) {
                if (!SECRET_VARIABLE.matcher(variable).matches()) {
                    throw env.values()
                            .refuse(
                                    variable,
                                    "is not for a secret: its name must end in PASSWORD, TOKEN, SECRET or COMMUNITY");
                }
                variables.put(
                        variable,
                        Nested.word(env.values(), variable, env.values().text(variable)));
            }
        }
        return variables;
    }
}
