package dev.giod.http;

import static dev.giod.testing.Lab.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.image.Sha256;
import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.Lab;
import dev.giod.testing.OpenApi;
import dev.giod.testing.Scratch;
import dev.giod.testing.TestBoard;
import dev.giod.testing.TestNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/** Two nodes at rest, with something for each operation to act on, and a good request for each. */
final class Showroom implements AutoCloseable {
    private static final byte[] IMAGE = "an image".repeat(8192).getBytes(UTF_8);

    private static final String FILE = "an image";

    /** These move by themselves: heartbeats, the numbering of events, and renewal and progress by traffic. */
    private static final String ROWS = """
            select '%1$s ' || count(*) || ' ' || coalesce(sum(hashtext(
                (to_jsonb(t) - '{last_seen_at,position,expires_at,transfers}'::text[])::text)), 0) from %2$s t""";
    /** Publishing moves an event from one table to the other at any time. */
    private static final String EVENTS =
            "(select time, type, details from event union all select time, type, details from new_event)";

    private final ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    private final String[] settings = {
        "giod.node.timeout=10m",
        "giod.allowed-paths=" + Scratch.allowedFolder() + "/**",
        "giod.allowed-hosts=127.0.0.1:" + listener.getLocalPort()
    };
    private final TestNode node = TestNode.start(settings);
    private final TestNode peer = TestNode.start(node.database(), settings);
    private final Connection connection = node.database().connect();
    private final Lab lab = new Lab(node.api(), "held");
    private final Path image = Files.write(Scratch.allowedFile("image"), IMAGE);
    private final String disk = lab.add("disk", "{\"path\":\"" + image + "\"}", "{\"kind\":\"image\"}");
    private final String diskBinding = bind(disk);
    private final String pipeBinding = bind(lab.add("pipe", "{\"capacityBytes\":4096}", "{}"));
    private final String console =
            lab.add("tcp", "{\"host\":\"127.0.0.1\",\"port\":" + listener.getLocalPort() + "}", "{}");
    private final Socket board = listener.accept();
    private final String consoleBinding = bind(console);
    private final Answer boardBinding =
            lab.api().post("/bindings", "{'device':'%s','ttlSeconds':3600}", TestBoard.in(lab, "power", "usb").name);
    private final Lab spare = new Lab(node.api(), "spare");
    private final String idle = spare.addMemory();
    private final String doomed = spare.addMemory();
    private final String waiter = lab.queue("'ttlSeconds':3600");
    private final String run =
            lab.api().post("/diagnostic-runs", "{'device':'%s','test':0}", idle).text("/id");
    private final String token =
            lab.api().post("/tokens", "{'name':'doomed','role':'viewer'}").text("/id");
    private final String file = lab.api()
            .put("/bindings/" + diskBinding + "/files/" + Sha256.of(FILE), FILE.getBytes(UTF_8))
            .expect(200)
            .text("/sha256");
    private final String flash = lab.api()
            .post("/bindings/" + diskBinding + "/flashes", "{'fileSha256':'%s'}", file)
            .expect(202)
            .text("/id");
    private final PreparedStatement rows = connection.prepareStatement(
            node.database().sql("select tablename from pg_tables where schemaname = current_schema()").stream()
                    .map(table -> ROWS.formatted(table, table.matches("(new_)?event") ? EVENTS : table))
                    .collect(Collectors.joining(
                            " union all ", "select string_agg(line, ', ' order by line) from (", ") lines (line)")));

    Showroom() throws IOException, SQLException {
        Api api = node.api();
        api.put("/pools/empty", "{}").expect(201);
        board.getOutputStream().write("login: ".getBytes(UTF_8));
        api.post("/bindings/" + consoleBinding + "/expect", "{'pattern':'login'}")
                .expect(200);
        api.request("GET", "/bindings/" + pipeBinding + "/data?transferId=waiting")
                .sendAsync();
        eventually().until(() -> lab.binding(pipeBinding).body().contains("\"id\":\"waiting\""));
        api.get("/diagnostic-runs/" + run + "?waitSeconds=80").expect(200);
        spare.awaitState(idle, "available");
        restoreImage();
        node.database().sql("""
                insert into verdict (device_id, test, health, run_id, checked_at, extent, readings)
                select device_id, 'smart', health, run_id, checked_at, extent, '{"counters": {"crcErrors": 87}}' from verdict""");
    }

    Api anyNode(Random random) {
        return (random.nextBoolean() ? node : peer).api();
    }

    Api peer() {
        return peer.api();
    }

    /** An operation that is not named here has a good request as soon as its path's variables are filled in. */
    List<Attempt> goodRequests(OpenApi.Operation operation) {
        var plain = new Attempt(operation, variables(operation), null, false);
        return switch (operation.id()) {
            case "putPool" -> bodies(plain, """
                    {'cleanup':'zero','healthChecks':[{'test':'surface-scan','params':{'length':512},'everySeconds':3600}]}""");
            case "putDevice" ->
                bodies(
                        plain,
                        "{'driver':'memory','config':{'sizeBytes':4096},'pool':'new','labels':{'rack':'a'}}",
                        "{'driver':'disk','config':{'sizeBytes':4096,'readOnly':false}}");
            case "startMaintenance" -> bodies(plain, "{'reason':'A new cable'}");
            case "createBinding" ->
                bodies(
                        plain,
                        "{'pool':'held','selector':'kind=image','queue':true,'ttlSeconds':3600}",
                        "{'device':'" + disk + "','queue':true,'ttlSeconds':3600}");
            case "createTransfer" ->
                bodies(plain, "{'op':'WRITE','offset':8,'data':'aGVsbG8='}", "{'op':'READ','size':5}");
            case "setPower" -> bodies(plain, "{'state':'off'}");
            case "setPosition" -> bodies(plain, "{'position':'off'}");
            case "writeData" -> bodies(plain, "hello");
            case "putFile" -> bodies(plain, FILE);
            case "createFlash" -> bodies(plain, "{'fileSha256':'" + file + "','offset':8}");
            case "expect" -> bodies(plain, "{'pattern':'login','timeoutMillis':0,'from':0}");
            case "createRun" ->
                bodies(plain, "{'device':'" + disk + "','test':'surface-scan','params':{'offset':0,'length':512}}");
            case "acknowledgeCounters" -> bodies(plain, "{'counters':{'crcErrors':87},'forget':['self-test']}");
            case "createToken" -> bodies(plain, "{'name':'ci','role':'operator','pools':['cards']}");
            case "listRuns" -> List.of(plain, plain.with("Accept", "text/csv"));
            case "listEvents", "readConsole" -> List.of(plain, plain.with("Accept", "text/event-stream"));
            default -> List.of(plain);
        };
    }

    /** A digest of every table, of the disk, and of what the console was sent. */
    String state() throws IOException, SQLException {
        try (var result = rows.executeQuery()) {
            result.next();
            return result.getString(1) + ", image " + Arrays.hashCode(Files.readAllBytes(image)) + ", console "
                    + board.getInputStream().available();
        }
    }

    /** Otherwise a write that should have been refused could hide behind one that was rightly done. */
    void restoreImage() throws IOException {
        eventually()
                .until(() -> node.database()
                        .sql("select id from flash where state = 'running'")
                        .isEmpty());
        Files.write(image, IMAGE, StandardOpenOption.WRITE);
    }

    private Map<String, String> variables(OpenApi.Operation operation) {
        String subject = switch (operation.id()) {
            case "putPool" -> "checked";
            case "deletePool" -> "empty";
            case "putDevice" -> "new";
            case "deleteDevice" -> doomed;
            case "deleteBinding" -> waiter;
            case "abortTransfer" -> pipeBinding;
            case "getFlash", "abortFlash", "listFlashes" -> flash;
            case "readConsole" -> console;
            case "attachConsole", "expect", "readLog" -> consoleBinding;
            case "setPower", "getPower" -> boardBinding.text("/id");
            case "setPosition", "getPosition" -> boardBinding.text("/members/usb");
            default ->
                Map.of(
                                "pools",
                                "held",
                                "devices",
                                idle,
                                "nodes",
                                node.name(),
                                "bindings",
                                diskBinding,
                                "diagnostic-runs",
                                run,
                                "tokens",
                                token)
                        .get(operation.path().split("/")[1]);
        };
        var variables = new HashMap<String, String>();
        operation.parameters().stream()
                .filter(parameter -> parameter.get("in").asString().equals("path"))
                .map(parameter -> parameter.get("name").asString())
                .forEach(name -> variables.put(
                        name, Map.of("transferId", "waiting", "sha256", file).getOrDefault(name, subject)));
        return variables;
    }

    private static List<Attempt> bodies(Attempt plain, String... bodies) {
        return Arrays.stream(bodies)
                .map(body -> plain.withBody(body.replace('\'', '"')))
                .toList();
    }

    private String bind(String device) {
        return lab.api()
                .post("/bindings", "{'device':'%s','ttlSeconds':3600}", device)
                .expect(201)
                .text("/id");
    }

    @Override
    public void close() throws IOException, SQLException {
        peer.close();
        node.close();
        connection.close();
        board.close();
        listener.close();
    }
}
