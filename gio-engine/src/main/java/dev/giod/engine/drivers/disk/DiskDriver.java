package dev.giod.engine.drivers.disk;

import dev.giod.engine.driver.Candidate;
import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.Device;
import dev.giod.engine.driver.DeviceContext;
import dev.giod.engine.driver.DeviceTest;
import dev.giod.engine.driver.Driver;
import dev.giod.engine.driver.Host;
import dev.giod.engine.driver.TestRules;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** Block devices, image files, and sparse images that giod keeps. */
public final class DiskDriver implements Driver {
    static final String NAME = "disk";

    private final Optional<String> noLinuxCalls;
    private final BiFunction<String, DiskMedium, DiskMedium> layer;
    private final DiskIdentity.SerialSource inquiry;

    public DiskDriver() {
        this(Libc.unavailable(), (deviceName, medium) -> medium);
    }

    /**
     * @param noLinuxCalls why only the JDK may be used, if that is so
     * @param layer wraps the medium of the named device
     */
    DiskDriver(Optional<String> noLinuxCalls, BiFunction<String, DiskMedium, DiskMedium> layer) {
        this(noLinuxCalls, layer, Inquiry::serial);
    }

    DiskDriver(
            Optional<String> noLinuxCalls,
            BiFunction<String, DiskMedium, DiskMedium> layer,
            DiskIdentity.SerialSource inquiry) {
        this.inquiry = inquiry;
        this.noLinuxCalls = noLinuxCalls;
        this.layer = layer;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Device open(Config values, DeviceContext context) throws IOException {
        var config = DiskConfig.of(values);
        var smartctl =
                context.keep(Smartctl.class, () -> new Smartctl(context.host().smartctl()));
        var path = new DiskPath(config, context);
        PathSnapshot seen = path.look();
        DiskIdentity found = path.identify(seen, inquiry);
        DiskMedium medium = layer.apply(context.deviceName(), path.open(seen, found, noLinuxCalls));
        var disk = new Disk(
                medium, path, seen, found, context.deviceName(), context.host().nodeName(), new UnplugGrace());
        List<DeviceTest> tests = List.of(
                DeviceTest.selfTest(SelfCheck.DESCRIPTION, disk.guarded(run -> SelfCheck.run(disk))),
                new DeviceTest(Smart.INFO, disk.guarded(new Smart(disk, smartctl, config.smartType()))),
                new DeviceTest(SurfaceScan.INFO, disk.guarded(run -> new SurfaceScan(disk, run).run())),
                new DeviceTest(Performance.INFO, disk.guarded(run -> new Performance(disk, run).run())),
                new DeviceTest(BurnIn.INFO, disk.guarded(run -> new BurnIn(disk, run).run())));
        return new DiskDevice(disk, path.isReadOnly(seen), tests);
    }

    @Override
    public List<TestRules> testRules() {
        return List.of(
                new TestRules(Smart.INFO, (params, sizeBytes) -> Smart.Asked.of(params)),
                new TestRules(SurfaceScan.INFO, SurfaceScan.Asked::of),
                new TestRules(Performance.INFO, (params, sizeBytes) -> Performance.seconds(params)),
                new TestRules(BurnIn.INFO, (params, sizeBytes) -> BurnIn.passes(params)));
    }

    @Override
    public List<Candidate> candidates(Host host) {
        return DiskCandidates.of(host);
    }
}
