package dev.giod.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.testing.OpenApi;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Spoils a good request in one place at a time. The contract's validator says which of the results are illegal. */
final class Mutations {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .enable(JsonNodeFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();
    private static final List<JsonNode> NUMBERS = values("""
            [0, -1, 0.5, 2147483647, 2147483648, -2147483648, 9223372036854775807, 9223372036854775808,
             -9223372036854775808, 1e400, 1e-400]""");
    private static final List<JsonNode> TEXTS = values("""
            ["", " ", "..", "a/b", "a\\u0000b", "\\ud800", "a\\r\\nSet-Cookie: b", "'; drop table pool; --", "%s{0}$1?\\\\",
             "\\u00e9\\u202e\\ud83d\\udcbe", "0001-01-01T00:00:00+18:00", "9999-12-31T23:59:59.999999999-18:00",
             "+999999999-01-01T00:00:00Z", "2026-02-30T00:00:00Z"]""");
    private static final List<JsonNode> OTHERS = values("[null, true, [], [null], {}, {\"a\": {\"b\": [1e400]}}]");
    private static final List<String> BAD_ESCAPES = List.of("%", "%zz", "%ff", "%c0%af", "%ed%a0%80");

    /** Text that PostgreSQL cannot hold, and numbers past 64 bits, which the validator cannot judge. */
    private static final Pattern UNSTORABLE =
            Pattern.compile("(?i)\\\\u0000|\\\\ud800|(^|[:\\[])(1e[-+]400|9223372036854775808)");

    private static final String ALPHABET = "ab01-_./=!(),<> :;*+#&\"[]|^\té";

    private final Random random;

    Mutations(long seed) {
        random = new Random(seed);
    }

    List<Attempt> of(Attempt good) {
        var all = new ArrayList<Attempt>();
        good.operation().parameters().forEach(parameter -> all.addAll(ofParameter(good, parameter)));
        Stream.of("unknown", "%00", "a".repeat(9000)).forEach(name -> all.add(illegal(good.with(name, "1"))));
        JsonNode content = good.operation().definition().at("/requestBody/content");
        if (content.has("application/json")) {
            all.addAll(ofBody(good, content.at("/application~1json/schema")));
        }
        if (!content.has("application/octet-stream")) {
            Stream.of("{\"length\":1}", "length=1", "{\"a\":", "[".repeat(100), "\0\0\0{\177\177\177\177")
                    .forEach(body -> all.add(illegal(good.withBody(body))));
        }
        return all;
    }

    private List<Attempt> ofParameter(Attempt good, JsonNode parameter) {
        String name = parameter.get("name").asString();
        JsonNode schema = parameter.get("schema");
        boolean header = parameter.get("in").asString().equals("header");
        var all = new ArrayList<Attempt>();
        for (JsonNode value : scalars(OpenApi.resolve(schema), 9000)) {
            String text = value.asString();
            boolean numeric = schema.path("type").asString("").equals("integer");
            // A URL has no spelling for half of a surrogate pair, so it goes as a question mark.
            boolean illegal = breaks(schema, numeric ? value : JSON.stringNode(text.replace('\ud800', '?')));
            if (!header) {
                String encoded = URLEncoder.encode(text, UTF_8).replace("+", "%20");
                all.add(good.with(name, encoded).illegalIf(illegal));
            } else if (text.matches("[!-~]([ -~]*[!-~])?")) {
                all.add(good.with(name, text).illegalIf(illegal));
            }
        }
        if (!header) {
            BAD_ESCAPES.forEach(escape -> all.add(illegal(good.with(name, escape))));
        }
        if (parameter.get("in").asString().equals("query")) {
            all.add(illegal(good.with(name, "0&" + name + "=0")));
        }
        return all;
    }

    private List<Attempt> ofBody(Attempt good, JsonNode schema) {
        var all = new ArrayList<Attempt>();
        for (JsonNode body : variants(schema, JSON.readTree(good.body()))) {
            String text = JSON.writeValueAsString(body);
            // giod takes null for a field that is left out.
            all.add(good.withBody(text).illegalIf(!text.contains(":null") && breaks(schema, body)));
        }
        return all;
    }

    private List<JsonNode> variants(JsonNode reference, JsonNode good) {
        JsonNode schema = OpenApi.resolve(reference);
        var all = new ArrayList<>(scalars(schema, 100_000));
        all.addAll(OTHERS);
        if (good instanceof ObjectNode object) {
            var names = new TreeSet<>(object.propertyNames());
            names.addAll(schema.path("properties").propertyNames());
            for (String name : names) {
                JsonNode field = schema.has("properties")
                        ? schema.get("properties").get(name)
                        : schema.path("additionalProperties");
                variants(field, object.path(name))
                        .forEach(value -> all.add(object.deepCopy().set(name, value)));
                all.add(object.deepCopy().without(name));
            }
            JsonNode usual = object.valueStream().findFirst().orElseThrow();
            texts(random.nextBoolean() ? 500 : 40_000)
                    .forEach(name -> all.add(object.deepCopy().set(name.asString(), usual)));
        } else if (good.isArray()) {
            variants(schema.path("items"), good.get(0))
                    .forEach(item -> all.add(JSON.createArrayNode().add(item)));
            all.add(JSON.createArrayNode()
                    .addAll(Collections.nCopies(schema.path("maxItems").asInt(0) + 1, good.get(0))));
        }
        return all;
    }

    /** The usual suspects, with the values at and just past the schema's own bounds. */
    private List<JsonNode> scalars(JsonNode schema, int longest) {
        var all = new ArrayList<>(NUMBERS);
        all.addAll(texts(longest));
        Stream.concat(Stream.of(schema), schema.path("oneOf").valueStream()).forEach(form -> {
            for (int past = 0; past <= 1; past++) {
                if (form.has("maximum")) {
                    all.add(JSON.valueToTree(form.get("maximum").longValue() + past));
                }
                if (form.has("maxLength")) {
                    all.add(JSON.stringNode(randomText(
                            "abcdefghij0123456789", form.get("maxLength").intValue() + past)));
                }
            }
        });
        return all;
    }

    private List<JsonNode> texts(int longest) {
        var all = new ArrayList<>(TEXTS);
        all.add(JSON.stringNode("z".repeat(longest)));
        all.add(JSON.stringNode("=" + randomText(ALPHABET, random.nextInt(40))));
        all.add(JSON.stringNode("z" + randomText(ALPHABET, random.nextInt(8))));
        return all;
    }

    private String randomText(String alphabet, int length) {
        return random.ints(length, 0, alphabet.length())
                .mapToObj(index -> alphabet.substring(index, index + 1))
                .collect(Collectors.joining());
    }

    private static boolean breaks(JsonNode schema, JsonNode value) {
        return UNSTORABLE.matcher(JSON.writeValueAsString(value)).find()
                || !OpenApi.faults(schema, value).isEmpty();
    }

    private static Attempt illegal(Attempt attempt) {
        return attempt.illegalIf(true);
    }

    private static List<JsonNode> values(String list) {
        return JSON.readTree(list).valueStream().toList();
    }
}
