package dev.giod.testing;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.dialect.Dialects;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The published contract, read and validated with none of the service's code. */
public final class OpenApi {
    private static final String LOCATION = "urn:giod:openapi";
    private static final JsonNode DOCUMENT = read();
    private static final SchemaRegistry REGISTRY = SchemaRegistry.withDefaultDialect(
            Dialects.getOpenApi30(),
            registry -> registry.schemas(Map.of(LOCATION, DOCUMENT.toString()))
                    .schemaRegistryConfig(SchemaRegistryConfig.builder()
                            .formatAssertionsEnabled(true)
                            .build()));
    private static final Map<JsonNode, Schema> COMPILED = new ConcurrentHashMap<>();
    private static final List<Operation> OPERATIONS = readOperations();

    /** @param path relative to {@code /api/v1}, with its {@code {variables}} */
    public record Operation(String method, String path, Pattern paths, JsonNode definition, List<JsonNode> parameters) {
        public String id() {
            return definition.required("operationId").asString();
        }

        public String role() {
            return definition.required("x-role").asString();
        }

        public String tag() {
            return definition.at("/tags/0").asString();
        }

        @Override
        public String toString() {
            return id();
        }
    }

    private OpenApi() {}

    public static List<Operation> operations() {
        return OPERATIONS;
    }

    /** What the node refers to, or else the node. */
    public static JsonNode resolve(JsonNode node) {
        return node.has("$ref")
                ? DOCUMENT.requiredAt(node.get("$ref").asString().substring(1))
                : node;
    }

    /** How the value breaks the schema. A field that the schema does not list counts. */
    public static List<String> faults(JsonNode schema, JsonNode value) {
        return COMPILED.computeIfAbsent(schema, OpenApi::compile).validate(value).stream()
                .map(Object::toString)
                .toList();
    }

    private static Schema compile(JsonNode schema) {
        return schema.has("$ref")
                ? REGISTRY.getSchema(
                        SchemaLocation.of(LOCATION + schema.get("$ref").asString()))
                : REGISTRY.getSchema(schema);
    }

    private static JsonNode read() {
        try (InputStream in = OpenApi.class.getResourceAsStream("/openapi.yaml")) {
            JsonNode document = Answer.JSON.valueToTree(new Yaml().load(in));
            // Clients are told to allow for new fields, but this release may send only those that it publishes.
            for (JsonNode schema : document.at("/components/schemas")) {
                if (schema.has("properties") && !schema.has("additionalProperties")) {
                    ((ObjectNode) schema).put("additionalProperties", false);
                }
            }
            return document;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Operation> readOperations() {
        var operations = new ArrayList<Operation>();
        DOCUMENT.get("paths")
                .forEachEntry((path, item) -> item.forEachEntry((method, definition) -> {
                    if (!method.equals("parameters")) {
                        operations.add(new Operation(
                                method.toUpperCase(Locale.ROOT),
                                path,
                                Pattern.compile("/api/v1" + path.replaceAll("\\{\\w+}", "[^/]+")),
                                definition,
                                Stream.of(item, definition)
                                        .flatMap(owner ->
                                                owner.path("parameters").valueStream())
                                        .map(OpenApi::resolve)
                                        .toList()));
                    }
                }));
        return List.copyOf(operations);
    }
}
