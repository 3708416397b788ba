package dev.giod.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A whole response. Places in its JSON are JSON pointers, such as {@code /items/0/name}. */
public record Answer(HttpResponse<byte[]> response) {
    public static final JsonMapper JSON = new JsonMapper();
    private static final int MAX_SHOWN_CHARS = 2000;

    public int status() {
        return response.statusCode();
    }

    /** The header's value, or null. */
    public String header(String name) {
        return response.headers().firstValue(name).orElse(null);
    }

    public byte[] bytes() {
        return response.body();
    }

    public String body() {
        return new String(bytes(), StandardCharsets.UTF_8);
    }

    public JsonNode json() {
        return JSON.readTree(bytes());
    }

    /** The value there as text, or null if there is none. */
    public String text(String pointer) {
        JsonNode value = json().at(pointer);
        return value.isMissingNode() ? null : value.asString();
    }

    public long number(String pointer) {
        return json().requiredAt(pointer).longValue();
    }

    /** That field of each item of a list. */
    public List<String> items(String field) {
        return json().required("items")
                .valueStream()
                .map(item -> item.path(field).asString())
                .toList();
    }

    public Answer expect(int status) {
        if (status() != status) {
            throw new AssertionError("Expected " + status + " but got " + this);
        }
        return this;
    }

    /** Expects a well-formed problem whose detail has each of those words. */
    public Answer expectProblem(int status, String code, String... inDetail) {
        expect(status);
        assertThat(header("Content-Type")).as("the type of %s", this).isEqualTo("application/problem+json");
        assertThat(number("/status")).isEqualTo(status);
        assertThat(text("/code")).as("the code of %s", this).isEqualTo(code);
        assertThat(text("/detail")).isNotBlank();
        for (String words : inDetail) {
            assertThat(text("/detail")).contains(words);
        }
        return this;
    }

    @Override
    public String toString() {
        String body = body();
        return status() + " for " + response.request().method() + " " + response.uri() + ": "
                + body.substring(0, Math.min(body.length(), MAX_SHOWN_CHARS));
    }
}
