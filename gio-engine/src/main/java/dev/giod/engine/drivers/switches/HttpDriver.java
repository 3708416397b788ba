package dev.giod.engine.drivers.switches;

import static java.util.Objects.requireNonNull;

import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.Device;
import dev.giod.engine.driver.DeviceContext;
import dev.giod.engine.driver.Driver;
import dev.giod.engine.driver.SwitchDevice;
import dev.giod.engine.drivers.switches.WebPort.Login;
import dev.giod.engine.drivers.switches.WebPort.Request;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A switch with a web server: a smart plug, a PDU, a BMC or pdudaemon. */
public final class HttpDriver implements Driver {
    private static final long USUAL_SETTLE_SECONDS = 3;
    private static final long BMC_SETTLE_SECONDS = 60;
    private static final long MAX_OUTLET = 9999;
    private static final List<String> KEYS =
            List.of("model", "url", "username", "password", WebPort.FINGERPRINT, Switch.TIMEOUT, Switch.SETTLE);

    @Override
    public String name() {
        return "http";
    }

    @Override
    public Device open(Config config, DeviceContext context) throws IOException {
        allow(config, "outlet", "pdu", "positions", "read").text("model");
        String model = config.choice(
                "model",
                "tasmota",
                "shelly",
                "shelly-gen1",
                "digital-loggers",
                "netio",
                "redfish",
                "pdudaemon",
                "generic");
        Login login = switch (model) {
            case "tasmota" -> Login.QUERY;
            case "shelly-gen1", "netio", "redfish" -> Login.BASIC;
            default -> Login.CHALLENGE;
        };
        var port = new WebPort(config, login);
        Switch device = model.equals("generic") ? generic(config, port) : known(model, config, port);
        context.host().checkAllowedHost(port.endpoint().host(), port.endpoint().port());
        return device.tried(context);
    }

    private static Switch known(String model, Config config, WebPort port) {
        Outlet outlet = switch (model) {
            case "tasmota" -> new Outlet.Tasmota(port, outlet(config, 1));
            case "shelly" -> new Outlet.Shelly(port, outlet(config, 0));
            case "shelly-gen1" -> new Outlet.FirstShelly(port, outlet(config, 0));
            case "digital-loggers" ->
                new Outlet.DigitalLoggers(port, allow(config, "outlet").number("outlet", 0, MAX_OUTLET));
            case "netio" -> new Outlet.Netio(port, allow(config, "outlet").number("outlet", 1, MAX_OUTLET));
            case "pdudaemon" ->
                new Outlet.Pdudaemon(
                        port, allow(config, "outlet", "pdu").text("pdu"), config.number("outlet", 0, MAX_OUTLET));
            default -> {
                allow(config);
                yield new Outlet.Redfish(port);
            }
        };
        return new Switch(
                Switch.POWER,
                (position, call) -> outlet.move(position),
                outlet instanceof Outlet.Sensing sensing ? Optional.of(call -> sensing.read()) : Optional.empty(),
                Switch.settleTime(config, model.equals("redfish") ? BMC_SETTLE_SECONDS : USUAL_SETTLE_SECONDS),
                Optional.of((port.endpoint() + " " + config.text("pdu", "")).strip()),
                Switch.identity(model, outlet));
    }

    /** A plug often has one outlet, so its first is the default. */
    private static long outlet(Config config, long first) {
        return allow(config, "outlet").number("outlet", first, MAX_OUTLET, first);
    }

    private static Switch generic(Config config, WebPort port) {
        Nested.Section positions = Nested.positions(allow(config, "positions", "read"));
        var requests = new TreeMap<String, Request>();
        for (String position : positions.keys()) {
            Config fields = Nested.section(positions.values(), "config.positions", position)
                    .values();
            requests.put(position, request(fields.allowOnly("method", "path", "contentType", "body"), port));
        }
        return new Switch(
                positions.keys(),
                (position, call) -> port.send(requireNonNull(requests.get(position))),
                config.has("read") ? Optional.of(sensor(config, positions.keys(), port)) : Optional.empty(),
                Switch.settleTime(config, USUAL_SETTLE_SECONDS),
                Optional.of(port.endpoint().toString()),
                Switch.identity("generic", port, requests));
    }

    private static SwitchDevice.Sensor sensor(Config config, List<String> positions, WebPort port) {
        Config read = Nested.section(config, "config", "read").values();
        Request request = request(read.allowOnly("method", "path", "contentType", "body", Answers.KEY), port);
        var answers = new Answers(read, positions);
        return call -> answers.positionIn(port.send(request));
    }

    private static Request request(Config fields, WebPort port) {
        String path = fields.text("path");
        if (!path.matches("/(?:[\\w.~!$&'()*+,;=:@/?-]|%\\p{XDigit}{2})*+")) {
            throw fields.refuse(
                    "path", "must begin with a slash, and have its other special characters written as %XX");
        }
        String body = fields.has("body") ? Nested.word(fields, "body") : "";
        String type = fields.text(
                "contentType", body.isEmpty() ? "" : body.matches("(?s)\\s*[\\[{].*") ? WebPort.JSON : WebPort.FORM);
        if (!type.matches("[ -~]*")) {
            throw fields.refuse("contentType", "must be a media type, such as text/plain");
        }
        String method = body.isEmpty()
                ? fields.choice("method", "GET", "POST", "PUT", "PATCH")
                : fields.choice("method", "POST", "PUT", "PATCH");
        return new Request(method, port.basePath() + path, type, body);
    }

    private static Config allow(Config config, String... more) {
        return config.allowOnly(Stream.concat(KEYS.stream(), Stream.of(more)).toArray(String[]::new));
    }
}
