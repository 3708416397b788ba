package dev.giod.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.RawHttp;
import dev.giod.testing.TestNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StrictInputTest {
    private static final String TOKEN_REQUEST = "{\"name\":\"strict\",\"role\":\"viewer\"}";

    private final Api api = TestNode.shared().api();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'ttl':5}                           | unknown-field  | "ttl" is not known. The fields are: device, pool
            {'ttlSeconds':'5'}                  | invalid-field  | "ttlSeconds" must be a whole number from 1 to 2592000, not "5"
            {'ttlSeconds':1.5}                  | invalid-field  | not 1.5
            {'ttlSeconds':0}                    | invalid-field  | from 1 to 2592000, not 0
            {'priority':2147483648}             | invalid-field  | to 1000000000
            {'priority':1e999999999}            | invalid-field  | "priority" is a number too large
            {'priority':1e99999999999}          | malformed-json | not valid JSON
            {'device':5}                        | invalid-field  | "device" must be text
            {'queue':'true'}                    | invalid-field  | "queue" must be true or false
            {'mode':'EXCLUSIVE'}                | invalid-field  | "mode" must be one of exclusive, shared
            {'note':'a\\u0000b'}                | invalid-field  | "note" holds a NUL
            {'note':'\\ud800'}                  | invalid-field  | surrogate
            {'pool':'a','pool':'b'}             | malformed-json | "pool"
            {'pool':'a'} {}                     | malformed-json | more follows its end
            {'pool':'a'                         | malformed-json | line 1
            {'pool':'a',}                       | malformed-json | column 13
            pool=a                              | malformed-json | not valid JSON
            []                                  | invalid-field  | The body must be an object
            null                                | invalid-field  | The body must be an object
            """)
    void refusesABadBodyAndSaysWhatIsAllowed(String body, String code, String detail) {
        api.post("/bindings", body).expectProblem(400, code, detail);
    }

    @Test
    void namesAFieldByItsWholePath() {
        api.put("/pools/strict", "{'healthChecks':[{'test':0},{'test':true}]}")
                .expectProblem(
                        400,
                        "invalid-field",
                        "\"healthChecks[1].test\" must be text of at most 253 characters or a whole number");
        api.put("/devices/strict", "{'driver':'memory','labels':{'rack':7}}")
                .expectProblem(400, "invalid-field", "\"labels.rack\"");
        api.put("/devices/strict", "{'driver':'memory','config':{'a':['\\u0000']}}")
                .expectProblem(400, "invalid-field", "\"config.a[0]\"");
        api.post("/tokens").expectProblem(400, "missing-field", "\"name\" is missing");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /devices?colour=red            | unknown-parameter  | "colour" is not known. This route takes pool, selector
            /whoami?x                      | unknown-parameter  | takes none
            /devices?limit=1&limit=2       | repeated-parameter | "limit"
            /devices?limit=ten             | invalid-parameter  | "limit" must be a whole number from 1 to 1000, not "ten"
            /devices?limit=0x10            | invalid-parameter  | whole number
            /devices?limit=                | invalid-parameter  | whole number
            /devices?state=busy            | invalid-parameter  | one of available, bound
            /devices?pool=%00              | invalid-parameter  | NUL
            /devices/a%00b                 | invalid-parameter  | NUL
            /devices/a;b                   | malformed-url      | Percent-encode
            /diagnostic-runs?since=today   | invalid-parameter  | a time such as
            """)
    void refusesABadUrlAndSaysWhatIsAllowed(String path, String code, String detail) {
        api.get(path).expectProblem(400, code, detail);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/devices?pool=%zz", "/devices/%", "/devices?pool=a|b"})
    void answersAUrlThatCannotBeParsedWithAProblem(String path) throws IOException {
        try (var client = RawHttp.open(api, "GET", path)) {
            assertThat(client.readAnswer()).startsWith("HTTP/1.1 400").contains("malformed-url");
        }
    }

    @Test
    void takesAsLongAUrlAndHeadersAsTheSettingsSay() {
        api.request("GET", "/devices?pool=" + "a".repeat(16_000))
                .header("Cookie", "a".repeat(32_000))
                .send()
                .expect(200);
    }

    @Test
    void answersWhatIsNotHttpOrIsTooLongWithAProblem() throws IOException {
        api.get("/devices?selector=" + "a".repeat(20_000)).expectProblem(414, "url-too-long");
        api.request("GET", "/devices")
                .header("Cookie", "a".repeat(40_000))
                .send()
                .expectProblem(431, "headers-too-large");
        try (var client = RawHttp.open(api, "GET", "/devices?selector=a in (b)")) {
            assertThat(client.readAnswer()).startsWith("HTTP/1.1 400").contains("Percent-encode spaces");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsJsonWithAByteOrderMarkThatIsLabelledAsAForm(String charset) {
        Answer answer = api.request("POST", "/tokens")
                .header("Content-Type", "application/x-www-form-urlencoded")
                .body(("\uFEFF" + TOKEN_REQUEST).getBytes(Charset.forName(charset)))
                .send();

        assertThat(answer.expect(201).text("/name")).isEqualTo("strict");
    }

    @Test
    void takesNullForAFieldThatIsLeftOutAndLeavesNullsOutOfAnswers() {
        Answer answer = api.post("/tokens", "{'name':'strict','role':'viewer','pools':null}")
                .expect(201);

        assertThat(answer.body()).doesNotContain("null");
        assertThat(answer.text("/createdAt")).matches("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?Z");
    }

    @Test
    void answersAClientThatAcceptsOnlyJson() {
        String id = api.post("/tokens", TOKEN_REQUEST).expect(201).text("/id");

        api.request("DELETE", "/tokens/" + id)
                .header("Accept", "application/json")
                .send()
                .expect(204);
    }

    @Test
    void refusesABodyPastOneMebibyteWhetherOrNotItsLengthIsStated() {
        byte[] largest = (TOKEN_REQUEST + " ".repeat((1 << 20) - TOKEN_REQUEST.length())).getBytes(UTF_8);
        byte[] tooLarge = (TOKEN_REQUEST + " ".repeat(1 << 20)).getBytes(UTF_8);

        api.request("POST", "/tokens").body(largest).send().expect(201);
        api.request("POST", "/tokens").body(tooLarge).send().expectProblem(413, "body-too-large", "1 MiB");
        api.request("POST", "/tokens")
                .body(BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(tooLarge)))
                .send()
                .expectProblem(413, "body-too-large");
    }

    @Test
    void refusesDeepNestingAndCompressedJson() {
        api.put("/devices/strict", "{'driver':'memory','config':{'a':" + "[".repeat(10_000))
                .expectProblem(400, "json-too-complex", "32 levels");
        api.request("POST", "/tokens")
                .header("Content-Encoding", "gzip")
                .json(TOKEN_REQUEST)
                .send()
                .expectProblem(415, "unsupported-media-type");
    }

    @Test
    void answersAnUnknownRouteAndAWrongMethodWithProblems() {
        api.get("/disks").expectProblem(404, "route-not-found", "/docs");
        api.get("/pools/").expectProblem(404, "route-not-found");

        assertThat(api.post("/pools/a").expectProblem(405, "method-not-allowed").header("Allow"))
                .isEqualTo("PUT, GET, DELETE, HEAD");
    }
}
