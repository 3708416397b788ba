package dev.giod.http.contract;

import dev.giod.access.Role;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Reads the routes out of {@code openapi.yaml}, so that what is enforced cannot drift from what is published. */
public final class Contract {
    public static final ClassPathResource FILE = new ClassPathResource("openapi.yaml");

    private final JsonNode document;

    private Contract(JsonNode document) {
        this.document = document;
    }

    public static List<Route> routes(JsonMapper json) {
        try (InputStream in = FILE.getInputStream()) {
            Object yaml = new Yaml(new SafeConstructor(new LoaderOptions())).load(in);
            JsonNode document = json.valueToTree(yaml);
            return routesOf(document);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<Route> routesOf(JsonNode document) {
        var contract = new Contract(document);
        return document.path("paths").properties().stream()
                .map(path -> contract.route(path.getKey(), path.getValue()))
                .toList();
    }

    private Route route(String path, JsonNode item) {
        var operations = new LinkedHashMap<String, Operation>();
        for (Map.Entry<String, JsonNode> method : item.properties()) {
            if (method.getValue().has("operationId")) {
                String name = method.getKey().toUpperCase(Locale.ROOT);
                operations.put(name, operation(name, method.getValue(), item));
            }
        }
        Operation get = operations.get("GET");
        if (get != null && get.answerTypes().contains("application/json")) {
            operations.putIfAbsent("HEAD", get);
        }
        String base = document.at("/servers/0/url").stringValue();
        return new Route(List.of((base + path).split("/", -1)), operations);
    }

    private Operation operation(String method, JsonNode operation, JsonNode pathItem) {
        List<Operation.Parameter> parameters = Stream.of(pathItem, operation)
                .flatMap(owner -> owner.path("parameters").valueStream())
                .map(this::resolve)
                .map(this::parameter)
                .toList();
        JsonNode body = resolve(operation.path("requestBody")).at("/content/application~1json/schema");
        return new Operation(
                operation.required("operationId").stringValue(),
                method,
                Operation.Length.valueOf(
                        operation.path("x-length").asString("short").toUpperCase(Locale.ROOT)),
                Role.named(operation.required("x-role").stringValue()),
                parameters,
                !operation.has("requestBody") ? Schema.NO_FIELDS : body.isMissingNode() ? null : schema(body),
                List.copyOf(operation.at("/responses/200/content").propertyNames()));
    }

    private Operation.Parameter parameter(JsonNode parameter) {
        Schema schema = schema(parameter.required("schema"));
        Keywords.checkParameter(parameter, schema);
        return new Operation.Parameter(
                parameter.required("name").stringValue(),
                parameter.required("in").stringValue(),
                parameter.path("required").asBoolean(false),
                schema);
    }

    private Schema schema(JsonNode reference) {
        JsonNode schema = resolve(reference);
        Keywords.checkSchema(schema);
        String type = schema.path("type").asString("");
        String format = schema.path("format").asString("");
        BigDecimal minimum = bound(schema, "minimum", "minLength", "minItems", "minProperties");
        BigDecimal maximum = bound(schema, "maximum", "maxLength", "maxItems", "maxProperties");
        if (type.equals("integer")) {
            boolean wide = format.equals("int64");
            minimum = minimum == null ? BigDecimal.valueOf(wide ? Long.MIN_VALUE : Integer.MIN_VALUE) : minimum;
            maximum = maximum == null ? BigDecimal.valueOf(wide ? Long.MAX_VALUE : Integer.MAX_VALUE) : maximum;
        }
        var properties = new LinkedHashMap<String, Schema>();
        schema.path("properties").forEachEntry((name, property) -> properties.put(name, schema(property)));
        var alternatives = new ArrayList<Schema>();
        schema.path("oneOf").forEach(alternative -> alternatives.add(schema(alternative)));
        Keywords.checkAlternatives(schema, alternatives);
        return new Schema(
                type,
                format,
                texts(schema.path("enum")),
                minimum,
                maximum,
                schema.has("pattern") ? Pattern.compile(schema.path("pattern").stringValue()) : null,
                properties,
                texts(schema.path("required")),
                others(schema),
                alternatives);
    }

    private @Nullable Schema others(JsonNode schema) {
        JsonNode others = schema.path(schema.has("items") ? "items" : "additionalProperties");
        if (others.isObject()) {
            return schema(others);
        }
        return others.asBoolean(!schema.has("properties")) ? Schema.ANYTHING : null;
    }

    private JsonNode resolve(JsonNode node) {
        if (node.has("allOf") && node.path("allOf").size() == 1) {
            Keywords.checkAlone(node, "allOf");
            return resolve(node.path("allOf").path(0));
        }
        if (node.has("$ref")) {
            Keywords.checkAlone(node, "$ref");
            return resolve(document.requiredAt(node.path("$ref").stringValue().substring(1)));
        }
        return node;
    }

    private static @Nullable BigDecimal bound(JsonNode schema, String... keywords) {
        return Stream.of(keywords)
                .filter(schema::has)
                .map(keyword -> schema.path(keyword).decimalValue())
                .findFirst()
                .orElse(null);
    }

    private static List<String> texts(JsonNode list) {
        return list.valueStream().map(JsonNode::asString).toList();
    }
}
