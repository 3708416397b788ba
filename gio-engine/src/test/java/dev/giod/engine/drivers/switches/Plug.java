package dev.giod.engine.drivers.switches;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Stands in for one outlet of each model, behind that model's login. It knows only the requests that the model documents. */
final class Plug implements AutoCloseable {
    static final String PASSWORD = "p&ss w%rd";

    private static final String NONCE = "60dc59c6";

    final HttpServer server;
    volatile boolean on;
    volatile String password = PASSWORD;

    /** It then takes orders and does nothing. */
    volatile boolean locked;

    /** If set, it answers in the model's place. */
    volatile HttpHandler override;

    private final String model;
    private final ExecutorService threads = Executors.newCachedThreadPool();

    Plug(String model) throws IOException {
        this(model, HttpServer.create());
    }

    Plug(String model, HttpServer server) throws IOException {
        this.model = model;
        this.server = server;
        server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setExecutor(threads);
        server.createContext("/", exchange -> {
            try (exchange) {
                (override != null ? override : (HttpHandler) this::serve).handle(exchange);
            }
        });
        server.start();
    }

    Map<String, Object> config(String more) {
        return Server.config(
                "{'model':'%s','url':'http%s://127.0.0.1:%d','password':'%s','settleSeconds':0%s}",
                model,
                server instanceof HttpsServer ? "s" : "",
                server.getAddress().getPort(),
                PASSWORD,
                more);
    }

    static void answer(HttpExchange exchange, int status, String json) throws IOException {
        byte[] body = json.replace('\'', '"').getBytes(UTF_8);
        exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
        exchange.getResponseBody().write(body);
    }

    private void serve(HttpExchange exchange) throws IOException {
        String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
        String request = exchange.getRequestMethod() + " "
                + URLDecoder.decode(exchange.getRequestURI().toString(), UTF_8);
        if (model.equals("tasmota") && !request.endsWith("&user=admin&password=" + password)) {
            answer(exchange, 200, "{'WARNING':'Need user=<username>&password=<password>'}");
        } else if (!model.equals("tasmota") && !isLoggedIn(exchange)) {
            answer(exchange, 401, "");
        } else {
            String answer = model.equals("shelly")
                    ? rpc(request, JsonMapper.shared().readTree(body))
                    : answerTo((request.replaceFirst("&user=.*", "") + " " + body).strip());
            answer(
                    exchange,
                    answer == null ? 404 : answer.isEmpty() ? 204 : 200,
                    answer == null ? "Not Found" : answer);
        }
    }

    private String answerTo(String request) {
        return switch (request.replace('"', '\'')) {
            case "GET /cm?cmnd=Power1 on", "GET /cm?cmnd=Power1 off" ->
                set(request.endsWith("on")) + answerTo("GET /cm?cmnd=Power1");
            case "GET /cm?cmnd=Power1" -> "{'POWER':'" + (on ? "ON" : "OFF") + "'}";
            case "GET /cm?cmnd=Power2" -> "{'Command':'Unknown'}";
            case "POST /relay/0 turn=on", "POST /relay/0 turn=off" ->
                set(request.endsWith("on")) + answerTo("GET /relay/0");
            case "GET /relay/0" -> "{'ison':" + on + ",'has_timer':false}";
            case "PUT /restapi/relay/outlets/=2/state/ value=true",
                    "PUT /restapi/relay/outlets/=2/state/ value=false" -> set(request.endsWith("true"));
            case "GET /restapi/relay/outlets/=2/state/" -> "[" + on + "]";
            case "POST /netio.json {'Outputs':[{'ID':2,'Action':1}]}",
                    "POST /netio.json {'Outputs':[{'ID':2,'Action':0}]}" ->
                set(request.endsWith("1}]}")) + answerTo("GET /netio.json");
            case "GET /netio.json" ->
                "{'Outputs':[{'ID':1,'State':" + (on ? 0 : 1) + "},{'ID':2,'State':" + (on ? 1 : 0) + "}]}";
            case "GET /redfish/v1/Systems" -> "{'Members':[{'@odata.id':'/redfish/v1/Systems/1'}]}";
            case "GET /redfish/v1/Systems/1" ->
                "{'PowerState':'" + (on ? "On" : "Off")
                        + "','Actions':{'#ComputerSystem.Reset':{'target':'https://bmc.invalid/reset'}}}";
            case "POST /reset {'ResetType':'On'}" -> on ? null : set(true);
            case "POST /reset {'ResetType':'ForceOff'}" -> on ? set(false) : null;
            default -> null;
        };
    }

    private String rpc(String request, JsonNode frame) {
        if (!request.equals("POST /rpc") || !frame.has("id") || !frame.has("src")) {
            return null;
        }
        if (frame.at("/params/id").intValue() != 0) {
            return "{'id':1,'error':{'code':-105,'message':'Argument id, value 2 not found!'}}";
        }
        return frame.path("method").stringValue().equals("Switch.Set")
                ? "{'id':1,'result':{'was_on':" + on + "}}"
                        + set(frame.at("/params/on").booleanValue())
                : "{'id':1,'result':{'id':0,'output':" + on + "}}";
    }

    private String set(boolean wanted) {
        on = locked ? on : wanted;
        return "";
    }

    private boolean isLoggedIn(HttpExchange exchange) {
        String given = String.valueOf(exchange.getRequestHeaders().getFirst("Authorization"));
        if (!List.of("shelly", "digital-loggers").contains(model)) {
            if (model.equals("generic")) {
                exchange.getResponseHeaders().add("WWW-Authenticate", "Basic realm=\"plug\"");
            }
            return given.equals("Basic " + Base64.getEncoder().encodeToString(("admin:" + password).getBytes(UTF_8)));
        }
        String algorithm = model.equals("shelly") ? "SHA-256" : "MD5";
        exchange.getResponseHeaders()
                .add(
                        "WWW-Authenticate",
                        "Digest qop=\"auth\", realm=\"plug\", nonce=\"" + NONCE + "\", algorithm=" + algorithm);
        Map<String, String> fields = Pattern.compile("(\\w+)=\"?([^\",]*)")
                .matcher(given)
                .results()
                .collect(Collectors.toMap(field -> field.group(1), field -> field.group(2)));
        String expected = digest(
                algorithm,
                digest(algorithm, "admin", "plug", password),
                NONCE,
                fields.get("nc"),
                fields.get("cnonce"),
                "auth",
                digest(
                        algorithm,
                        exchange.getRequestMethod(),
                        exchange.getRequestURI().toString()));
        return expected.equals(fields.get("response"))
                && (model.equals("shelly") || exchange.getRequestHeaders().containsKey("X-CSRF"));
    }

    private static String digest(String algorithm, String... parts) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance(algorithm)
                            .digest(String.join(":", parts).getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
