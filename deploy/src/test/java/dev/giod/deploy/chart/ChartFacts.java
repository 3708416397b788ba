package dev.giod.deploy.chart;

import dev.giod.deploy.promise.Facts;
import dev.giod.deploy.testing.Texts;
import dev.giod.testing.Answer;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.apps.DaemonSet;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import java.util.TreeMap;
import tools.jackson.databind.JsonNode;

/** The chart's values, and what an upgrade must find again: its resources, their selectors and the data's place. */
public final class ChartFacts {
    private final JsonNode root = Answer.JSON.readTree(Texts.read(Chart.FOLDER.resolve("values.schema.json")));
    private final Facts facts = new Facts();
    private final Facts bounds = new Facts();

    private ChartFacts() {}

    public static Facts find() {
        var chart = new ChartFacts();
        chart.addValues("values", chart.root);
        chart.addResources(Chart.render("{}"));
        chart.addResources(Chart.render(Chart.example("values-lab")));
        return chart.facts;
    }

    public static Facts bounds() {
        var chart = new ChartFacts();
        chart.addValues("values", chart.root);
        return chart.bounds;
    }

    private void addValues(String path, JsonNode schema) {
        if (schema.has("$ref")) {
            addValues(path, root.requiredAt(schema.get("$ref").asString().substring(1)));
            return;
        }
        JsonNode types = schema.path("type");
        if (!types.isMissingNode()) {
            facts.add(path);
            bounds.add(path);
            (types.isArray() ? types : Answer.JSON.createArrayNode().add(types))
                    .forEach(type -> facts.add(path + " may be of the type " + type.asString()));
        }
        bounds.addBounds(path, schema);
        schema.path("enum").forEach(value -> facts.add(path + " may be " + value));
        schema.path("required").forEach(field -> facts.demand(path, field.asString()));
        schema.path("properties").forEachEntry((name, below) -> addValues(path + "." + name, below));
        if (schema.has("items")) {
            addValues(path + "[]", schema.get("items"));
        }
    }

    private void addResources(Manifests manifests) {
        for (HasMetadata resource : manifests.resources()) {
            facts.add("the release lab has the " + resource.getKind() + " "
                    + resource.getMetadata().getName());
        }
        manifests
                .all(Deployment.class)
                .forEach(trial -> facts.add("the Deployment selects "
                        + new TreeMap<>(trial.getSpec().getSelector().getMatchLabels())));
        for (DaemonSet nodes : manifests.all(DaemonSet.class)) {
            facts.add("the DaemonSet selects "
                    + new TreeMap<>(nodes.getSpec().getSelector().getMatchLabels()));
            manifests.pod().getSpec().getVolumes().stream()
                    .filter(volume -> volume.getName().equals("data"))
                    .forEach(data -> facts.add("the DaemonSet keeps its data in "
                            + data.getHostPath().getPath()));
        }
    }
}
