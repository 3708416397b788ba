package dev.giod.cli.console;

import dev.giod.cli.api.TransfersApi;
import dev.giod.cli.binding.HeldBinding;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.model.TransferRequest;
import dev.giod.cli.terminal.Terminal;
import java.io.ByteArrayOutputStream;

/** The keys that gioctl keeps from the console: the one that leaves, and those that follow the command key. */
final class Shortcuts {
    /** Where the keys go, in their order. */
    interface Sink {
        void type(byte[] keys);

        void then(Runnable action);
    }

    private static final int CTRL = '@';

    private final HeldBinding held;
    private final char leaveKey;
    private final char commandKey;
    private boolean afterCommandKey;

    /** The keys are letters, to be pressed with Ctrl. If they are the same, there is no command key. */
    Shortcuts(HeldBinding held, char leaveKey, char commandKey) {
        this.held = held;
        this.leaveKey = leaveKey;
        this.commandKey = commandKey;
    }

    String summary() {
        return "Ctrl-" + leaveKey + " leaves."
                + (commandKey == leaveKey ? "" : " Ctrl-" + commandKey + " ? lists the other keys.");
    }

    /** Returns false once the user has left. */
    boolean take(byte[] keys, int count, Sink sink) {
        var typed = new ByteArrayOutputStream();
        for (int i = 0; i < count; i++) {
            int key = keys[i] & 0xFF;
            boolean isCommandKey = key == commandKey - CTRL;
            if (key == leaveKey - CTRL) {
                sink.type(typed.toByteArray());
                return false;
            }
            if (afterCommandKey && !isCommandKey) {
                sink.type(typed.toByteArray());
                typed.reset();
                sink.then(() -> act(key));
            } else if (afterCommandKey || !isCommandKey) {
                typed.write(key);
            }
            afterCommandKey = isCommandKey && !afterCommandKey;
        }
        sink.type(typed.toByteArray());
        return true;
    }

    private void act(int key) {
        try {
            switch (key) {
                case '1' -> setPower("on");
                case '0' -> setPower("off");
                case 'c' -> setPower("cycle");
                case 'b' -> {
                    held.patientService()
                            .call(TransfersApi.createTransfer(held.id()).body(new TransferRequest().op("BREAK")));
                    Terminal.tell("A break was sent.");
                }
                default ->
                    Terminal.tell("After Ctrl-" + commandKey
                            + ", 1 switches on, 0 off, c cycles the power, b sends a break, and Ctrl-" + commandKey
                            + " types itself.");
            }
        } catch (Failure failure) {
            Terminal.tell(failure.sentence());
        }
    }

    private void setPower(String state) {
        Terminal.tell("The power is " + held.setPower(state).state() + ".");
    }
}
