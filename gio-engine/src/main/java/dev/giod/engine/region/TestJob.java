package dev.giod.engine.region;

import dev.giod.engine.channel.Status;
import dev.giod.engine.diagnostics.TestReport;
import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.ConfigException;
import dev.giod.engine.driver.DeviceException;
import dev.giod.engine.driver.DeviceTest;
import dev.giod.engine.driver.OpenException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** DIAG_RUN_TEST. */
final class TestJob extends TransferJob implements DeviceTest.Run {
    private final DeviceTest test;
    private final Config params;

    TestJob(Opening opening, Binding binding, Request request, DeviceTest test) {
        super(opening, binding, request);
        this.test = test;
        this.params = new Config("params", request.transfer.testParams());
    }

    @Override
    Access access() {
        return Access.ALONE;
    }

    /** The client takes the answer to mean that the test has let go of the device. */
    @Override
    boolean outwaitsTimeout() {
        return true;
    }

    @Override
    boolean perform() throws IOException, Nak {
        checkpoint();
        TestReport report = opening.region().redactor.report(runBody());
        // A test that was cut short must never count as passed.
        Nak why = stop;
        if (why != null) {
            throw why;
        }
        return switch (report.verdict()) {
            case PASSED -> {
                progress(1);
                yield answer(Status.OK, 0, "", null, report);
            }
            case FAILED -> {
                byte[] text = report.message().getBytes(StandardCharsets.UTF_8);
                yield answer(Status.HW_PROBLEM, fittingBytes(text), report.message(), text, report);
            }
            case SKIPPED -> answer(Status.NOT_SUPPORTED, 0, report.message(), null, report);
            case ERROR -> answer(Status.RESOURCE_UNAVAIL, 0, report.message(), null, report);
        };
    }

    @Override
    public String bindingId() {
        return binding.id();
    }

    @Override
    public Config params() {
        return params;
    }

    @Override
    public boolean cancelled() {
        return pollForStop();
    }

    @Override
    public void progress(double fraction) {
        aliveAtNanos = System.nanoTime();
        request.progress(fraction);
    }

    private TestReport runBody() throws IOException, Nak {
        try {
            return test.body().run(this);
        } catch (ConfigException refused) {
            throw new Nak(Status.NOT_UNDERSTOOD, Failures.messageOf(refused));
        } catch (OpenException gone) {
            throw gone;
        } catch (IOException failure) {
            if (failure instanceof DeviceException named && named.status() != Status.HW_PROBLEM) {
                throw named;
            }
            opening.device().probe();
            DeviceRegion region = opening.region();
            return TestReport.failed("Device " + region.name() + " on node "
                    + region.environment.host().nodeName() + " failed its "
                    + test.info().name() + ": " + Failures.messageOf(failure));
        }
    }

    /** Cuts between characters, so that the text stays UTF-8. */
    private int fittingBytes(byte[] text) {
        int length = Math.min(text.length, request.size);
        while (length > 0 && length < text.length && (text[length] & 0xC0) == 0x80) {
            length--;
        }
        return length;
    }
}
