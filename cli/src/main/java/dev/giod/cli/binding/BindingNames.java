package dev.giod.cli.binding;

import dev.giod.cli.api.AccessApi;
import dev.giod.cli.api.BindingsApi;
import dev.giod.cli.client.Pages;
import dev.giod.cli.client.Service;
import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.model.Binding;
import dev.giod.cli.model.BindingState;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the binding that a user means by an id, the start of one, or a device's name. */
public final class BindingNames {
    private static final int ID_LENGTH = 36;
    private static final int MIN_PREFIX_LENGTH = 4;
    private static final long HISTORY_SEARCHED = 1000;

    private BindingNames() {}

    static boolean isId(String text) {
        return text.length() == ID_LENGTH && text.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    }

    /** The id of a binding that has not ended. A name stands only for one of the caller's own. */
    static String live(Service service, String text) {
        if (isId(requireSome(text))) {
            return text;
        }
        Binding noted = OwnBindings.of(service, text);
        if (noted != null) {
            return noted.id();
        }
        List<Binding> ofDevice = allLive(service, text);
        if (ofDevice.isEmpty()) {
            return byPrefix(text, isPrefix(text) ? allLive(service, null) : List.of());
        }
        String caller = service.call(AccessApi.getCaller()).name();
        List<Binding> own = ofDevice.stream()
                .filter(binding -> binding.holder().equals(caller))
                .toList();
        if (own.isEmpty()) {
            throw new Failure(
                    ExitStatus.DENIED,
                    "You have no binding of " + text + ": that of "
                            + ofDevice.get(0).holder() + " is "
                            + ofDevice.get(0).id() + ".");
        }
        return only(text, own);
    }

    /** The id of a binding that may have ended. A name stands for the device's latest, and none for the caller's own. */
    public static String latest(Service service, @Nullable String text) {
        String named = text != null ? requireSome(text) : OwnBindings.inherited();
        if (named != null && isId(named)) {
            return named;
        }
        var call = named != null
                ? BindingsApi.listBindings().device(named)
                : BindingsApi.listBindings()
                        .holder(service.call(AccessApi.getCaller()).name());
        for (Binding binding : service.call(call).items()) {
            if (binding.grantedAt() != null && (named != null || binding.parent() == null)) {
                return binding.id();
            }
        }
        if (named == null) {
            throw Failure.badInput("You have had no binding: give one with --binding.");
        }
        return byPrefix(
                named,
                isPrefix(named)
                        ? Pages.read(service, BindingsApi.listBindings(), HISTORY_SEARCHED)
                                .items()
                        : List.of());
    }

    /** Those that the user gave, or else that of the {@code run} around the command. */
    static List<String> orInherited(List<String> given) {
        String inherited = OwnBindings.inherited();
        if (!given.isEmpty()) {
            return given;
        }
        if (inherited == null) {
            throw Failure.badInput("Say which binding: give its id, or its device's name.");
        }
        return List.of(inherited);
    }

    private static String requireSome(String text) {
        if (text.isEmpty()) {
            throw Failure.badInput("The id is empty: give the one that bind printed.");
        }
        return text;
    }

    private static boolean isPrefix(String text) {
        return text.length() >= MIN_PREFIX_LENGTH && text.matches("[0-9a-f-]+");
    }

    private static List<Binding> allLive(Service service, @Nullable String device) {
        var live = new ArrayList<Binding>();
        for (String state : List.of(BindingState.ACTIVE, BindingState.QUEUED)) {
            live.addAll(Pages.read(
                            service, BindingsApi.listBindings().device(device).state(state), Pages.ALL)
                    .items());
        }
        return live;
    }

    private static String byPrefix(String prefix, List<Binding> bindings) {
        return only(
                prefix,
                bindings.stream()
                        .filter(binding -> binding.id().startsWith(prefix))
                        .toList());
    }

    private static String only(String text, List<Binding> found) {
        if (found.isEmpty()) {
            throw Failure.badInput("There is no binding '" + text + "': 'gioctl bindings' lists them.");
        }
        if (found.size() > 1) {
            throw Failure.badInput(found.size() + " bindings fit " + text + ", such as "
                    + found.get(0).id() + " and " + found.get(1).id() + ": give the id of one.");
        }
        return found.get(0).id();
    }
}
