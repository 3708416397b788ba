package dev.giod.agent.device;

import static java.util.Objects.requireNonNullElse;

import dev.giod.access.Caller;
import dev.giod.api.model.DeviceRequest;
import dev.giod.database.DatabaseServer;
import dev.giod.failure.Causes;
import dev.giod.home.DataDirectory;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Gives the first start something to try: a pool {@code demo} of two images and a pipe. */
@Component
@Order(LocalDevices.ORDER + 1)
final class DemoPool implements ApplicationRunner {
    /** Written last, so that a start that was cut short makes the rest, and devices that a user deleted stay deleted. */
    private static final String MARK_FILE = "demo.made";

    private static final Logger log = LoggerFactory.getLogger(DemoPool.class);
    private static final int IMAGE_BYTES = 64 << 20;
    private static final int PIPE_BYTES = 64 << 10;

    @ConfigurationProperties("giod")
    record Settings(@Nullable Boolean demo) {}

    private final boolean wanted;
    private final DataDirectory home;
    private final Registration registration;

    DemoPool(Settings settings, DatabaseServer connections, DataDirectory home, Registration registration) {
        this.wanted = requireNonNullElse(settings.demo(), connections.embedded());
        this.home = home;
        this.registration = registration;
    }

    @Override
    public void run(ApplicationArguments arguments) {
        if (!wanted || home.read(MARK_FILE).isPresent()) {
            return;
        }
        try {
            register("demo-image-1", "disk", "image", Map.of("sizeBytes", IMAGE_BYTES));
            register("demo-image-2", "disk", "image", Map.of("sizeBytes", IMAGE_BYTES));
            register("demo-pipe", "pipe", "pipe", Map.of("capacityBytes", PIPE_BYTES));
            home.write(MARK_FILE, "demo");
        } catch (RuntimeException e) {
            log.warn("The pool demo could not be made: {}", Causes.explain(e));
        }
    }

    private void register(String name, String driver, String kind, Map<String, Object> config) {
        var request = new DeviceRequest(driver).config(config).pool("demo").labels(Map.of("kind", kind));
        registration.put(Caller.GIOD, name, request).block();
    }
}
