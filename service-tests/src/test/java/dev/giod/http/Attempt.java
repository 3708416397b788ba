package dev.giod.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.failure.Failure;
import dev.giod.testing.Api;
import dev.giod.testing.OpenApi;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/**
 * One request to an operation.
 *
 * @param parameters by name, as they are sent. One that the operation does not have goes in the query.
 * @param body null for none
 * @param illegal whether it must be refused
 */
record Attempt(OpenApi.Operation operation, Map<String, String> parameters, String body, boolean illegal) {
    Attempt with(String name, String value) {
        var changed = new HashMap<>(parameters);
        changed.put(name, value);
        return new Attempt(operation, changed, body, illegal);
    }

    Attempt withBody(String text) {
        return new Attempt(operation, parameters, text, illegal);
    }

    Attempt illegalIf(boolean condition) {
        return new Attempt(operation, parameters, body, condition);
    }

    boolean isFeed() {
        return "text/event-stream".equals(parameters.get("Accept"));
    }

    String target() {
        String path = operation.path();
        var query = new StringJoiner("&", "?", "").setEmptyValue("");
        for (var parameter : new TreeMap<>(parameters).entrySet()) {
            switch (placeOf(parameter.getKey())) {
                case "path" -> path = path.replace("{" + parameter.getKey() + "}", parameter.getValue());
                case "query" -> query.add(parameter.getKey() + "=" + parameter.getValue());
                default -> {}
            }
        }
        return path + query;
    }

    Api.Request to(Api api) {
        Api.Request request = api.request(operation.method(), target());
        parameters.keySet().stream()
                .filter(name -> placeOf(name).equals("header"))
                .forEach(name -> request.header(name, parameters.get(name)));
        return body == null ? request : request.body(body.getBytes(UTF_8));
    }

    private String placeOf(String name) {
        return operation.parameters().stream()
                .filter(parameter -> parameter.get("name").asString().equals(name))
                .map(parameter -> parameter.get("in").asString())
                .findAny()
                .orElse(name.equals("Accept") ? "header" : "query");
    }

    @Override
    public String toString() {
        return operation + " " + Failure.excerpt(parameters.toString(), 300) + " " + Failure.excerpt("" + body, 300);
    }
}
