package dev.giod.engine.drivers.switches;

import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.Device;
import dev.giod.engine.driver.DeviceContext;
import dev.giod.engine.driver.Driver;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.snmp4j.smi.OID;

/** An outlet of a PDU, or a port of a PoE switch, that is driven over SNMP. */
public final class SnmpDriver implements Driver {
    private static final long USUAL_SETTLE_SECONDS = 5;
    private static final String ENTERPRISES = "1.3.6.1.4.1.";
    private static final List<String> OWN_OIDS =
            List.of("oid", "onValue", "offValue", "readOid", "readOnValue", "readOffValue");

    /** An object, less the outlet's number at its end, and its two values. */
    private record Column(String oid, int on, int off) {
        OID of(Config config, boolean needsOutlet) {
            boolean numbered = needsOutlet || config.has("outlet");
            return new OID(numbered ? oid + "." + config.number("outlet", 0, Integer.MAX_VALUE) : oid);
        }

        Optional<String> positionOf(int value) {
            return value == on ? Optional.of(Switch.ON) : value == off ? Optional.of(Switch.OFF) : Optional.empty();
        }
    }

    @Override
    public String name() {
        return "snmp";
    }

    @Override
    public Device open(Config config, DeviceContext context) throws IOException {
        String model = allow(config, OWN_OIDS)
                .choice("model", "generic", "apc", "apc-masterswitch", "cyberpower", "raritan", "poe");
        boolean generic = model.equals("generic");
        Column order = generic ? column(config, "oid", "onValue", "offValue") : orderOf(model);
        Column state = stateOf(model, allow(config, generic ? OWN_OIDS : List.of()), order);
        OID orderOid = order.of(config, !generic);
        OID stateOid = state.of(config, !generic);
        var agent = new SnmpAgent(config);
        context.host()
                .checkAllowedHost(agent.endpoint().host(), agent.endpoint().port());
        return new Switch(
                        Switch.POWER,
                        (position, call) -> agent.set(orderOid, position.equals(Switch.ON) ? order.on() : order.off()),
                        Optional.of(call -> state.positionOf(agent.get(stateOid))),
                        Switch.settleTime(config, USUAL_SETTLE_SECONDS),
                        Optional.of(agent.endpoint().toString()),
                        Switch.identity(model, agent.endpoint(), orderOid))
                .tried(context);
    }

    private static Column orderOf(String model) {
        return switch (model) {
            case "apc" -> new Column(ENTERPRISES + "318.1.1.12.3.3.1.1.4", 1, 2);
            case "apc-masterswitch" -> new Column(ENTERPRISES + "318.1.1.4.4.2.1.3", 1, 2);
            case "cyberpower" -> new Column(ENTERPRISES + "3808.1.1.3.3.3.1.1.4", 1, 2);
            case "raritan" -> new Column(ENTERPRISES + "13742.6.4.1.2.1.2.1", 1, 0);
            default -> new Column("1.3.6.1.2.1.105.1.1.1.3.1", 1, 2);
        };
    }

    private static Column stateOf(String model, Config config, Column order) {
        if (model.equals("raritan")) {
            return new Column(ENTERPRISES + "13742.6.4.1.2.1.3.1", 7, 8);
        }
        boolean hasOwn = config.has("readOid") || config.has("readOnValue") || config.has("readOffValue");
        return hasOwn ? column(config, "readOid", "readOnValue", "readOffValue") : order;
    }

    private static Column column(Config config, String oidKey, String onKey, String offKey) {
        if (!config.has(oidKey) && !config.has("model")) {
            throw config.refuse("model", "is required, unless config.oid says what to set");
        }
        String oid = config.text(oidKey).replaceFirst("^\\.", "");
        if (!oid.matches("[0-2](\\.\\d{1,9}){2,100}")) {
            throw config.refuse(oidKey, "must be numbers with dots between them, such as 1.3.6.1.4.1.9999.1");
        }
        int on = (int) config.number(onKey, Integer.MIN_VALUE, Integer.MAX_VALUE);
        int off = (int) config.number(offKey, Integer.MIN_VALUE, Integer.MAX_VALUE);
        if (on == off) {
            throw config.refuse(offKey, "must differ from config." + onKey);
        }
        return new Column(oid, on, off);
    }

    private static Config allow(Config config, List<String> more) {
        return config.allowOnly(
                Stream.of(List.of("model", "outlet", Switch.TIMEOUT, Switch.SETTLE), SnmpAgent.KEYS, more)
                        .flatMap(List::stream)
                        .toArray(String[]::new));
    }
}
