package dev.giod.cli.binding;

import static java.util.Objects.requireNonNullElse;

import dev.giod.cli.api.BindingsApi;
import dev.giod.cli.client.Service;
import dev.giod.cli.model.Binding;
import dev.giod.cli.model.BindingState;
import dev.giod.cli.terminal.Terminal;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The bindings that a command may use without being told to: that of the {@code run} around it, and those that this user
 * made here with {@code bind}. Not all of the token's, since jobs that share a token must not share a device.
 */
final class OwnBindings {
    static final String VARIABLE = "GIOD_BINDING";

    /** Twice the longest TTL. */
    private static final Duration KEPT = Duration.ofDays(60);

    private OwnBindings() {}

    static @Nullable String inherited() {
        String id = System.getenv(VARIABLE);
        return id == null || id.isEmpty() ? null : id;
    }

    /** The active one of that device, which may be a member of the board that was bound. */
    static @Nullable Binding of(Service service, String device) {
        Set<String> ids = ids();
        if (ids.isEmpty()) {
            return null;
        }
        for (Binding binding : service.call(
                        BindingsApi.listBindings().device(device).state(BindingState.ACTIVE))
                .items()) {
            if (ids.contains(binding.id()) || ids.contains(binding.parent())) {
                return binding;
            }
        }
        return null;
    }

    /** Where the note cannot be written, the binding still works by its id. */
    static void note(String id) {
        try {
            for (File old : notes()) {
                if (System.currentTimeMillis() - old.lastModified() > KEPT.toMillis()) {
                    Files.deleteIfExists(old.toPath());
                }
            }
            if (BindingNames.isId(id)) {
                Files.write(Files.createDirectories(folder().toPath()).resolve(id), new byte[0]);
            }
        } catch (IOException e) {
            Terminal.tell("The binding cannot be noted in " + folder() + ": give its id to other commands.");
        }
    }

    static void forget(String id) {
        if (BindingNames.isId(id)) {
            new File(folder(), id).delete();
        }
    }

    private static Set<String> ids() {
        var ids = new HashSet<String>();
        for (File note : notes()) {
            ids.add(note.getName());
        }
        if (inherited() != null) {
            ids.add(inherited());
        }
        return ids;
    }

    private static File[] notes() {
        return requireNonNullElse(folder().listFiles(), new File[0]);
    }

    private static File folder() {
        String state = System.getenv().getOrDefault("XDG_STATE_HOME", "");
        String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
        return new File(state.startsWith("/") ? state : home + "/.local/state", "giod/bindings");
    }
}
