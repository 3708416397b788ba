package dev.giod.data.web.console;

import dev.giod.api.model.ConsoleMessage;
import dev.giod.engine.region.Condition;

/** What a client is told beside the raw bytes, in a feed of events or in a WebSocket's text messages. */
final class Notices {
    static final String OFFSET_HEADER = "Console-Offset";

    private Notices() {}

    static ConsoleMessage start(long offset) {
        return new ConsoleMessage().type("start").offset(offset);
    }

    static ConsoleMessage output(long offset, byte[] bytes) {
        return new ConsoleMessage().type("output").offset(offset).data(bytes);
    }

    static ConsoleMessage gap(long goesOnAt, long gapBytes) {
        return new ConsoleMessage().type("gap").offset(goesOnAt).gapBytes(gapBytes);
    }

    static ConsoleMessage line(long offset, Condition condition) {
        return new ConsoleMessage()
                .type("line")
                .offset(offset)
                .state(state(condition))
                .reason(condition.isUp() ? null : condition.reason());
    }

    static String state(Condition condition) {
        return condition.isUp() ? "up" : "down";
    }
}
