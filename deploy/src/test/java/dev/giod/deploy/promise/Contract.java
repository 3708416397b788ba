package dev.giod.deploy.promise;

import dev.giod.deploy.testing.Texts;
import dev.giod.testing.GiodProcess;
import java.io.ByteArrayOutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.openapitools.openapidiff.core.OpenApiCompare;
import org.openapitools.openapidiff.core.model.ChangedOpenApi;
import org.openapitools.openapidiff.core.output.ConsoleRender;
import tools.jackson.databind.JsonNode;

/**
 * One version of {@code openapi.yaml}. openapi-diff judges most changes. The facts add those that it lets pass: an
 * optional field that is gone, a new default, a narrower bound, and a role that may no longer call an operation.
 */
final class Contract {
    static final String FILE_NAME = "openapi.yaml";

    private static final List<String> ROLES = List.of("viewer", "operator", "admin");

    private final String text;
    private final JsonNode root;
    private final Facts facts = new Facts();

    Contract(String text) {
        this.text = text;
        root = Texts.YAML.readTree(text);
        root.get("paths")
                .forEachEntry((path, item) -> item.forEachEntry((method, operation) -> {
                    if (operation.has("responses")) {
                        addOperation(method + " " + root.at("/servers/0/url").asString("") + path, operation);
                    }
                }));
    }

    static String now() {
        return Texts.read(GiodProcess.CHECKOUT.resolve("api/src/main/resources/" + FILE_NAME));
    }

    List<String> breaksOf(Contract earlier) {
        var breaks = new ArrayList<>(facts.breaksOf(earlier.facts));
        ChangedOpenApi difference = OpenApiCompare.fromContents(earlier.text, text);
        if (difference.isIncompatible()) {
            var report = new ByteArrayOutputStream();
            new ConsoleRender().render(difference, new OutputStreamWriter(report, StandardCharsets.UTF_8));
            breaks.add(report.toString(StandardCharsets.UTF_8));
        }
        return breaks;
    }

    private void addOperation(String call, JsonNode operation) {
        ROLES.subList(Math.max(0, ROLES.indexOf(operation.path("x-role").asString(""))), ROLES.size())
                .forEach(role -> facts.add(call + " is open to the role " + role));
        for (JsonNode parameter : operation.path("parameters")) {
            addFields(
                    call + " takes ?" + resolve(parameter).get("name").asString(),
                    resolve(parameter).path("schema"));
        }
        addBody(call + " takes ", operation.path("requestBody"));
        operation.get("responses").forEachEntry((status, answer) -> addBody(call + " answers " + status + " ", answer));
    }

    private void addBody(String prefix, JsonNode body) {
        resolve(body)
                .path("content")
                .forEachEntry((type, content) -> addFields(prefix + type + " $", content.path("schema")));
    }

    private void addFields(String path, JsonNode reference) {
        JsonNode schema = resolve(reference);
        facts.add(path);
        if (path.contains(" takes ")) {
            facts.addBounds(path, schema);
        }
        if (schema.has("default")) {
            facts.add(path + ", by default " + schema.get("default"));
        }
        schema.path("properties").forEachEntry((name, field) -> addFields(path + "." + name, field));
        if (schema.has("items")) {
            addFields(path + "[]", schema.get("items"));
        }
    }

    private JsonNode resolve(JsonNode node) {
        return node.has("$ref")
                ? resolve(root.requiredAt(node.get("$ref").asString().substring(1)))
                : node;
    }
}
