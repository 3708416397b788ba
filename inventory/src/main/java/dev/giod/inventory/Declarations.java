package dev.giod.inventory;

import static dev.giod.inventory.InventoryException.quote;

import dev.giod.inventory.Inventory.Device;
import dev.giod.inventory.Inventory.Pool;
import dev.giod.inventory.Value.Mapping;
import dev.giod.inventory.Value.Scalar;
import dev.giod.inventory.Value.Style;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads pools and devices out of a file's documents. Its bounds are those of the contract. */
final class Declarations {
    private static final int MAX_TTL_SECONDS = 30 * 24 * 3600;
    private static final int MAX_HEALTH_CHECKS = 16;
    private static final int MAX_LABELS = 64;
    private static final String MEMBERS = "members";
    private static final List<String> CLEANUPS = List.of("none", "discard", "zero");

    private final List<Pool> pools = new ArrayList<>();
    private final List<Device> devices = new ArrayList<>();
    private final Map<String, Integer> firstLines = new HashMap<>();

    private Declarations() {}

    static Inventory in(List<Value> documents) {
        var all = new Declarations();
        for (Value document : documents) {
            if (!document.isAbsent()) {
                var fields = new Fields("The file", document, "pools", "devices");
                fields.find("pools").ifPresent(pools -> named("pools", pools).forEach(all::addPool));
                fields.find("devices")
                        .ifPresent(devices -> named("devices", devices).forEach(all::addDevice));
            }
        }
        return new Inventory(List.copyOf(all.pools), List.copyOf(all.devices));
    }

    /** A list of mappings that have a name, or one mapping from the names to the rest. */
    private static List<Value> named(String what, Value value) {
        if (!(value instanceof Mapping byName)) {
            return Types.list(what, value);
        }
        var items = new ArrayList<Value>();
        byName.entries().forEach((name, entry) -> {
            var item = new Mapping(entry.line(), new LinkedHashMap<>());
            item.add(entry.line(), "name", new Scalar(entry.line(), name, Style.QUOTED));
            if (!entry.value().isAbsent()) {
                Types.mapping(quote(name) + " in " + what, entry.value())
                        .entries()
                        .forEach((key, field) -> item.add(field.line(), key, field.value()));
            }
            items.add(item);
        });
        return items;
    }

    private void addPool(Value value) {
        var fields =
                new Fields("A pool", value, "name", "cleanup", "defaultTtlSeconds", "maxHoldSeconds", "healthChecks");
        var rules = new LinkedHashMap<String, Object>();
        fields.find("cleanup").ifPresent(cleanup -> rules.put("cleanup", cleanup(cleanup)));
        putSeconds(fields, "defaultTtlSeconds", MAX_TTL_SECONDS, rules);
        putSeconds(fields, "maxHoldSeconds", Integer.MAX_VALUE, rules);
        fields.find("healthChecks").ifPresent(checks -> rules.put("healthChecks", healthChecks(checks)));
        pools.add(new Pool(value.line(), unique("pool", fields.requiredText("name"), value), rules));
    }

    private static String cleanup(Value value) {
        String word = Types.word("cleanup", value);
        if (!CLEANUPS.contains(word)) {
            throw value.refuse("cleanup is " + quote(word) + ": write none, discard or zero.");
        }
        return word;
    }

    private static List<Map<String, Object>> healthChecks(Value value) {
        List<Value> checks = Types.list("healthChecks", value);
        if (checks.size() > MAX_HEALTH_CHECKS) {
            throw value.refuse("A pool has at most " + MAX_HEALTH_CHECKS + " health checks: remove some.");
        }
        return checks.stream().map(Declarations::healthCheck).toList();
    }

    private static Map<String, Object> healthCheck(Value value) {
        var fields = new Fields("A health check", value, "test", "params", "everySeconds", "afterRelease");
        var check = new LinkedHashMap<String, Object>();
        String test = fields.requiredText("test");
        check.put("test", test.matches("[0-9]{1,3}") ? Long.valueOf(test) : test);
        fields.find("params").ifPresent(params -> check.put("params", Types.inferredMap("params", params)));
        putSeconds(fields, "everySeconds", Integer.MAX_VALUE, check);
        fields.find("afterRelease").ifPresent(flag -> check.put("afterRelease", Types.flag("afterRelease", flag)));
        return check;
    }

    private static void putSeconds(Fields fields, String name, int max, Map<String, Object> into) {
        fields.find(name).ifPresent(seconds -> into.put(name, Numbers.whole(name, seconds, 1, max)));
    }

    private void addDevice(Value value) {
        var fields = deviceFields(value);
        addDevice(value, fields, fields.requiredText("name"), null, null);
    }

    private static Fields deviceFields(Value value) {
        return new Fields("A device", value, "name", "driver", "pool", "node", "config", "labels");
    }

    /** The pool and the node are its board's, if it is written inside one. */
    private void addDevice(
            Value value, Fields fields, String name, @Nullable String usualPool, @Nullable String usualNode) {
        unique("device", name, value);
        String written = fields.requiredText("driver");
        String driver = Configs.isBuiltIn(written) ? written.toLowerCase(Locale.ROOT) : written;
        String pool = fields.text("pool").orElse(usualPool);
        String node = fields.text("node").orElse(usualNode);
        var config = new LinkedHashMap<>(
                fields.find("config").map(given -> Configs.of(driver, given)).orElse(Map.of()));
        if (driver.equals(Device.BOARD) && config.containsKey(MEMBERS)) {
            Mapping members = Configs.members(fields.find("config").orElseThrow());
            var names = new LinkedHashMap<String, Object>();
            members.entries().forEach((role, entry) -> {
                if (entry.value() instanceof Mapping inside) {
                    Fields member = deviceFields(inside);
                    String memberName = member.text("name").orElse(name + "-" + role);
                    addDevice(inside, member, memberName, pool, node);
                    names.put(role, memberName);
                } else if (!entry.value().isAbsent()) {
                    names.put(role, Types.text("The member " + quote(role), entry.value()));
                }
            });
            config.put(MEMBERS, names);
        }
        devices.add(new Device(
                value.line(),
                name,
                driver,
                pool,
                node,
                config,
                fields.find("labels").map(Declarations::labels).orElse(Map.of())));
    }

    private static Map<String, String> labels(Value value) {
        var labels = new LinkedHashMap<String, String>();
        Types.mapping("labels", value).entries().forEach((key, entry) -> {
            String what = "The label " + quote(key);
            String text = Types.text(what, entry.value());
            if (entry.value().isAbsent() && !text.isEmpty()) {
                throw entry.value()
                        .refuse(what + " is " + text + ", which may be no value or text: remove it or quote it.");
            }
            labels.put(key, text);
        });
        if (labels.size() > MAX_LABELS) {
            throw value.refuse("A device has at most " + MAX_LABELS + " labels: remove some.");
        }
        return labels;
    }

    private String unique(String kind, String name, Value value) {
        Integer first = firstLines.putIfAbsent(kind + " " + name, value.line());
        if (first != null) {
            throw value.refuse("The " + kind + " " + quote(name) + " is already on line " + first + ": keep one.");
        }
        return name;
    }
}
