package dev.giod.inventory;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a file declares, in its order. Names, labels and configs are for the service to judge. */
public record Inventory(List<Pool> pools, List<Device> devices) {
    static final int MAX_BYTES = 8 << 20;

    private static final Pattern JSON_START = Pattern.compile("\\s*+(\\{\\s*+[\"}/]|\\[|/[/*])");
    private static final Pattern YAML_LINE =
            Pattern.compile("(?im)^(---|[ {\"']*+(pools|devices)[ \"']*+:(\\s|$|[\\[{]))");

    /** The rules are the body of {@code PUT /pools/{name}}. */
    public record Pool(int line, String name, Map<String, Object> rules) {}

    public record Device(
            int line,
            String name,
            String driver,
            @Nullable String pool,
            @Nullable String node,
            Map<String, Object> config,
            Map<String, String> labels) {
        static final String BOARD = "board";

        public boolean isBoard() {
            return driver.equals(BOARD);
        }

        /** The names of its members, if it is a board. */
        public List<String> members() {
            return isBoard() && config.get("members") instanceof Map<?, ?> members
                    ? members.values().stream().map(String::valueOf).toList()
                    : List.of();
        }
    }

    /**
     * Reads a file whose ending tells its format, or else whose text does.
     *
     * @throws InventoryException if the file is malformed or ambiguous
     */
    public static Inventory read(String fileName, InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw new InventoryException(0, "The file is larger than " + (MAX_BYTES >> 20) + " MiB: split it.");
        }
        String text = TextDecoding.text(bytes);
        String ending = fileName.substring(fileName.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        return Declarations.in(
                switch (ending) {
                    case "yaml", "yml" -> YamlFile.documents(text);
                    case "json" -> JsonFile.documents(text);
                    case "csv", "tsv" -> CsvFile.documents(text);
                    default -> byContent(text);
                });
    }

    private static List<Value> byContent(String text) {
        if (JSON_START.matcher(text).lookingAt()) {
            return JsonFile.documents(text);
        }
        return text.isBlank() || YAML_LINE.matcher(text).find() ? YamlFile.documents(text) : CsvFile.documents(text);
    }
}
