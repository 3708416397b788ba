package dev.giod.engine.region;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.engine.channel.Status;
import dev.giod.engine.driver.SwitchDevice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** SWITCH and POSITION. */
final class SwitchJob extends TransferJob implements SwitchDevice.Call {
    private static final Duration MAX_WAIT_FOR_TURN = Duration.ofSeconds(30);
    private static final Duration FENCE_POLL = Duration.ofMillis(50);
    private static final Duration READ_BACK_PAUSE = Duration.ofMillis(200);

    /** Has the position that a switch without a sensor was last moved to, and nothing while a move is in doubt. */
    private static final String LAST_POSITION = "position";

    private interface DriverCall<T> {
        T make() throws IOException;
    }

    private final SwitchDevice device;
    private final @Nullable String wanted;

    /** @param wanted null only to read the position */
    SwitchJob(Opening opening, Binding binding, Request request, SwitchDevice device, @Nullable String wanted) {
        super(opening, binding, request);
        this.device = device;
        this.wanted = wanted;
    }

    @Override
    Access access() {
        return Access.ALONE;
    }

    @Override
    boolean perform() throws IOException, Nak {
        SwitchDevice.Sensor sensor = device.sensor().orElse(null);
        if (wanted == null) {
            return answerWith(
                    (sensor == null ? remembered() : read(sensor)).orElse("").getBytes(UTF_8));
        }
        if (sensor == null) {
            checkpoint();
            remember("");
            move(wanted);
            remember(wanted);
        } else {
            move(wanted);
            readBack(sensor, wanted);
        }
        return answer(Status.OK, "");
    }

    @Override
    public String bindingId() {
        return binding.id();
    }

    @Override
    public boolean cancelled() {
        return pollForStop();
    }

    private void move(String position) throws IOException, Nak {
        inTurn(() -> {
            device.move(position, this);
            return position;
        });
    }

    private Optional<String> read(SwitchDevice.Sensor sensor) throws IOException, Nak {
        return inTurn(() -> sensor.read(this)).filter(opening.description().positions()::contains);
    }

    private void readBack(SwitchDevice.Sensor sensor, String position) throws IOException, Nak {
        long endNanos = System.nanoTime() + device.settleTime().toNanos();
        for (Optional<String> found = read(sensor); !found.equals(Optional.of(position)); found = read(sensor)) {
            if (System.nanoTime() - endNanos >= 0) {
                throw new Nak(
                        Status.HW_PROBLEM,
                        opening.region().name() + " took the order to switch to " + position + ", but "
                                + found.map(other -> "it is still at " + other).orElse("it is in none of its positions")
                                + ". Check that it is not locked, and that its config names the right outlet.");
            }
            LockSupport.parkNanos(READ_BACK_PAUSE.toNanos());
        }
    }

    /** The fence is asked after the wait, since the binding may have ended during it. */
    private <T> T inTurn(DriverCall<T> call) throws IOException, Nak {
        Semaphore turn =
                device.controller().map(opening.region().environment::turnAt).orElseGet(() -> new Semaphore(1));
        await(turn);
        try {
            checkpoint();
            T result = call.make();
            Nak why = stop;
            if (why != null) {
                throw why;
            }
            return result;
        } finally {
            turn.release();
        }
    }

    private void await(Semaphore turn) throws Nak {
        long endNanos = System.nanoTime() + MAX_WAIT_FOR_TURN.toNanos();
        try {
            while (!turn.tryAcquire(FENCE_POLL.toNanos(), TimeUnit.NANOSECONDS)) {
                checkpoint();
                if (System.nanoTime() - endNanos >= 0) {
                    throw new Nak(
                            Status.TIMEOUT,
                            "The other outlets of " + opening.region().name() + " have kept their PDU busy for "
                                    + MAX_WAIT_FOR_TURN.toSeconds() + " s. Check that it answers.");
                }
            }
        } catch (InterruptedException e) {
            throw new IllegalStateException("The engine's threads are never interrupted.", e);
        }
    }

    private Optional<String> remembered() throws IOException, Nak {
        checkpoint();
        Path file = opening.context().storageDirectory().resolve(LAST_POSITION);
        return Optional.of(Files.exists(file) ? Files.readString(file) : "")
                .filter(opening.description().positions()::contains);
    }

    /** A full disk must not keep a board from being switched off. The position is then not known. */
    private void remember(String position) throws IOException {
        Path file = opening.context().storageDirectory().resolve(LAST_POSITION);
        try {
            Files.writeString(
                    file,
                    position,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.TRUNCATE_EXISTING,
                    StandardOpenOption.DSYNC);
        } catch (IOException full) {
            Files.deleteIfExists(file);
        }
    }
}
