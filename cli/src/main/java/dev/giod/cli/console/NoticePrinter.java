package dev.giod.cli.console;

import dev.giod.cli.model.ConsoleMessage;
import dev.giod.cli.terminal.Terminal;

/** Tells the user when output was lost, and when the line goes down or comes back. */
final class NoticePrinter {
    private boolean down;

    void show(ConsoleMessage message) {
        if (message.type().equals("gap")) {
            Terminal.tell(message.gapBytes() + " bytes of output are no longer in the log.");
        } else if (message.type().equals("line") && down != "down".equals(message.state())) {
            down = !down;
            Terminal.tell(
                    down
                            ? "The line is down" + (message.reason() == null ? "." : ": " + message.reason())
                            : "The line is up.");
        }
    }
}
