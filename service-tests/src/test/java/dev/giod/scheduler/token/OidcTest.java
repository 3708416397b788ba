package dev.giod.scheduler.token;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.PlainJWT;
import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.Lab;
import dev.giod.testing.TestNode;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OidcTest {
    private static LoopbackIssuer issuer;
    private static TestNode node;

    @BeforeAll
    static void startWhileTheIssuerIsDown() throws IOException {
        issuer = new LoopbackIssuer();
        issuer.setDown(true);
        node = TestNode.start(
                "spring.security.oauth2.resourceserver.jwt.issuer-uri=" + issuer.url(),
                "giod.oidc.key-refresh-interval=1s",
                "giod.oidc.role-claim=realm_access.roles",
                "giod.oidc.admin-values=lab-admins,sre");
        whoami(issuer.sign(withRoles("viewer"))).expectProblem(503, "issuer-unavailable");
        issuer.setDown(false);
    }

    @AfterAll
    static void stop() {
        node.close();
        issuer.close();
    }

    @Test
    void mapsClaimsToANameARoleAndPools() {
        String token = issuer.sign(withRoles("viewer", "operator")
                .claim("preferred_username", "ci")
                .claim("pools", List.of("cards")));

        assertThat(whoami(token).expect(200).body())
                .isEqualTo("{\"name\":\"ci\",\"role\":\"operator\",\"pools\":[\"cards\"]}");
        node.api().as(token).get("/tokens").expectProblem(403, "forbidden", "admin");
        node.api().as(issuer.sign(withRoles("sre"))).get("/tokens").expect(200);
    }

    @Test
    void refusesATokenWithNoRoleOrWithAnEmptyListOfPools() {
        whoami(issuer.sign(withRoles("admin"))).expectProblem(403, "forbidden", "realm_access.roles");
        whoami(issuer.sign(withRoles("operator").claim("pools", List.of()))).expectProblem(403, "forbidden", "no pool");
    }

    @Test
    void refusesEachTokenThatIsNotTheIssuersOwnForGiodNow() throws JOSEException {
        assertThat(List.of(
                        issuer.sign(withRoles("sre").audience("another-service")),
                        issuer.sign(withRoles("sre").audience((String) null)),
                        issuer.sign(withRoles("sre").issuer(issuer.url() + "/other")),
                        issuer.sign(withRoles("sre").subject(null)),
                        issuer.sign(withRoles("sre").expirationTime(in(-1))),
                        issuer.sign(withRoles("sre").expirationTime(null)),
                        issuer.sign(withRoles("sre").notBeforeTime(in(600))),
                        issuer.signWithAnotherKey(withRoles("sre")),
                        issuer.signWithThePublicKey(withRoles("sre")),
                        new PlainJWT(withRoles("sre").build()).serialize(),
                        "not.a.token"))
                .allSatisfy(token -> whoami(token).expectProblem(401, "unauthorized"));
    }

    @Test
    void followsTheIssuerToANewKey() {
        whoami(issuer.sign(withRoles("viewer"))).expect(200);
        issuer.rotateKey();

        whoami(issuer.sign(withRoles("viewer"))).expect(200);
    }

    @Test
    void acceptsANewKeyOfAnotherAlgorithm() throws JOSEException {
        issuer.rotateKey();
        whoami(issuer.sign(withRoles("viewer"))).expect(200);

        issuer.rotateToAnEllipticKey();

        whoami(issuer.sign(withRoles("viewer"))).expect(200);
    }

    @Test
    void aWithdrawnKeyEndsItsTokensAndTheirStreamsThoughNobodyUsesTheNewOne() throws IOException {
        Api client = node.api().as(issuer.sign(withRoles("viewer")));
        String unused = issuer.sign(withRoles("viewer"));
        var feed = client.request("GET", "/events").header("Accept", "text/event-stream").stream();
        try (InputStream events = feed.body()) {
            assertThat(feed.statusCode()).isEqualTo(200);

            issuer.rotateKey();

            Lab.eventually().until(() -> client.get("/whoami").response().statusCode() == 401);
            assertThatThrownBy(events::readAllBytes).isInstanceOf(IOException.class);
        }
        whoami(unused).expectProblem(401, "unauthorized");
    }

    @Test
    void keepsTheLastKeysWhileTheIssuerIsDown() {
        whoami(issuer.sign(withRoles("viewer"))).expect(200);
        int before = issuer.refusals();
        issuer.setDown(true);
        try {
            Lab.eventually().until(() -> issuer.refusals() > before + 1);

            whoami(issuer.sign(withRoles("viewer"))).expect(200);
        } finally {
            issuer.setDown(false);
        }
    }

    @Test
    void expiryEndsAnOpenStream() throws IOException {
        whoami(issuer.sign(withRoles("viewer"))).expect(200);
        Date expiry = in(5);
        Api client = node.api().as(issuer.sign(withRoles("viewer").expirationTime(expiry)));

        var feed = client.request("GET", "/events").header("Accept", "text/event-stream").stream();

        try (InputStream events = feed.body()) {
            assertThat(feed.statusCode()).isEqualTo(200);
            assertThatThrownBy(events::readAllBytes).isInstanceOf(IOException.class);
        }
        assertThat(Instant.now().getEpochSecond())
                .isGreaterThanOrEqualTo(expiry.toInstant().getEpochSecond());
        client.get("/whoami").expectProblem(401, "unauthorized");
    }

    private static JWTClaimsSet.Builder withRoles(String... roles) {
        return issuer.claims().claim("realm_access", Map.of("roles", List.of(roles)));
    }

    private static Answer whoami(String token) {
        return node.api().as(token).get("/whoami");
    }

    private static Date in(int seconds) {
        return Date.from(Instant.now().plusSeconds(seconds));
    }
}
