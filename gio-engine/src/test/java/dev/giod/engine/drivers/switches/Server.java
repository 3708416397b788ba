package dev.giod.engine.drivers.switches;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.giod.engine.kit.Needs;
import dev.giod.engine.kit.TestClient;
import dev.giod.engine.kit.TestEngine;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** A real server on a loopback port, for one test. */
record Server(Process process) implements AutoCloseable {
    static int freePort() throws IOException {
        try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        }
    }

    /** @param protocol tcp or udp */
    static Server start(Path folder, String protocol, int port, String program, Object... arguments) throws Exception {
        var command = new ArrayList<>(List.of(Needs.tool(program).toString()));
        Stream.of(arguments).map(String::valueOf).forEach(command::add);
        Path log = folder.resolve(program + ".log");
        var builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment()
                .putAll(Map.of(
                        "MIBS",
                        "",
                        "SNMP_PERSISTENT_DIR",
                        folder.resolve("state").toString()));
        Process process = builder.start();
        String listening = String.format(Locale.ROOT, "0100007F:%04X 00000000:0000", port);
        await().atMost(TestClient.PATIENCE)
                .pollInterval(Duration.ofMillis(20))
                .until(() -> !process.isAlive()
                        || Files.readString(Path.of("/proc/net", protocol)).contains(listening));
        assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
        return new Server(process);
    }

    static Path script(Path file, String lines) throws IOException {
        Files.writeString(file, "#!/bin/sh\ncd \"${0%/*}\"\n" + lines);
        assertThat(file.toFile().setExecutable(true)).isTrue();
        return file;
    }

    static TestEngine engine(Path folder, Map<String, String> programs) {
        return new TestEngine(
                TestEngine.builder(folder).allowedHosts(List.of("127.0.0.1:*")).programs(programs));
    }

    /** JSON with single quotes for double ones, as a format string. */
    static Map<String, Object> config(String json, Object... arguments) {
        return JsonMapper.shared().readValue(json.formatted(arguments).replace('\'', '"'), new TypeReference<>() {});
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
