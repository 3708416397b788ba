package dev.giod.cli.binding;

import dev.giod.cli.client.Service;
import dev.giod.cli.model.BindingMode;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Hold a device while a command runs, with GIOD_BINDING in its environment.")
public final class RunCommand extends DeviceCommand {
    @Option(names = "--shared", description = "Only read, beside other readers.")
    private boolean shared;

    @Option(
            names = "--console-log",
            paramLabel = "FILE",
            description = "Save what the console prints, however the job ends.")
    private @Nullable File consoleLog;

    @Parameters(paramLabel = "COMMAND", arity = "1..*", description = "The program and its arguments, after --.")
    private List<String> command = new ArrayList<>();

    @Override
    protected int run(Service service) {
        var builder = new ProcessBuilder(command).inheritIO();
        try (var log = new SavedLog(service, consoleLog);
                HeldBinding held = hold(service, shared ? BindingMode.SHARED : BindingMode.EXCLUSIVE)) {
            log.follow(held.id());
            describe(held, builder.environment());
            var child = new Child(builder);
            CompletableFuture.anyOf(child.exit(), held.loss()).join();
            if (child.exit().isDone()) {
                return child.exit().join();
            }
            child.end();
            throw held.loss().join().and("the command was ended");
        }
    }

    private void describe(HeldBinding held, Map<String, String> environment) {
        environment.putAll(access().forCommand());
        environment.put(OwnBindings.VARIABLE, held.id());
        environment.keySet().removeIf(name -> name.startsWith(OwnBindings.VARIABLE + "_"));
        held.binding()
                .members()
                .forEach((role, id) -> environment.put(
                        OwnBindings.VARIABLE + "_"
                                + role.toUpperCase(Locale.ROOT).replace('-', '_'),
                        id));
        environment.put(DEVICE_VARIABLE, held.device());
        environment.put("GIOD_DEVICE_SIZE_BYTES", Long.toString(held.sizeBytes()));
        // bin/gioctl changes an ASCII locale, in which Java would mangle the arguments.
        String locale = System.getProperty("gioctl.lcAll");
        if (locale != null) {
            environment.compute("LC_ALL", (name, ours) -> locale.isEmpty() ? null : locale);
        }
    }
}
