package dev.giod.deploy.promise;

import com.sun.net.httpserver.HttpServer;
import dev.giod.database.embedded.EmbeddedPostgres;
import dev.giod.deploy.testing.Texts;
import dev.giod.engine.kit.Tool;
import dev.giod.home.DataDirectory;
import dev.giod.testing.Api;
import dev.giod.testing.Scratch;
import dev.giod.testing.TestDatabase;
import dev.giod.testing.TestNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;

/**
 * What surrounds the node of a baseline: a folder, a disk image, a terminal server and a webhook's receiver. Each site
 * has its own path, inode and ports, so recorded text has marks in their place.
 */
final class Site implements AutoCloseable {
    private final Path folder = Scratch.folder("a site");
    private final ServerSocket terminalServer = new ServerSocket(0, 8, InetAddress.getLoopbackAddress());
    private final HttpServer receiver =
            HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    private final String inode;

    interface Work<T> {
        T on(TestDatabase database) throws SQLException, IOException;
    }

    Site() throws IOException {
        Texts.write(image(), "a card\n\n".repeat(512));
        Tool.Result birth = Tool.attempt("stat", "--format=%.9W", image());
        inode = Files.getAttribute(image(), "unix:ino")
                + (birth.output().matches("[1-9]\\d*[.,]\\d+")
                        ? "-" + birth.output().replace(',', '.')
                        : "");
        terminalServer.setSoTimeout((int) Api.PATIENCE.toMillis());
        receiver.createContext("/", exchange -> {
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        receiver.start();
    }

    Path dataDirectory() {
        return folder.resolve("data");
    }

    Path image() {
        return folder.resolve("card.img");
    }

    int consolePort() {
        return terminalServer.getLocalPort();
    }

    /** Waits for the node to call the terminal server, and sends it the board's output. */
    void print(String output) throws IOException {
        Socket line = terminalServer.accept();
        Scratch.closeAtExit(line);
        line.getOutputStream().write(output.getBytes(StandardCharsets.UTF_8));
    }

    /** With the embedded database, and the name and the admin token that its data directory has. */
    TestNode start() {
        return TestNode.start(
                null,
                List.of(new WornDriver()),
                "giod.data-dir=" + dataDirectory(),
                "giod.node.name=",
                "giod.node.timeout=5m",
                "giod.admin-token=",
                "giod.allowed-paths=" + image(),
                "giod.allowed-hosts=127.0.0.1:" + consolePort(),
                "giod.webhook.url=http://127.0.0.1:" + receiver.getAddress().getPort(),
                "giod.webhook.secret=the-secret-of-the-tests",
                "giod.retention.runs=0",
                "giod.retention.bindings=0",
                "giod.retention.events=0");
    }

    /** Runs the embedded database alone. */
    <T> T withDatabase(Work<T> work) throws SQLException, IOException {
        try (var home = new DataDirectory(dataDirectory());
                var postgres = EmbeddedPostgres.start(home, home.path())) {
            return work.on(TestDatabase.of(postgres));
        }
    }

    String mark(String text) {
        return text.replace(folder.toString(), "@FOLDER@")
                .replace("inode-" + inode, "inode-@INODE@")
                .replaceAll("(?<![\\w.-])" + consolePort() + "\\b", "@PORT@");
    }

    String unmark(String text) {
        return text.replace("@FOLDER@", folder.toString())
                .replace("@INODE@", inode)
                .replace("@PORT@", Integer.toString(consolePort()));
    }

    @Override
    public void close() throws IOException {
        receiver.stop(0);
        terminalServer.close();
    }
}
