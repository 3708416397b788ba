package dev.giod.engine.drivers.disk;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** A made-up tree of sys, dev and proc, laid out as Linux 6.1 shows them in the hardware rig. */
record MadeUpHost(Path root) {
    /**
     * Adds or changes a disk of 1 MiB that is plugged in at {@code port}.
     *
     * @param number empty for a hidden disk, which has none
     */
    MadeUpHost disk(String name, String number, String port, String... attributesAndValues) throws IOException {
        String folder = "sys/devices/" + port + (name.startsWith("nvme") ? "/" : "/block/") + name;
        file(folder + "/size", "2048").link("sys/block/" + name, folder);
        if (!port.equals("virtual")) {
            link(folder + "/device", "sys/devices/" + port);
        }
        if (!number.isEmpty()) {
            file(folder + "/dev", number).link("sys/dev/block/" + number, folder);
        }
        for (int i = 0; i < attributesAndValues.length; i += 2) {
            file(folder + "/" + attributesAndValues[i], attributesAndValues[i + 1]);
        }
        return this;
    }

    /** A SATA, SAS or UAS disk has its serial number only in {@code device/vpd_pg80}, in this form. */
    static String serialPage(String serial) {
        return "\0\200\0\24" + "%-20s".formatted(serial);
    }

    /** Replaces it in one step, as sysfs never shows half a value. */
    MadeUpHost file(String path, String text) throws IOException {
        String content = path.endsWith("vpd_pg80") ? text : text + "\n";
        Files.createDirectories(root.resolve(path).getParent());
        Path draft = Files.writeString(root.resolve("draft"), content, StandardCharsets.ISO_8859_1);
        Files.move(draft, root.resolve(path), StandardCopyOption.ATOMIC_MOVE);
        return this;
    }

    MadeUpHost link(String path, String target) throws IOException {
        Path link = root.resolve(path);
        if (!Files.isSymbolicLink(link)) {
            Files.createDirectories(link.getParent());
            Files.createSymbolicLink(link, link.getParent().relativize(root.resolve(target)));
        }
        return this;
    }
}
