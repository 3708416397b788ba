package dev.giod.engine.drivers.serial;

import dev.giod.engine.driver.Identity;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What sysfs says of one terminal.
 *
 * @param folder the real path of its folder, which lies below those of the hardware it belongs to
 */
record SysfsPort(Path folder) {

    /** Goes by the device number, since a container may know the node under another name than the kernel does. */
    static Identity identify(Path systemRoot, String deviceNumber) {
        return at(systemRoot.resolve("sys/dev/char").resolve(deviceNumber))
                .map(port -> port.identity(deviceNumber))
                .orElse(new Identity(null, null, null, 0, resourceKey(deviceNumber)));
    }

    /** Sysfs lists no pseudo-terminal. */
    static boolean has(Path systemRoot, String deviceNumber) {
        return Files.exists(systemRoot.resolve("sys/dev/char").resolve(deviceNumber));
    }

    static Optional<SysfsPort> at(Path link) {
        try {
            return Optional.of(new SysfsPort(link.toRealPath()));
        } catch (IOException gone) {
            return Optional.empty();
        }
    }

    String name() {
        return folder.getFileName().toString();
    }

    /** Virtual terminals have no hardware, and the kernel lists built-in ports of type 0 where it found no UART. */
    boolean isHardware() {
        return Files.exists(folder.resolve("device"))
                && !text(folder, "type").orElse("").equals("0");
    }

    Identity identity() {
        return identity(text(folder, "dev").orElse(name()));
    }

    /** Where a USB adapter is plugged in, such as {@code 1-1.4}. */
    Optional<String> usbPort() {
        return adapter().map(adapter -> adapter.getFileName().toString());
    }

    private Identity identity(String deviceNumber) {
        return new Identity(
                adapter().flatMap(adapter -> text(adapter, "serial")).orElse(null),
                null,
                adapter().map(this::model).orElse(null),
                0,
                resourceKey(deviceNumber));
    }

    /** The ports of one adapter share its serial number, so the model tells them apart. */
    private String model(Path adapter) {
        String ids = text(adapter, "idVendor").orElse("") + ":"
                + text(adapter, "idProduct").orElse("");
        Optional<String> usbInterface = above("bInterfaceNumber")
                .flatMap(parent -> text(parent, "bInterfaceNumber"))
                .filter(number -> !number.equals("00"))
                .map(number -> "interface " + number);
        return Stream.of(text(adapter, "product"), Optional.of("(" + ids + ")"), usbInterface)
                .flatMap(Optional::stream)
                .collect(Collectors.joining(" "));
    }

    private Optional<Path> adapter() {
        return above("idVendor");
    }

    private Optional<Path> above(String attribute) {
        for (Path parent = folder; parent != null && !parent.endsWith("sys/devices"); parent = parent.getParent()) {
            if (Files.exists(parent.resolve(attribute))) {
                return Optional.of(parent);
            }
        }
        return Optional.empty();
    }

    private static String resourceKey(String deviceNumber) {
        return "char:" + deviceNumber;
    }

    /** An adapter writes these strings itself, so they may hold anything. */
    private static Optional<String> text(Path parent, String attribute) {
        try {
            String raw = new String(Files.readAllBytes(parent.resolve(attribute)), StandardCharsets.UTF_8);
            return Optional.of(raw.replaceAll("\\p{Cntrl}", "").strip()).filter(value -> !value.isEmpty());
        } catch (IOException absent) {
            return Optional.empty();
        }
    }
}
