package dev.giod.engine.drivers.disk;

import dev.giod.engine.driver.Identity;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a disk says of itself, and whether that tells it from another of its model and size.
 *
 * @param doubt why it does not, as the end of a sentence; null if it does
 */
record DiskIdentity(Identity identity, @Nullable String doubt) {
    private static final Pattern PLACEHOLDER = Pattern.compile("(.)\\1*|0*.{0,3}|.*(12345678|87654321).*");

    /** Asks the disk behind a USB bridge for its serial number. */
    @FunctionalInterface
    interface SerialSource {
        Optional<String> serial(Inode node) throws IOException;
    }

    static DiskIdentity of(PathSnapshot seen, SerialSource inquiry) throws IOException {
        Identity shown = seen.identity();
        SysfsDisk disk = seen.disk();
        if (disk == null) {
            return new DiskIdentity(shown, null);
        }
        SysfsDisk whole = disk.whole();
        if (whole.hasAnonymousMedium()) {
            return new DiskIdentity(shown, "its reader cannot tell one card from another");
        }
        if (!whole.isOnUsb()) {
            Identity ofWhole = whole.identity();
            boolean named = ofWhole.serial() != null || ofWhole.wwn() != null;
            return new DiskIdentity(shown, named ? null : "it has no serial number or WWN");
        }
        Optional<String> told = whole.ownSerial();
        String bridge = whole.usbSerial().orElse("");
        return (told.isPresent() ? told : inquiry.serial(seen.inode()))
                .filter(serial -> !isTheBridges(serial, bridge))
                .map(serial -> new DiskIdentity(disk.identityWith(serial), null))
                .orElseGet(() -> new DiskIdentity(shown, "its USB bridge hides the disk's own serial number"));
    }

    /** Many bridges answer for the disk, with a fixed number or with their own, in one spelling or another. */
    static boolean isTheBridges(String serial, String usbSerial) {
        String told = Sysfs.lettersAndDigits(serial);
        String bridge = Sysfs.lettersAndDigits(usbSerial);
        String reversed = new StringBuilder(told).reverse().toString();
        String inHex = HexFormat.of().formatHex(serial.getBytes(StandardCharsets.US_ASCII));
        return PLACEHOLDER.matcher(told).matches()
                || bridge.contains(told)
                || bridge.contains(reversed)
                || bridge.contains(inHex)
                || (!PLACEHOLDER.matcher(bridge).matches() && (told.contains(bridge) || reversed.contains(bridge)));
    }

    /** For a message. It never passes a dock's or a reader's serial number off as the disk's. */
    String describe() {
        String model = "model " + Objects.requireNonNullElse(identity.model(), "unknown");
        String serial = identity.serial();
        if (doubt == null || serial == null || serial.startsWith("@")) {
            return model + ", serial number " + (doubt == null && serial != null ? serial : "unknown");
        }
        return model + ", serial number unknown, in the dock or reader " + serial;
    }
}
