package dev.giod.engine.driver;

import java.io.IOException;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;

/**
 * A kind of device. It is found with {@link ServiceLoader}: list the class in {@code
 * META-INF/services/dev.giod.engine.driver.Driver}. One instance serves all devices of its kind, from any thread.
 */
public interface Driver {
    /** What users write as a device's {@code driver}. */
    String name();

    /**
     * Opens a {@link RandomAccessDevice}, a {@link SequentialDevice} or a {@link SwitchDevice}: at registration, and again after each restart,
     * unplugging or fault. It may block. It must change none of the device's bytes, since the engine checks the
     * identity afterwards, and must leave nothing open if it throws.
     *
     * @throws ConfigException if the config is wrong; begin with {@link Config#allowOnly}
     * @throws OpenException to say why the device cannot be had
     */
    Device open(Config config, DeviceContext context) throws IOException;

    /**
     * What can be known of its devices' tests with none of them at hand. It lets a host refuse bad params at once, and
     * a schedule before it has a device. A test that is not listed has its params checked when it runs.
     */
    default List<TestRules> testRules() {
        return List.of();
    }

    /**
     * The keys of a config, at any depth, that hold a secret although their names do not say so. Those that end in a
     * word such as {@code password} or {@code token} need not be listed. A user may give such a key as {@code
     * {"secret": NAME}}, and {@link #open} gets the secret's text in its place.
     */
    default Set<String> secretKeys() {
        return Set.of();
    }

    /** The devices of this kind that the host has, found without opening any. It may block. */
    default List<Candidate> candidates(Host host) throws IOException {
        return List.of();
    }
}
