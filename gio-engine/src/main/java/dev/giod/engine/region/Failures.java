package dev.giod.engine.region;

import dev.giod.engine.channel.Status;
import dev.giod.engine.driver.ConfigException;
import dev.giod.engine.driver.DeviceException;
import dev.giod.engine.driver.OpenException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.Objects;

/** Turns what drivers throw into conditions and sentences. */
final class Failures {
    private static final System.Logger LOG = System.getLogger(Failures.class.getName());

    private Failures() {}

    /** The condition of a device that was open and has failed. */
    static Condition conditionOf(DeviceRegion region, Throwable failure) {
        String message = region.redactor.text(messageOf(failure));
        if (failure instanceof OpenException refusal && refusal.reason() != OpenException.Reason.MISSING) {
            return new Condition(Condition.State.REFUSED, refusal.status(), message);
        }
        if (failure instanceof DeviceException named && named.status() == Status.MISTAKEN_IDENTITY) {
            return new Condition(Condition.State.REFUSED, named.status(), message);
        }
        if (failure instanceof IOException) {
            return unplugged(message);
        }
        LOG.log(
                System.Logger.Level.ERROR,
                "The driver of device " + region.name() + " failed.",
                region.redactor.failure(failure));
        return new Condition(
                Condition.State.FAULTED,
                Status.TERMINATED,
                region.redactor.text("The driver failed, and the device is being reopened: " + failure));
    }

    static Condition unplugged(String reason) {
        return new Condition(Condition.State.UNPLUGGED, Status.NOT_RESPONDING, reason);
    }

    static Condition hung(Duration threshold) {
        return new Condition(
                Condition.State.NOT_RESPONDING,
                Status.NOT_RESPONDING,
                "The device has not answered for over " + threshold.toMillis() + " ms: check its cable and power.");
    }

    static OpenException whileOpening(Throwable failure) {
        if (failure instanceof OpenException refusal) {
            return refusal;
        }
        if (failure instanceof ConfigException) {
            return new OpenException(OpenException.Reason.BAD_CONFIG, messageOf(failure), failure);
        }
        if (failure instanceof NoSuchFileException || isUnplugging(failure)) {
            return new OpenException(OpenException.Reason.MISSING, messageOf(failure), failure);
        }
        String cause = failure instanceof IOException ? messageOf(failure) : "Its driver failed: " + failure;
        return new OpenException(OpenException.Reason.FAILED, "The device cannot be opened. " + cause, failure);
    }

    static boolean isUnplugging(Throwable failure) {
        return failure instanceof DeviceException named && named.isUnplugged();
    }

    static String messageOf(Throwable failure) {
        if (failure instanceof NoSuchFileException missing) {
            return missing.getFile() + " does not exist.";
        }
        if (failure instanceof AccessDeniedException denied) {
            return "This process has no permission for " + denied.getFile() + ".";
        }
        return Objects.requireNonNullElse(
                failure.getMessage(), failure.getClass().getSimpleName());
    }

    static void closeAndLog(AutoCloseable closeable, Redactor redactor) {
        try {
            closeable.close();
        } catch (Throwable e) {
            LOG.log(System.Logger.Level.WARNING, "A driver failed to close what it had open.", redactor.failure(e));
        }
    }
}
