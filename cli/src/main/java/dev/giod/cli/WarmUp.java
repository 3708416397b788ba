package dev.giod.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.cli.exit.DaemonThreads;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs the usual commands against a stand-in of its own, so that bin/gioctl can see which classes they load and archive
 * those. It takes an empty folder to work in.
 */
final class WarmUp {
    private static final String THING = """
            "name":"a","id":"a","state":"active","health":"healthy","device":"a","pool":"a","node":"a","driver":"a",
            "holder":"a","mode":"a","cleanup":"none","sizeBytes":1,"deviceSizeBytes":1,"ttlSeconds":60,"stale":false,
            "createdAt":"a","labels":{"a":"a"},"holders":[{"holder":"a"}],"bytesWritten":1,"verified":true,
            "offset":0,"length":1,"zero":false,"match":"a","progress":0.5""";

    private WarmUp() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        try (var server = new ServerSocket(0, 8, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
            DaemonThreads.start("stand-in", () -> serve(server));
            String url = "http://127.0.0.1:" + server.getLocalPort();
            Path config = Files.writeString(folder.resolve("config"), "url: " + url + "\ntoken: 'none'\n");
            Files.writeString(folder.resolve("url"), url);
            for (List<String> command : List.of(
                    List.of("devices"),
                    List.of("pools", "--json"),
                    List.of("bindings"),
                    List.of("run", "--device=a"),
                    List.of("power", "off", "--device=a"),
                    List.of("expect", "a", "--send=a", "--device=a"),
                    List.of(
                            "flash",
                            "--device=a",
                            "--no-wait",
                            Files.writeString(folder.resolve("in"), "a").toString()),
                    List.of("dump", "--device=a", folder.resolve("out").toString()))) {
                var line = new ArrayList<>(command);
                line.addAll(List.of("--url", url, "--config", config.toString(), "--data-dir", folder.toString()));
                Gioctl.execute(line.toArray(new String[0]));
            }
        }
        System.exit(0);
    }

    private static void serve(ServerSocket server) {
        String body = "{" + THING + ",\"items\":[{" + THING + "}]}";
        while (!server.isClosed()) {
            try (Socket client = server.accept()) {
                String request = new String(client.getInputStream().readNBytes(30), UTF_8);
                String answer = request.startsWith("GET /api/v1/bindings/a/data") ? "a" : body;
                client.getOutputStream().write(("HTTP/1.1 200 OK\r\n\r\n" + answer).getBytes(UTF_8));
                client.shutdownOutput();
                client.getInputStream().transferTo(OutputStream.nullOutputStream());
            } catch (IOException e) {
                // The command has hung up, or all are done.
            }
        }
    }
}
