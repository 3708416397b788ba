package dev.giod.engine.console;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.giod.engine.channel.Status;
import dev.giod.engine.driver.CustomOperation;
import dev.giod.engine.driver.DeviceException;
import java.io.IOException;
import java.util.List;

/** A console's custom operations, and the reading of their params. */
final class LineOperations {
    private static final int DEFAULT_BREAK_MILLIS = 250;
    private static final int MAX_BREAK_MILLIS = 5000;

    private final Capture capture;
    private final ConsoleLog log;

    LineOperations(Capture capture, ConsoleLog log) {
        this.capture = capture;
        this.log = log;
    }

    List<CustomOperation> all() {
        return List.of(
                new CustomOperation(ConsoleDevice.BREAK, "BREAK", true, this::sendBreak),
                new CustomOperation(ConsoleDevice.SET_DTR, "SET_DTR", true, this::setDtr),
                new CustomOperation(ConsoleDevice.SET_RTS, "SET_RTS", true, this::setRts),
                new CustomOperation(ConsoleDevice.SET_BAUD, "SET_BAUD", true, this::setBaud),
                new CustomOperation(ConsoleDevice.SEEK, "SEEK", false, this::seek),
                new CustomOperation(ConsoleDevice.TELL, "TELL", false, this::tell));
    }

    private void sendBreak(CustomOperation.Call call) throws IOException {
        int millis = call.params().length == 0
                ? DEFAULT_BREAK_MILLIS
                : number(call, "the break's length in milliseconds", 1, MAX_BREAK_MILLIS);
        capture.tell(line -> line.sendBreak(millis));
    }

    private void setDtr(CustomOperation.Call call) throws IOException {
        boolean asserted = number(call, "the level of DTR", 0, 1) == 1;
        capture.tell(line -> line.setDtr(asserted));
    }

    private void setRts(CustomOperation.Call call) throws IOException {
        boolean asserted = number(call, "the level of RTS", 0, 1) == 1;
        capture.tell(line -> line.setRts(asserted));
    }

    private void setBaud(CustomOperation.Call call) throws IOException {
        int baud = number(call, "the baud rate", ConsoleDevice.MIN_BAUD, ConsoleDevice.MAX_BAUD);
        capture.tell(line -> line.setBaud(baud));
    }

    private void seek(CustomOperation.Call call) throws DeviceException {
        try {
            cursorOf(call).seek(call.offset());
        } catch (IllegalArgumentException e) {
            throw new DeviceException(Status.NOT_UNDERSTOOD, String.valueOf(e.getMessage()));
        }
    }

    private void tell(CustomOperation.Call call) throws DeviceException {
        call.reply(Long.toString(cursorOf(call).position()).getBytes(US_ASCII));
    }

    private Cursor cursorOf(CustomOperation.Call call) throws DeviceException {
        return log.cursor(call.bindingId())
                .orElseThrow(() -> new DeviceException(Status.INVALID_STATE, "This binding has no cursor."));
    }

    private static int number(CustomOperation.Call call, String meaning, int min, int max) throws DeviceException {
        String digits = new String(call.params(), US_ASCII).strip();
        int value = digits.matches("\\d{1,9}") ? Integer.parseInt(digits) : -1;
        if (value < min || value > max) {
            throw new DeviceException(
                    Status.NOT_UNDERSTOOD,
                    "params must be " + meaning + ", as a number from " + min + " to " + max + " in ASCII digits"
                            + (value < 0 ? "." : ", not " + value + "."));
        }
        return value;
    }
}
