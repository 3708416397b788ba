package dev.giod.scheduler.token;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.Scratch;
import dev.giod.testing.TestNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TokensTest {
    private final TestNode node = TestNode.shared();
    private final Api admin = node.api();
    private final String name = Scratch.name("token");

    @Test
    void aNewTokenWorksAtOnceOnEveryNode() {
        Api peer = TestNode.sharedPeer().api();

        Answer whoami = peer.as(create().text("/token")).get("/whoami").expect(200);

        assertThat(whoami.body())
                .isEqualTo("{\"name\":\"%s\",\"role\":\"operator\",\"pools\":[\"cards\"]}".formatted(name));
    }

    @Test
    void theSecretIsShownOnceAndStoredNowhere() {
        String secret = create().text("/token").substring("giod_".length());

        assertThat(admin.get("/tokens?limit=1000").expect(200).body())
                .contains(name)
                .doesNotContain(secret);
        node.database().sql("select publish_events()");
        assertThat(node.database().sql("select t::text from token t union all select e::text from event e"))
                .anyMatch(row -> row.contains(name))
                .noneMatch(row -> row.contains(secret));
    }

    @Test
    void aRevokedTokenIsRefusedAtOnceAndTheTrailHasEachChangeOnce() {
        Answer token = create();
        Api client = admin.as(token.text("/token"));
        client.get("/whoami").expect(200);

        admin.delete("/tokens/" + token.text("/id")).expect(204);

        client.get("/whoami").expectProblem(401, "unauthorized", "revoked");
        admin.delete("/tokens/" + token.text("/id")).expect(204);
        node.database().sql("select publish_events()");
        assertThat(node.database().sql("select type || ' by ' || actor from event where details->>'name' = ?", name))
                .containsExactlyInAnyOrder("token.created by admin", "token.revoked by admin");
    }

    @Test
    void revocationEndsAStreamOnAnotherNode() throws IOException {
        Answer token = create();
        Api client = TestNode.sharedPeer().api().as(token.text("/token"));
        var feed = client.request("GET", "/events").header("Accept", "text/event-stream").stream();
        assertThat(feed.statusCode()).isEqualTo(200);

        admin.delete("/tokens/" + token.text("/id")).expect(204);

        try (InputStream events = feed.body()) {
            assertThatThrownBy(events::readAllBytes).isInstanceOf(IOException.class);
        }
        client.get("/whoami").expectProblem(401, "unauthorized");
    }

    @Test
    void listsEachTokenOnceAcrossPages() {
        create();
        create();
        create();
        var paged = new ArrayList<String>();

        for (String query = ""; query != null; ) {
            Answer page = admin.get("/tokens?limit=2" + query).expect(200);
            paged.addAll(page.items("id"));
            query = page.text("/next") == null ? null : "&cursor=" + page.text("/next");
        }

        assertThat(paged).isEqualTo(node.database().sql("select id from token order by seq"));
    }

    @Test
    void refusesWhatCannotBeMeant() {
        admin.post("/tokens", "{'name':'a','role':'admin','pools':['cards']}")
                .expectProblem(400, "invalid-field", "pools");
        admin.post("/tokens", "{'name':'a..b','role':'viewer'}").expectProblem(400, "invalid-name", "token name");
        admin.post("/tokens", "{'name':'a','role':'viewer','pools':['a-.b']}")
                .expectProblem(400, "invalid-name", "pool name");
        admin.delete("/tokens/" + UUID.randomUUID()).expectProblem(404, "token-not-found");
        admin.delete("/tokens/" + name).expectProblem(404, "token-not-found", "GET /api/v1/tokens");
    }

    private Answer create() {
        return admin.post("/tokens", "{'name':'%s','role':'operator','pools':['cards']}", name)
                .expect(201);
    }
}
