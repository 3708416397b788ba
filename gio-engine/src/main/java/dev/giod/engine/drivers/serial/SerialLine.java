package dev.giod.engine.drivers.serial;

import com.fazecast.jSerialComm.SerialPort;
import dev.giod.engine.channel.Status;
import dev.giod.engine.console.Line;
import dev.giod.engine.driver.DeviceException;
import dev.giod.engine.driver.Identity;
import dev.giod.engine.driver.OpenException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** One opening of a port. jSerialComm sets it up and drives its control lines; a terminal locks it and moves its data. */
final class SerialLine implements Line {
    /** Beyond this, the two ends of a line drift apart by half a bit within one byte. */
    private static final double MAX_BAUD_ERROR = 0.05;

    private final Path node;
    private final PortSettings settings;
    private final Identity identity;
    private final LockFiles locks;
    private final SerialPort port;
    private final PortDescriptor terminal;

    private SerialLine(Path node, PortSettings settings, Identity identity, LockFiles locks) throws OpenException {
        this.node = node;
        this.settings = settings;
        this.identity = identity;
        this.locks = locks;
        this.port = portAt(node);
        this.terminal = PortDescriptor.open(node);
    }

    /**
     * @param locks which the line closes with itself
     * @param isHardware false for a pseudo-terminal. That is not made exclusive, since there the flag would outlast a
     *     crash and lock giod itself out.
     */
    static SerialLine open(Path node, PortSettings settings, Identity identity, LockFiles locks, boolean isHardware)
            throws IOException {
        var line = new SerialLine(node, settings, identity, locks);
        try {
            line.terminal.lock();
            line.setUp();
            if (isHardware) {
                line.terminal.makeExclusive();
            }
            return line;
        } catch (IOException | RuntimeException e) {
            line.close();
            throw e;
        }
    }

    private void setUp() throws IOException {
        Runnable undo = terminal.rememberSettings();
        try {
            settings.applyTo(port);
            // It would raise DTR and RTS before it tried the lock, so the terminal has taken that.
            port.disableExclusiveLock();
            if (!port.openPort(0)) {
                throw PortDescriptor.refusal(node, port.getLastErrorCode());
            }
            terminal.protectData();
            if (!runsAt(settings.baud())) {
                throw new OpenException(OpenException.Reason.BAD_CONFIG, cannotRunAt(settings.baud()));
            }
        } catch (IOException | RuntimeException e) {
            port.closePort();
            undo.run();
            throw e;
        }
    }

    /**
     * The public {@code getCommPort} first opens every built-in port of the machine to see if it is real, allowed or
     * not, and tries a missing path again under {@code /dev}. The constructor that it hides does neither.
     */
    private static SerialPort portAt(Path node) throws OpenException {
        try {
            Class<String> text = String.class;
            var constructor =
                    SerialPort.class.getDeclaredConstructor(text, text, text, text, text, text, int.class, int.class);
            constructor.setAccessible(true);
            return constructor.newInstance(node.toString(), "", "", "", "", "", -1, -1);
        } catch (ReflectiveOperationException | LinkageError e) {
            throw new OpenException(
                    OpenException.Reason.FAILED,
                    "jSerialComm did not load. It needs a temporary folder where it can write and run its library.",
                    e);
        }
    }

    @Override
    public Identity identity() {
        return identity;
    }

    @Override
    public boolean await(boolean forRoom, int timeoutMillis) throws IOException {
        return terminal.await(forRoom, timeoutMillis);
    }

    @Override
    public void wake() {
        terminal.wake();
    }

    @Override
    public void read(ByteBuffer into) throws IOException {
        terminal.read(into);
    }

    @Override
    public void write(ByteBuffer from) throws IOException {
        terminal.write(from);
    }

    @Override
    public String check() throws IOException {
        if (port.bytesAwaitingWrite() < 0 || !runsAt(port.getBaudRate())) {
            throw new IOException(node + " does not answer, or no longer runs at " + port.getBaudRate() + " baud.");
        }
        return node + " runs at " + port.getBaudRate() + " baud";
    }

    @Override
    public int unsentBytes() {
        return port.bytesAwaitingWrite();
    }

    @Override
    public void reset() throws IOException {
        if (unsentBytes() > 0) {
            terminal.dropUnsent();
        }
        if (port.getBaudRate() != settings.baud()) {
            setBaud(settings.baud());
        }
    }

    @Override
    public boolean carries(int value) {
        return settings.carries(value);
    }

    @Override
    public void sendBreak(int millis) throws DeviceException {
        require(port.setBreak(), "send a break");
        long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        while (end - System.nanoTime() > 0) {
            LockSupport.parkNanos(end - System.nanoTime());
        }
        require(port.clearBreak(), "end a break");
    }

    @Override
    public void setDtr(boolean asserted) throws DeviceException {
        require(asserted ? port.setDTR() : port.clearDTR(), "set DTR");
    }

    @Override
    public void setRts(boolean asserted) throws DeviceException {
        require(asserted ? port.setRTS() : port.clearRTS(), "set RTS");
    }

    @Override
    public void setBaud(int baud) throws IOException {
        int before = port.getBaudRate();
        boolean taken = port.setBaudRate(baud) && runsAt(baud);
        if (!taken) {
            port.setBaudRate(before);
        }
        terminal.protectData();
        if (!taken) {
            throw new DeviceException(Status.NOT_SUPPORTED, cannotRunAt(baud));
        }
    }

    @Override
    public void close() {
        port.closePort();
        terminal.close();
        locks.close();
    }

    /** A UART that cannot make a rate picks another and reports no error. */
    private boolean runsAt(int baud) throws IOException {
        return Math.abs(terminal.baud().orElse(baud) - baud) <= baud * MAX_BAUD_ERROR;
    }

    private String cannotRunAt(int baud) {
        return node + " cannot run at " + baud + " baud: choose a rate that its hardware has.";
    }

    private void require(boolean done, String act) throws DeviceException {
        if (!done) {
            throw new DeviceException(
                    Status.NOT_SUPPORTED,
                    node + " cannot " + act + ". Pseudo-terminals and some adapters have no control lines.");
        }
    }
}
