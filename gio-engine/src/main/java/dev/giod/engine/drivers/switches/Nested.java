package dev.giod.engine.drivers.switches;

import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.SwitchDevice;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the maps and lists inside a config. */
final class Nested {
    private static final int MAX_POSITIONS = 64;
    private static final int MAX_SHOWN_CHARS = 200;

    /** A map of the config, and its keys in order. */
    record Section(Config values, List<String> keys) {}

    private Nested() {}

    /** @param label what messages call {@code outer} */
    static Section section(Config outer, String label, String key) {
        if (!(outer.find(key).orElseThrow(() -> outer.refuse(key, "is required")) instanceof Map<?, ?> map)) {
            throw outer.refuse(key, "must be a mapping of names to values");
        }
        var values = new TreeMap<String, Object>();
        map.forEach((name, value) -> values.put(String.valueOf(name), value));
        return new Section(new Config(label + "." + key, values), List.copyOf(values.keySet()));
    }

    static Section positions(Config config) {
        Section positions = section(config, "config", "positions");
        if (positions.keys().size() < 2 || positions.keys().size() > MAX_POSITIONS) {
            throw config.refuse("positions", "must have 2 to " + MAX_POSITIONS + " positions, such as on and off");
        }
        if (!positions.keys().stream().allMatch(name -> name.matches(SwitchDevice.POSITION_NAME))) {
            throw config.refuse(
                    "positions", "may have only letters, digits, dots, dashes and underscores in its names");
        }
        return positions;
    }

    /** A number or a truth value counts as its text, since YAML makes one of a bare word. */
    static String word(Config config, String key, @Nullable Object value) {
        if (value instanceof String || value instanceof Number || value instanceof Boolean) {
            if (value.toString().indexOf('\0') < 0) {
                return value.toString();
            }
        }
        throw config.refuse(key, "may hold only text and numbers");
    }

    static String word(Config config, String key) {
        return word(config, key, config.find(key).orElseThrow(() -> config.refuse(key, "is required")));
    }

    static List<String> words(Config config, String key) {
        if (!(config.find(key).orElse(null) instanceof List<?> items)) {
            throw config.refuse(key, "must be a list of arguments, such as [\"1\", \"on\"]");
        }
        return items.stream().map(item -> word(config, key, item)).toList();
    }

    /** What a program or a PDU said, on one line and short enough for a message. */
    static String excerpt(String said) {
        String line = said.replaceAll("[\\p{Cc}\\s]+", " ").strip();
        return "\"" + (line.length() <= MAX_SHOWN_CHARS ? line : line.substring(0, MAX_SHOWN_CHARS) + "...") + "\"";
    }
}
