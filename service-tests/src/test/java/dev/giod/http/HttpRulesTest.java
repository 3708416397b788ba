package dev.giod.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.Lab;
import dev.giod.testing.RawHttp;
import dev.giod.testing.TestNode;
import java.io.IOException;
import java.net.Socket;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What RFC 9110, RFC 9112, RFC 9457 and RFC 6750 ask of a server. */
class HttpRulesTest {
    private final Api api = TestNode.shared().api();
    private final Lab lab = new Lab(api);

    @ParameterizedTest
    @ValueSource(strings = {"/api/v1/whoami", "/api/v1/pools/none", "/openapi.yaml", "/docs", "/index.html"})
    void headHasTheHeadersOfGet(String path) {
        Answer get = api.outsideApi("GET", path).send();

        Answer head = api.outsideApi("HEAD", path).send().expect(get.status());

        assertThat(head.header("Content-Type")).isEqualTo(get.header("Content-Type"));
        assertThat(head.header("Content-Length")).isEqualTo("" + get.bytes().length);
        assertThat(ZonedDateTime.parse(head.header("Date"), DateTimeFormatter.RFC_1123_DATE_TIME))
                .isAfter(ZonedDateTime.now().minus(Api.PATIENCE));
    }

    @Test
    void headSendsNoBodyAndLeavesTheConnectionFitForTheNextRequest() throws IOException {
        lab.addMemory();
        String binding = "/bindings/" + lab.bind();
        for (String path : new String[] {"/events", binding + "/checksum", "/pools/none"}) {
            try (var client = RawHttp.open(api, "HEAD", path, "Accept: text/event-stream")) {
                assertThat(client.readHead()).contains("json");

                client.write("GET /docs HTTP/1.1\r\nHost: giod\r\n\r\n".getBytes(ISO_8859_1));
                assertThat(client.readHead()).startsWith("HTTP/1.1 200");
            }
        }
    }

    @Test
    void aMethodThatThePathLacksIs405WithThoseItHasAndAnUnknownOneIs501() {
        assertThat(api.request("PATCH", "/pools").send().expect(405).header("Allow"))
                .isEqualTo("GET, HEAD");
        assertThat(api.outsideApi("POST", "/docs").send().expect(405).header("Allow"))
                .isEqualTo("GET, HEAD");
        api.request("FETCH", "/pools").send().expectProblem(501, "method-unknown", "FETCH");
    }

    @Test
    void theChallengeSaysWhetherATokenWasRefusedOrMissing() {
        assertThat(api.as(null).get("/pools").header("WWW-Authenticate")).isEqualTo("Bearer realm=\"giod\"");
        assertThat(api.as("wrong").get("/pools").header("WWW-Authenticate")).endsWith("error=\"invalid_token\"");
        api.request("GET", "/whoami")
                .header("Authorization", "bEARER  " + api.token())
                .send()
                .expect(200);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            */*                              | application/json
            text/csv                         | text/csv
            TEXT/CSV; charset=utf-8          | text/csv
            text/*                           | text/csv
            text/csv, */*                    | text/csv
            text/csv;q=0                     | application/json
            text/csv;q=0.5, application/json | application/json
            application/json;q=0, */*        | text/csv
            image/png                        | application/json
            text/csv;q=7                     | application/json
            ;;/                              | application/json
            """)
    void acceptIsWeighedAndIsSetAsideWhenNothingFitsIt(String accept, String type) {
        Answer answer = api.request("GET", "/diagnostic-runs?limit=1")
                .header("Accept", accept)
                .send();

        assertThat(answer.expect(200).header("Content-Type")).startsWith(type);
        assertThat(answer.header("Vary")).isEqualTo("Accept");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/docs", "/", "/actuator/health/liveness", "/actuator/prometheus"})
    void aMalformedAcceptOutsideTheApiIsNoFaultOfOurs(String path) {
        assertThat(api.outsideApi("GET", path).header("Accept", ";;/").send().status())
                .isIn(200, 406);
    }

    @ParameterizedTest
    @CsvSource({"If-None-Match,*", "If-Match,\"old\"", "Content-Range,bytes 0-1/20"})
    void aChangeIsNotMadeInSpiteOfAHeaderThatWouldLimitIt(String name, String value) {
        api.request("PUT", "/pools/" + lab.pool())
                .header(name, value)
                .json("{}")
                .send()
                .expectProblem(400, "unsupported-header", name);

        api.get("/pools/" + lab.pool()).expect(404);
    }

    @Test
    void aRangeInTheBodyOfZeroIsRefusedAndDoesNotWipeTheWholeDevice() {
        lab.addMemory();
        String binding = lab.bind();
        lab.write(binding, 4095, new byte[] {7}).send().expect(200);

        api.post("/bindings/" + binding + "/zero", "{'length':512}").expectProblem(400, "unknown-field", "query");

        assertThat(lab.readAll(binding)).endsWith(7);
        TestNode.sharedPeer().api().post("/bindings/" + binding + "/zero", "{}").expect(204);
        assertThat(lab.readAll(binding)).containsOnly(0);
    }

    @Test
    void aTransferCodingThatIsNotUndoneNeverReachesADevice() throws IOException {
        lab.addMemory();
        String binding = lab.bind();

        try (var client =
                RawHttp.open(api, "PUT", "/bindings/" + binding + "/data", "Transfer-Encoding: gzip, chunked")) {
            client.write("2\r\nhi\r\n0\r\n\r\n".getBytes(ISO_8859_1));
            assertThat(client.readAnswer()).startsWith("HTTP/1.1 501").contains("Content-Encoding");
        }
        assertThat(lab.readAll(binding)).containsOnly(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "Host: a:b\r\n", "Host: a b\r\n", "Host: a\r\nContent-Length: -1\r\n"})
    void aMissingOrMalformedHostOrLengthIsAProblem(String headers) throws IOException {
        try (var client = new Socket("127.0.0.1", TestNode.shared().port())) {
            client.setSoTimeout((int) Api.PATIENCE.toMillis());
            client.getOutputStream()
                    .write(("GET /docs HTTP/1.1\r\nConnection: close\r\n" + headers + "\r\n").getBytes(ISO_8859_1));

            assertThat(new String(client.getInputStream().readAllBytes(), ISO_8859_1))
                    .startsWith("HTTP/1.1 400")
                    .contains("\"code\":\"malformed-");
        }
    }

    @Test
    void aProblemHasNoTypeOfItsOwnSoItsTitleIsTheStatusPhrase() {
        Answer answer = api.get("/pools?cursor=" + "a".repeat(20_000)).expect(414);

        assertThat(answer.text("/type")).isNull();
        assertThat(answer.text("/title")).isEqualTo("URI Too Long");
    }
}
