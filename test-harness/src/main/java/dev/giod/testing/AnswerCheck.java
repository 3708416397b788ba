package dev.giod.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpResponse;
import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import tools.jackson.databind.JsonNode;

/** Holds every answer that an {@link Api} gets against the contract, so each test also tests that. */
public final class AnswerCheck {
    private static final JsonNode PROBLEM =
            Answer.JSON.createObjectNode().put("$ref", "#/components/responses/Problem");
    private static final Map<Integer, String> HEADER_OF_STATUS = Map.of(
            401, "WWW-Authenticate", 405, "Allow", 415, "Accept-Encoding", 429, "Retry-After", 503, "Retry-After");
    private static final Set<String> EXEMPT = ConcurrentHashMap.newKeySet();

    private AnswerCheck() {}

    /** For a node whose answers a test makes up. */
    public static void exempt(String url) {
        EXEMPT.add(URI.create(url).getAuthority());
    }

    /** Of an answer that is still streaming, only the head is checked. */
    static <T> HttpResponse<T> check(HttpResponse<T> response) {
        URI uri = response.uri();
        if (!uri.getRawPath().startsWith("/api/v1/") || EXEMPT.contains(uri.getAuthority())) {
            return response;
        }
        int status = response.statusCode();
        String method = response.request().method();
        String what = "the contract's " + status + " for " + method + " " + uri;
        JsonNode declared = OpenApi.resolve(status >= 400 ? PROBLEM : declared(method, uri, status));
        assertThat(declared.isMissingNode()).as("%s is missing", what).isFalse();
        assertThat(response.headers().map()).as(what).containsKey(HEADER_OF_STATUS.getOrDefault(status, "Date"));
        if (declared.has("content")) {
            String type =
                    response.headers().firstValue("Content-Type").orElse("none").split(";")[0];
            assertThat(declared.get("content").propertyNames()).as(what).contains(type);
            if (type.endsWith("json") && !method.equals("HEAD") && response.body() instanceof byte[] body) {
                checkBody(declared.get("content").get(type).get("schema"), Answer.JSON.readTree(body), status, what);
            }
        } else if (response.body() instanceof byte[] body) {
            assertThat(body).as(what).isEmpty();
        }
        return response;
    }

    private static void checkBody(JsonNode schema, JsonNode body, int status, String what) {
        assertThat(OpenApi.faults(schema, body)).as(what).isEmpty();
        if (status >= 400) {
            assertThat(body.get("status").intValue()).as(what).isEqualTo(status);
            assertThat(body.get("code").asString()).as(what).matches("[a-z0-9]+(-[a-z0-9]+)*");
            assertThat(body.get("detail").asString()).as(what).isNotBlank();
        }
    }

    /** HEAD falls back on what GET declares. */
    private static JsonNode declared(String method, URI uri, int status) {
        return OpenApi.operations().stream()
                .filter(operation -> operation.method().equals(method)
                        || (method.equals("HEAD") && operation.method().equals("GET")))
                .filter(operation -> operation.paths().matcher(uri.getRawPath()).matches())
                .max(Comparator.comparing(operation -> operation.method().equals(method)))
                .map(operation -> operation.definition().at("/responses/" + status))
                .orElse(Answer.JSON.missingNode());
    }
}
