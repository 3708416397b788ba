package dev.giod.engine.drivers.disk;

import dev.giod.engine.driver.DeviceContext;
import dev.giod.engine.driver.Identity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * One stay of a medium in its drive, from plugging in to unplugging or a reboot. A disk that has no identity of its own
 * is known only by having stayed, so the insertion that was last accepted is stored with the device.
 */
record Insertion(String text) {
    private static final String FILE_NAME = "insertion";

    /** @param mediaCount the kernel's count of media, as it was when the disk's identity was read */
    static Insertion of(Sysfs sysfs, SysfsDisk disk, long mediaCount) {
        // The drive's folder is made anew, with a new inode, each time that it is plugged in.
        long plugging =
                Inode.find(disk.folder().resolve("device")).map(Inode::number).orElse(0L);
        return new Insertion(sysfs.bootId() + "/" + plugging + "/" + mediaCount);
    }

    /** A change of config is a registration too, but must not pass for a confirmation. */
    boolean isAccepted(DeviceContext context) throws IOException {
        return (context.registering() && context.recorded().equals(Identity.NONE)) || isStored(context);
    }

    void accept(DeviceContext context) throws IOException {
        if (!isStored(context)) {
            Files.writeString(file(context), text);
        }
    }

    private boolean isStored(DeviceContext context) throws IOException {
        return Sysfs.text(file(context)).filter(text::equals).isPresent();
    }

    private static Path file(DeviceContext context) throws IOException {
        return context.storageDirectory().resolve(FILE_NAME);
    }
}
