package dev.giod.engine.drivers.disk;

import dev.giod.engine.driver.Candidate;
import dev.giod.engine.driver.Host;
import dev.giod.engine.driver.Identity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists a host's disks for someone who is choosing one to register. */
final class DiskCandidates {
    private static final Pattern NOT_STORAGE = Pattern.compile("z?ram[0-9]+");

    private final Path root;
    private final DiskUsers users;
    private final List<SysfsDisk> disks;
    private final List<Identity> identities;

    private DiskCandidates(Host host) {
        var sysfs = new Sysfs(host.systemRoot());
        root = sysfs.root();
        users = new DiskUsers(sysfs, host);
        disks = sysfs.disks().stream()
                .filter(disk -> !disk.flag("hidden"))
                .filter(disk -> !NOT_STORAGE.matcher(disk.name()).matches())
                .toList();
        identities = disks.stream().map(SysfsDisk::identity).toList();
    }

    static List<Candidate> of(Host host) {
        return new DiskCandidates(host).list();
    }

    private List<Candidate> list() {
        Map<String, List<String>> byId = links("dev/disk/by-id");
        Map<String, List<String>> byPath = links("dev/disk/by-path");
        var candidates = new ArrayList<Candidate>();
        for (int i = 0; i < disks.size(); i++) {
            SysfsDisk disk = disks.get(i);
            Identity identity = identities.get(i);
            // An empty reader is not offered, but it counts among those that may share a link.
            if (identity.sizeBytes() == 0) {
                continue;
            }
            List<String> ids = byId.getOrDefault(disk.name(), List.of());
            List<String> ports = byPath.getOrDefault(disk.name(), List.of());
            String node = root.resolve("dev").resolve(disk.name()).toString();
            String path = Stream.concat(ids.stream().filter(link -> isStable(link, identity)), ports.stream())
                    .findFirst()
                    .orElse(node);
            Map<String, Object> details = details(disk);
            details.put("node", node);
            details.put("links", Stream.concat(ids.stream(), ports.stream()).toList());
            candidates.add(new Candidate(DiskDriver.NAME, Map.of("path", path), identity, details));
        }
        return candidates;
    }

    /** Some links, such as LVM's, are made from what is written on the disk, and go with the first wipe. */
    private boolean isStable(String link, Identity identity) {
        String name = link.substring(link.lastIndexOf('/') + 1);
        return !name.startsWith("lvm-pv-uuid-")
                && (isMadeFrom(name, identity, Identity::serial) || isMadeFrom(name, identity, DiskCandidates::wwn));
    }

    /** Two disks with one serial number or WWN take turns at the link that udev makes from it. */
    private boolean isMadeFrom(String link, Identity identity, Function<Identity, @Nullable String> source) {
        String value = source.apply(identity);
        return value != null
                && Sysfs.lettersAndDigits(link).contains(Sysfs.lettersAndDigits(value))
                && identities.stream().map(source).filter(value::equals).count() == 1;
    }

    /** Without the kernel's prefix for its kind, such as {@code naa.}, which udev writes in other ways. */
    private static @Nullable String wwn(Identity identity) {
        String wwn = identity.wwn();
        return wwn == null ? null : wwn.substring(wwn.indexOf('.') + 1);
    }

    private Map<String, Object> details(SysfsDisk disk) {
        var details = new LinkedHashMap<String, Object>();
        details.put("mounted", users.isMounted(disk));
        details.put("held", users.isHeld(disk));
        details.put("readOnly", disk.flag("ro"));
        details.put("removable", disk.flag("removable"));
        details.put("rotational", disk.flag("queue/rotational"));
        details.put("sectorBytes", disk.number("queue/logical_block_size"));
        Sysfs.realPath(disk.folder().resolve("device")).ifPresent(device -> {
            Path devices = Sysfs.realPath(root.resolve("sys/devices")).orElse(root);
            details.put("port", devices.relativize(device).toString());
        });
        return details;
    }

    /** The links in a folder, by the name of the node that they lead to. */
    private Map<String, List<String>> links(String folder) {
        var links = new HashMap<String, List<String>>();
        for (Path link : Sysfs.list(root.resolve(folder))) {
            target(link)
                    .ifPresent(name -> links.computeIfAbsent(name, unused -> new ArrayList<>())
                            .add(link.toString()));
        }
        return links;
    }

    private static Optional<String> target(Path link) {
        try {
            return Optional.of(String.valueOf(Files.readSymbolicLink(link).getFileName()));
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
