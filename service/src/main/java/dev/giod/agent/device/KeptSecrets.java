package dev.giod.agent.device;

import dev.giod.engine.Engine;
import dev.giod.failure.Failure;
import dev.giod.home.DataDirectory;
import dev.giod.start.StartRefused;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/**
 * Keeps the secrets that were written out in a config as files of this node, so that only references are stored. A
 * device's files last until it is deleted, since {@code gioctl apply} undoes a change by sending the old references.
 */
@Component
final class KeptSecrets {
    /** The engine looks here. */
    private static final String FOLDER = "secrets";

    private static final int SUFFIX_CHARS = 8;

    private final Engine engine;
    private final DataDirectory home;

    KeptSecrets(Engine engine, DataDirectory home) {
        this.engine = engine;
        this.home = home;
    }

    /** Writes nothing. A secret that the device has had keeps its name, so the same request gives the same config. */
    Mono<SealedConfig> seal(UUID device, String driver, Map<String, Object> config) {
        if (engine.withSecretReferences(driver, config, UnaryOperator.identity())
                .equals(config)) {
            return Mono.just(new SealedConfig(config, Map.of()));
        }
        return onDisk(() -> {
            var names = new HashMap<String, String>();
            for (Path file : filesOf(device, "?".repeat(SUFFIX_CHARS))) {
                names.put(Files.readString(file), file.getFileName().toString());
            }
            var unsaved = new HashMap<String, String>();
            UnaryOperator<String> nameOf = secret -> names.computeIfAbsent(secret + "\n", text -> {
                String name = prefixOf(device) + UUID.randomUUID().toString().substring(0, SUFFIX_CHARS);
                unsaved.put(name, secret);
                return name;
            });
            return new SealedConfig(engine.withSecretReferences(driver, config, nameOf), unsaved);
        });
    }

    /** Completes once the files would survive a power cut. */
    Mono<Void> save(SealedConfig config) {
        if (config.unsaved().isEmpty()) {
            return Mono.empty();
        }
        return onDisk(() -> {
                    Files.createDirectories(
                            home.path().resolve(FOLDER),
                            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
                    config.unsaved().forEach((name, secret) -> home.write(FOLDER + "/" + name, secret));
                    return config;
                })
                .then();
    }

    Mono<Void> forget(UUID device) {
        return onDisk(() -> {
                    for (Path file : filesOf(device, "*")) {
                        Files.deleteIfExists(file);
                    }
                    return device;
                })
                .then();
    }

    private List<Path> filesOf(UUID device, String glob) throws IOException {
        Path folder = home.path().resolve(FOLDER);
        var files = new ArrayList<Path>();
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, prefixOf(device) + glob)) {
                found.forEach(files::add);
            }
        }
        return files;
    }

    private static String prefixOf(UUID device) {
        return "kept-" + device + "-";
    }

    private <T> Mono<T> onDisk(Callable<T> work) {
        return Mono.fromCallable(work)
                .subscribeOn(Schedulers.boundedElastic())
                .onErrorMap(
                        error -> error instanceof IOException || error instanceof StartRefused,
                        error -> Failure.of(
                                Failure.Kind.UNPROCESSABLE,
                                "cannot-open",
                                "The node cannot keep secrets in " + home.path().resolve(FOLDER)
                                        + ": check that folder's owner, and that its disk has room."));
    }
}
