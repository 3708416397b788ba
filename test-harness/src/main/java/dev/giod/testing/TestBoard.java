package dev.giod.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A board of an image file, a loopback console and relays that a real program moves. Its multiplexer takes the file away.
 */
public final class TestBoard implements AutoCloseable {
    public static final int CARD_BYTES = 1 << 20;

    /** Every test node has it as "relay". */
    static final Path PROGRAM = program();

    public final String name = Scratch.name("board");
    public final Path folder = Scratch.allowedFile("board");
    private final Lab lab;
    private final Map<String, String> members = new TreeMap<>();
    private final ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    private volatile Socket line;

    /** Registers the members of those roles, and not yet the board. Any role but the usual four is one more relay. */
    public TestBoard(Lab lab, String... roles) throws IOException {
        this.lab = lab;
        Files.createDirectories(folder);
        Files.write(folder.resolve("card"), new byte[CARD_BYTES]);
        Files.writeString(folder.resolve("log"), "");
        Scratch.closeAtExit(this);
        for (String role : roles) {
            members.put(role, name + "-" + role);
            assertThat(put(role, lab.pool())).matches(answer -> answer.status() < 300);
            if (role.equals("console")) {
                line = listener.accept();
            }
        }
    }

    /** A registered board that is available, with an empty log. */
    public static TestBoard in(Lab lab, String... roles) throws IOException {
        var board = new TestBoard(lab, roles);
        assertThat(board.register()).matches(answer -> answer.status() < 300);
        lab.awaitState(board.name, "available");
        board.takeLog();
        return board;
    }

    private static Path program() {
        try {
            Path program = Files.writeString(Scratch.folder("relay").resolve("relay"), """
                    #!/bin/sh
                    # relay FOLDER ROLE POSITION|get
                    cd "$1" || exit
                    [ "$3" != get ] || exec cat "$2.state"
                    echo "$2 $3" >>log
                    [ ! -e "$2.hook" ] || . "./$2.hook"
                    case $2-$3 in
                    mux-board) [ ! -e card ] || mv card card.away ;;
                    mux-host) [ -e card ] || mv card.away card ;;
                    esac
                    echo "$3" >"$2.new" && mv "$2.new" "$2.state"
                    """);
            assertThat(program.toFile().setExecutable(true)).isTrue();
            return program;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Answer register() {
        return register(members);
    }

    public Answer register(Map<String, String> withMembers) {
        return send(
                name,
                "{'driver':'board','pool':'%s','config':{'members':%s,'offMillis':0}}"
                        .formatted(lab.pool(), Answer.JSON.writeValueAsString(withMembers)));
    }

    /** Registers a member, or changes its pool. */
    public Answer put(String role, String pool) throws IOException {
        List<String> positions = role.equals("mux") ? List.of("host", "board") : List.of("off", "on");
        String device = switch (role) {
            case "card" -> "'disk','config':{'path':'" + folder.resolve("card") + "'}";
            case "console" -> "'tcp','config':{'host':'127.0.0.1','port':" + listener.getLocalPort() + "}";
            default ->
                "'command','config':{'program':'relay','settleSeconds':0,'read':{'args':['%s','%s','get']},'positions':{%s}}"
                        .formatted(
                                folder,
                                role,
                                positions.stream()
                                        .map(at -> "'%s':['%s','%s','%1$s']".formatted(at, folder, role))
                                        .collect(Collectors.joining(",")));
        };
        if (Files.notExists(folder.resolve(role + ".state"))) {
            moveByHand(role, positions.get(0));
        }
        return send(member(role), "{'driver':" + device + ",'pool':'" + pool + "'}");
    }

    /** A node with short time-outs may answer 503 on a busy machine. */
    private Answer send(String device, String json) {
        return Lab.eventually()
                .until(() -> lab.api().put("/devices/" + device, json), answer -> answer.status() != 503);
    }

    public String member(String role) {
        return members.get(role);
    }

    /** Where a relay really is. */
    public String position(String role) {
        return read(role + ".state").strip();
    }

    public void moveByHand(String role, String position) throws IOException {
        Files.writeString(folder.resolve(role + ".state"), position);
    }

    /** Shell commands that run before each move of that relay, with its new position in $3. They may exit. */
    public void beforeEachMove(String role, String commands) throws IOException {
        Files.writeString(folder.resolve(role + ".hook"), commands);
    }

    /** The orders that its relays have had since the last call, such as "power on". */
    public List<String> takeLog() throws IOException {
        List<String> orders = log();
        Files.writeString(folder.resolve("log"), "");
        return orders;
    }

    public List<String> log() {
        return read("log").lines().toList();
    }

    /** The text at the start of the card, wherever that is. */
    public String cardText() {
        return read(Files.exists(folder.resolve("card")) ? "card" : "card.away").replaceFirst("(?s)\0.*", "");
    }

    public void print(String output) throws IOException {
        line.getOutputStream().write(output.getBytes(UTF_8));
    }

    /** Closes its console's port, as an adapter goes that the board powers. */
    public void unplugConsole() throws IOException {
        close();
    }

    private String read(String file) {
        try {
            return Files.readString(folder.resolve(file), ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        if (line != null) {
            line.close();
        }
    }
}
