package dev.giod.engine.drivers.switches;

import dev.giod.engine.driver.DeviceException;
import dev.giod.engine.drivers.switches.WebPort.Request;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One outlet of a PDU that is driven over HTTP, in its model's own words. */
interface Outlet {
    void move(String position) throws DeviceException;

    /** An outlet that can tell where it is. */
    interface Sensing extends Outlet {
        Optional<String> read() throws DeviceException;
    }

    /** The position for a truth value in an answer. */
    private static Optional<String> power(WebPort port, JsonNode answer, JsonNode isOn) throws DeviceException {
        if (!isOn.isBoolean()) {
            throw unexpected(port, answer);
        }
        return Optional.of(isOn.booleanValue() ? Switch.ON : Switch.OFF);
    }

    private static DeviceException unexpected(WebPort port, JsonNode answer) {
        return port.problem("answered " + Nested.excerpt(answer.toString()) + ", with nothing of this outlet");
    }

    record Tasmota(WebPort port, long outlet) implements Sensing {
        @Override
        public void move(String position) throws DeviceException {
            command("%20" + position);
        }

        @Override
        public Optional<String> read() throws DeviceException {
            return command("");
        }

        private Optional<String> command(String argument) throws DeviceException {
            JsonNode answer = port.json(Request.get(port.basePath() + "/cm?cmnd=Power" + outlet + argument));
            if (answer.path("WARNING").toString().contains("password")) {
                throw port.loginRefused();
            }
            // A plug with one relay leaves its number out.
            JsonNode state = outlet == 1 && answer.has("POWER") ? answer.path("POWER") : answer.path("POWER" + outlet);
            if (!state.isString()) {
                throw unexpected(port, answer);
            }
            return Optional.of(state.stringValue().toLowerCase(Locale.ROOT));
        }
    }

    record FirstShelly(WebPort port, long outlet) implements Sensing {
        @Override
        public void move(String position) throws DeviceException {
            port.send(new Request("POST", path(), WebPort.FORM, "turn=" + position));
        }

        @Override
        public Optional<String> read() throws DeviceException {
            JsonNode answer = port.json(Request.get(path()));
            return power(port, answer, answer.path("ison"));
        }

        private String path() {
            return port.basePath() + "/relay/" + outlet;
        }
    }

    record Shelly(WebPort port, long outlet) implements Sensing {
        @Override
        public void move(String position) throws DeviceException {
            call("Switch.Set", Map.of("id", outlet, "on", position.equals(Switch.ON)));
        }

        @Override
        public Optional<String> read() throws DeviceException {
            JsonNode answer = call("Switch.GetStatus", Map.of("id", outlet));
            return power(port, answer, answer.at("/result/output"));
        }

        private JsonNode call(String method, Map<String, Object> params) throws DeviceException {
            String frame = JsonMapper.shared()
                    .writeValueAsString(Map.of("id", 1, "src", "giod", "method", method, "params", params));
            JsonNode answer = port.json(new Request("POST", port.basePath() + "/rpc", WebPort.JSON, frame));
            if (answer.has("error")) {
                throw answer.at("/error/code").toString().equals("401")
                        ? port.loginRefused()
                        : port.problem("answered "
                                + Nested.excerpt(answer.path("error").toString()));
            }
            return answer;
        }
    }

    record DigitalLoggers(WebPort port, long outlet) implements Sensing {
        @Override
        public void move(String position) throws DeviceException {
            port.send(new Request("PUT", path(), WebPort.FORM, "value=" + position.equals(Switch.ON)));
        }

        @Override
        public Optional<String> read() throws DeviceException {
            JsonNode answer = port.json(Request.get(path()));
            return power(port, answer, answer.path(0));
        }

        private String path() {
            return port.basePath() + "/restapi/relay/outlets/=" + outlet + "/state/";
        }
    }

    record Netio(WebPort port, long outlet) implements Sensing {
        @Override
        public void move(String position) throws DeviceException {
            String order =
                    "{\"Outputs\":[{\"ID\":" + outlet + ",\"Action\":" + (position.equals(Switch.ON) ? 1 : 0) + "}]}";
            port.send(new Request("POST", port.basePath() + "/netio.json", WebPort.JSON, order));
        }

        @Override
        public Optional<String> read() throws DeviceException {
            JsonNode answer = port.json(Request.get(port.basePath() + "/netio.json"));
            for (JsonNode output : answer.path("Outputs")) {
                if (output.path("ID").toString().equals(Long.toString(outlet))
                        && output.path("State").isInt()) {
                    return Optional.of(output.path("State").intValue() == 0 ? Switch.OFF : Switch.ON);
                }
            }
            throw unexpected(port, answer);
        }
    }

    /** The URL's path is that of the system, or else the server must have only one. */
    record Redfish(WebPort port) implements Sensing {
        @Override
        public void move(String position) throws DeviceException {
            JsonNode system = system();
            // Many refuse a reset to the state that they are in.
            if (!stateOf(system).equals(Optional.of(position))) {
                String type = position.equals(Switch.ON) ? "On" : "ForceOff";
                String target = pathIn(
                        system.path("Actions").path("#ComputerSystem.Reset").path("target"));
                port.send(new Request("POST", target, WebPort.JSON, "{\"ResetType\":\"" + type + "\"}"));
            }
        }

        @Override
        public Optional<String> read() throws DeviceException {
            return stateOf(system());
        }

        private Optional<String> stateOf(JsonNode system) throws DeviceException {
            if (!system.path("PowerState").isString()) {
                throw port.problem("gives no PowerState at this path");
            }
            return Optional.of(system.path("PowerState").stringValue().toLowerCase(Locale.ROOT));
        }

        private JsonNode system() throws DeviceException {
            if (!port.basePath().isEmpty()) {
                return port.json(Request.get(port.basePath()));
            }
            JsonNode members = port.json(Request.get("/redfish/v1/Systems")).path("Members");
            if (members.size() != 1) {
                throw port.problem("has " + members.size() + " systems, so the URL must have the path of one");
            }
            return port.json(Request.get(pathIn(members.path(0).path("@odata.id"))));
        }

        /** Only a link's path is used, so an answer cannot send the password to another host. */
        private String pathIn(JsonNode link) throws DeviceException {
            try {
                String path = link.isString() ? new URI(link.stringValue()).getRawPath() : null;
                if (path != null && path.startsWith("/")) {
                    return path;
                }
            } catch (URISyntaxException e) {
                // It is no better than a link that is missing.
            }
            throw port.problem("gives no link to the system or to its reset action");
        }
    }

    record Pdudaemon(WebPort port, String pdu, long outlet) implements Outlet {
        @Override
        public void move(String position) throws DeviceException {
            port.send(Request.get(port.basePath() + "/power/control/" + position + "?hostname=" + WebPort.encoded(pdu)
                    + "&port=" + outlet));
        }
    }
}
