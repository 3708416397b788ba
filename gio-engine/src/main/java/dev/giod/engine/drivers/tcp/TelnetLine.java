package dev.giod.engine.drivers.tcp;

import dev.giod.engine.channel.Status;
import dev.giod.engine.console.Line;
import dev.giod.engine.driver.DeviceException;
import dev.giod.engine.driver.Identity;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** A telnet connection, which controls the server's serial port by RFC 2217 where the server offers that. */
final class TelnetLine implements Line {
    private static final long ANSWER_NANOS = TimeUnit.SECONDS.toNanos(3);
    private static final int NEGOTIATION_POLL_MILLIS = 100;

    // RFC 2217's commands and values. A server's answer has the command's number plus 100.
    private static final int SET_BAUDRATE = 1;
    private static final int SET_CONTROL = 5;
    private static final int FLOW_SUSPEND = 8;
    private static final int FLOW_RESUME = 9;
    private static final int FROM_SERVER = 100;
    private static final int BREAK_ON = 5;
    private static final int BREAK_OFF = 6;
    private static final int DTR_ON = 8;
    private static final int DTR_OFF = 9;
    private static final int RTS_ON = 11;
    private static final int RTS_OFF = 12;
    private static final int ASK_BAUD = 0;

    private final SocketLine socket;
    private final Telnet telnet = new Telnet(this::hear);
    private final long connectedNanos = System.nanoTime();
    private boolean suspended;
    private int awaitedCommand;
    private byte[] answer = {};
    private int firstBaud;

    TelnetLine(SocketLine socket) {
        this.socket = socket;
    }

    @Override
    public Identity identity() {
        return socket.identity();
    }

    @Override
    public boolean await(boolean forRoom, int timeoutMillis) throws IOException {
        boolean forSocketRoom;
        boolean negotiating;
        synchronized (this) {
            push();
            negotiating = isNegotiating();
            forSocketRoom = unsentBytes() > 0 || (forRoom && !negotiating && !suspended);
        }
        boolean hasRoom = socket.await(
                forSocketRoom, negotiating ? Math.min(timeoutMillis, NEGOTIATION_POLL_MILLIS) : timeoutMillis);
        return forRoom && hasRoom;
    }

    @Override
    public void wake() {
        socket.wake();
    }

    @Override
    public synchronized void read(ByteBuffer into) throws IOException {
        int start = into.position();
        socket.read(into);
        telnet.decode(into, start);
        notifyAll();
    }

    @Override
    public synchronized void write(ByteBuffer from) throws IOException {
        while (from.hasRemaining() && unsentBytes() == 0 && !isNegotiating() && !suspended) {
            telnet.encode(from);
            send();
        }
    }

    @Override
    public synchronized String check() throws IOException {
        if (offersComPort()) {
            return "the port behind " + socket.endpoint() + " runs at " + requestBaud(ASK_BAUD) + " baud";
        }
        telnet.sendNothing();
        send();
        return socket.check();
    }

    @Override
    public synchronized int unsentBytes() {
        return telnet.outgoing().position();
    }

    @Override
    public synchronized void reset() throws IOException {
        if (firstBaud != 0) {
            requestBaud(firstBaud);
            firstBaud = 0;
        }
    }

    @Override
    public synchronized void sendBreak(int millis) throws IOException {
        if (!offersComPort()) {
            telnet.sendBreak();
            send();
            return;
        }
        awaitResume("send a break");
        try {
            control(BREAK_ON, "send a break");
            waitUntil(() -> false, System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis));
        } finally {
            // ser2net ends the break but answers that it is on, so any answer will do.
            ask(SET_CONTROL, new byte[] {BREAK_OFF}, "end a break");
        }
    }

    @Override
    public synchronized void setDtr(boolean asserted) throws IOException {
        control(asserted ? DTR_ON : DTR_OFF, "set DTR");
    }

    @Override
    public synchronized void setRts(boolean asserted) throws IOException {
        control(asserted ? RTS_ON : RTS_OFF, "set RTS");
    }

    @Override
    public synchronized void setBaud(int baud) throws IOException {
        if (firstBaud == 0) {
            firstBaud = requestBaud(ASK_BAUD);
        }
        int chosen = requestBaud(baud);
        if (chosen != baud) {
            throw refused("run at " + baud + " baud", "its port runs at " + chosen);
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private int requestBaud(int baud) throws IOException {
        String act = baud == ASK_BAUD ? "tell its baud rate" : "run at " + baud + " baud";
        byte[] chosen = request(
                SET_BAUDRATE, ByteBuffer.allocate(Integer.BYTES).putInt(baud).array(), act);
        return ByteBuffer.wrap(Arrays.copyOf(chosen, Integer.BYTES)).getInt();
    }

    private void control(int value, String act) throws IOException {
        if (request(SET_CONTROL, new byte[] {(byte) value}, act)[0] != value) {
            throw refused(act, "its port refused");
        }
    }

    private byte[] request(int command, byte[] value, String act) throws IOException {
        if (!offersComPort()) {
            throw refused(act, "it does not offer RFC 2217");
        }
        awaitResume(act);
        return ask(command, value, act);
    }

    /** A server that has suspended the flow wants no commands either. Only the end of a break does not wait for it. */
    private void awaitResume(String act) throws IOException {
        if (!waitUntil(() -> !suspended, System.nanoTime() + ANSWER_NANOS)) {
            throw new DeviceException(
                    Status.BUSY, socket.endpoint() + " cannot " + act + " now: it has suspended the flow. Try again.");
        }
    }

    private byte[] ask(int command, byte[] value, String act) throws IOException {
        awaitedCommand = command;
        answer = new byte[0];
        telnet.sendComPort(command, value);
        send();
        if (!waitUntil(() -> answer.length > 0, System.nanoTime() + ANSWER_NANOS)) {
            // That is how ser2net refuses, as for a port without control lines.
            throw refused(act, "it did not answer");
        }
        return answer;
    }

    private void hear(byte[] message) {
        int command = message[0] - FROM_SERVER;
        if (command == FLOW_SUSPEND || command == FLOW_RESUME) {
            suspended = command == FLOW_SUSPEND;
        } else if (command == awaitedCommand) {
            answer = Arrays.copyOfRange(message, 1, message.length);
        }
    }

    private boolean offersComPort() throws IOException {
        waitUntil(() -> !telnet.awaitsComPortAnswer(), connectedNanos + ANSWER_NANOS);
        return telnet.hasComPort();
    }

    private boolean isNegotiating() {
        return !telnet.knowsHowToSend() && System.nanoTime() - connectedNanos < ANSWER_NANOS;
    }

    /** Sends what fits now, and leaves the rest to the capture thread. */
    private void send() throws IOException {
        push();
        if (unsentBytes() > 0) {
            socket.wake();
        }
    }

    private void push() throws IOException {
        ByteBuffer outgoing = telnet.outgoing();
        if (outgoing.position() > 0) {
            try {
                socket.write(outgoing.flip());
            } finally {
                outgoing.compact();
            }
        }
    }

    /** Waiting frees the monitor, so the capture thread goes on reading. */
    private boolean waitUntil(BooleanSupplier condition, long deadlineNanos) throws InterruptedIOException {
        try {
            while (!condition.getAsBoolean() && deadlineNanos - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadlineNanos - System.nanoTime());
            }
            return condition.getAsBoolean();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The wait for " + socket.endpoint() + " was interrupted.");
        }
    }

    private DeviceException refused(String act, String why) {
        return new DeviceException(Status.NOT_SUPPORTED, socket.endpoint() + " cannot " + act + ": " + why + ".");
    }
}
