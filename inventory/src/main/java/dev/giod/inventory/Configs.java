package dev.giod.inventory;

import static java.util.Map.entry;

import dev.giod.inventory.Value.Mapping;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;

/** Gives each value of a device's config the type that its driver needs. The driver judges the rest. */
final class Configs {
    private static final Set<String> BUILT_IN =
            Set.of("disk", "memory", "pipe", "serial", "tcp", "command", "http", "snmp", "board");
    private static final Map<String, BiFunction<String, Value, Object>> TYPES = Map.ofEntries(
            entry("path", Types::text),
            entry("sizeBytes", Numbers::bytes),
            entry("readOnly", Types::flag),
            entry("smartType", Types::text),
            entry("acceptMediaChange", Types::flag),
            entry("capacityBytes", Numbers::bytes),
            entry("baud", Numbers::whole),
            entry("dataBits", Numbers::whole),
            entry("parity", Types::word),
            entry("stopBits", Numbers::whole),
            entry("flowControl", Types::word),
            entry("logBytes", Numbers::bytes),
            entry("host", Types::text),
            entry("port", Numbers::whole),
            entry("protocol", Types::word),
            entry("paceMillis", Numbers::whole),
            entry("program", Types::text),
            entry("group", Types::text),
            entry("model", Types::word),
            entry("url", Configs::secret),
            entry("outlet", Numbers::whole),
            entry("pdu", Types::text),
            entry("username", Types::text),
            entry("password", Configs::secret),
            entry("community", Configs::secret),
            entry("authPassword", Configs::secret),
            entry("privPassword", Configs::secret),
            entry("env", Configs::secret),
            entry("certificateSha256", Types::text),
            entry("oid", Types::text),
            entry("readOid", Types::text),
            entry("timeoutSeconds", Numbers::whole),
            entry("settleSeconds", Numbers::whole),
            entry("offMillis", Numbers::whole),
            entry("members", Types::inferred));
    private static final List<String> KEYS = List.copyOf(TYPES.keySet());

    private Configs() {}

    static boolean isBuiltIn(String driver) {
        return BUILT_IN.contains(driver.toLowerCase(Locale.ROOT));
    }

    static Optional<String> knownKey(String written) {
        return Fields.match(written, KEYS);
    }

    /** The {@code members} of a board's config, as they were written. */
    static Mapping members(Value config) {
        return Types.mapping("config", config).entries().entrySet().stream()
                .filter(entry -> knownKey(entry.getKey()).equals(Optional.of("members")))
                .map(entry -> Types.mapping("members", entry.getValue().value()))
                .findFirst()
                .orElseThrow();
    }

    /** Text although it may look like a number, or a mapping of such, as a reference to a secret is. */
    private static Object secret(String what, Value value) {
        if (!(value instanceof Mapping mapping)) {
            return Types.text(what, value);
        }
        var texts = new LinkedHashMap<String, Object>();
        mapping.entries().forEach((key, entry) -> texts.put(key, secret(what + "." + key, entry.value())));
        return texts;
    }

    static Map<String, Object> of(String driver, Value value) {
        if (!isBuiltIn(driver)) {
            return Types.inferredMap("config", value);
        }
        var renamed = new Mapping(value.line(), new LinkedHashMap<>());
        Types.mapping("config", value)
                .entries()
                .forEach((key, entry) -> renamed.add(entry.line(), knownKey(key).orElse(key), entry.value()));
        var config = new LinkedHashMap<String, Object>();
        renamed.entries().forEach((key, entry) -> {
            if (!entry.value().isAbsent()) {
                config.put(key, TYPES.getOrDefault(key, Types::inferred).apply(key, entry.value()));
            }
        });
        return config;
    }
}
