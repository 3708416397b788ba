package dev.giod.engine.driver;

import dev.giod.engine.channel.Constraints;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * A device with named positions and no data, such as an outlet or an SD multiplexer. Power has {@code on} and
 * {@code off}, and a multiplexer {@code host} and {@code board}.
 *
 * <p>The engine checks the name of each position, gives switches of one {@link #controller} their turns, and reads the
 * position back after each move. Opening or closing a switch must not move it.
 */
public non-sealed interface SwitchDevice extends Device {
    /** The regular expression that each position's name matches. */
    String POSITION_NAME = "[A-Za-z0-9._-]{1,63}";

    /** Two to 64 names. */
    List<String> positions();

    /**
     * Moves to one of its {@link #positions}, in which it may be already. Once this has returned or thrown, nothing that it
     * began should move the switch any more: the next holder may have it.
     */
    void move(String position, Call call) throws IOException;

    /** What reads its position. Without one, the engine answers with the position that it last moved to. */
    default Optional<Sensor> sensor() {
        return Optional.empty();
    }

    /** How long after a move its sensor may still give another position. */
    default Duration settleTime() {
        return Duration.ofSeconds(2);
    }

    /** Switches that give the same text, such as the outlets of one PDU, are called one at a time. */
    default Optional<String> controller() {
        return Optional.empty();
    }

    @Override
    default Constraints constraints() {
        return Constraints.IN_ORDER;
    }

    /** Reads where a switch is. */
    @FunctionalInterface
    interface Sensor {
        /** One of the positions, or empty if the switch is between them or in another. It moves nothing. */
        Optional<String> read(Call call) throws IOException;
    }

    /** One request, valid until the method that was given it returns. */
    interface Call {
        /** The id of the binding that sent it. */
        String bindingId();

        /** True once the request was aborted or fenced off. Asking also shows that the driver is not hung. */
        boolean cancelled();
    }
}
