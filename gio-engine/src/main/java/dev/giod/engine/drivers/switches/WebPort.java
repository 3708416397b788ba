package dev.giod.engine.drivers.switches;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.engine.channel.Status;
import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.ConfigException;
import dev.giod.engine.driver.DeviceException;
import dev.giod.engine.drivers.Endpoint;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import org.apache.hc.client5.http.auth.AuthScope;
import org.apache.hc.client5.http.auth.UsernamePasswordCredentials;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.impl.auth.BasicCredentialsProvider;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.BasicHttpClientConnectionManager;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.client5.http.ssl.HostnameVerificationPolicy;
import org.apache.hc.client5.http.ssl.NoopHostnameVerifier;
import org.apache.hc.client5.http.ssl.TlsSocketStrategy;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.config.RegistryBuilder;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.ssl.SSLContexts;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The HTTP server of a PDU. It follows no redirect and uses no proxy, so it reaches only the host that is allowed. */
final class WebPort {
    static final String FINGERPRINT = "certificateSha256";
    static final String FORM = "application/x-www-form-urlencoded";
    static final String JSON = "application/json";

    private static final int MAX_ANSWER_BYTES = 1 << 20;
    private static final long USUAL_TIMEOUT_SECONDS = 5;

    /** How a model wants its user name and password. */
    enum Login {
        /** Digest or Basic, as the server asks. */
        CHALLENGE,
        BASIC,
        QUERY
    }

    /** The target is a path with its query. */
    record Request(String method, String target, String contentType, String body) {
        static Request get(String target) {
            return new Request("GET", target, "", "");
        }
    }

    private record Answer(int status, String body) {}

    private final Endpoint endpoint;
    private final URI url;
    private final Login login;
    private final String user;
    private final String password;
    private final String fingerprint;
    private final Duration timeout;

    WebPort(Config config, Login login) {
        this.url = url(config);
        int usualPort = url.getScheme().equals("https") ? 443 : 80;
        this.endpoint = Endpoint.of(config, "url", url.getHost(), url.getPort() < 0 ? usualPort : url.getPort());
        this.login = login;
        this.user = config.text("username", "admin");
        this.password = config.text("password", "");
        this.fingerprint = config.text(FINGERPRINT, "").replace(":", "").toLowerCase(Locale.ROOT);
        this.timeout = Switch.timeout(config, USUAL_TIMEOUT_SECONDS);
        if (!fingerprint.matches("([0-9a-f]{64})?")) {
            throw config.refuse(FINGERPRINT, "must be the 64 hex digits of a SHA-256");
        }
    }

    private static URI url(Config config) {
        ConfigException refusal = config.refuse(
                "url", "must be like http://pdu.example.org or https://10.0.0.5:8443, with no query, user or password");
        try {
            var url = new URI(config.text("url"));
            boolean plain = url.getRawUserInfo() == null && url.getRawQuery() == null && url.getRawFragment() == null;
            boolean hasAddress = url.getHost() != null && url.getPort() <= 0xFFFF;
            if (plain && hasAddress && String.valueOf(url.getScheme()).matches("https?")) {
                return url;
            }
            throw refusal;
        } catch (URISyntaxException e) {
            throw refusal;
        }
    }

    static String encoded(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    /** It has no secret. */
    @Override
    public String toString() {
        return endpoint + basePath();
    }

    Endpoint endpoint() {
        return endpoint;
    }

    /** The path of the config's URL, with no slash at its end. */
    String basePath() {
        return url.getRawPath().replaceFirst("/+$", "");
    }

    /** Gives the body of a success. */
    String send(Request request) throws DeviceException {
        Answer answer = exchange(request);
        if (answer.status() == 401 || answer.status() == 403) {
            throw loginRefused();
        }
        if (answer.status() / 100 != 2) {
            throw problem("answered with status " + answer.status()
                    + (answer.body().isBlank() ? "" : " and " + Nested.excerpt(answer.body())));
        }
        return answer.body();
    }

    JsonNode json(Request request) throws DeviceException {
        String body = send(request);
        try {
            return JsonMapper.shared().readTree(body);
        } catch (JacksonException e) {
            throw problem("answered " + Nested.excerpt(body) + ", which is not JSON");
        }
    }

    DeviceException loginRefused() {
        return new DeviceException(
                Status.HW_PROBLEM,
                endpoint + (password.isEmpty() ? " wants a password" : " refused the user name or the password")
                        + ". Check config.username and config.password.");
    }

    DeviceException problem(String clause) {
        return new DeviceException(
                Status.HW_PROBLEM,
                endpoint + " " + clause + ". Check the model, the URL and the outlet in its config.");
    }

    private Answer exchange(Request request) throws DeviceException {
        HttpUriRequestBase message = message(request);
        // A time-out for each read would not stop an answer that trickles.
        CompletableFuture<Void> deadline =
                new CompletableFuture<Void>().completeOnTimeout(null, timeout.toMillis(), TimeUnit.MILLISECONDS);
        deadline.thenRun(message::cancel);
        try (CloseableHttpClient client = client()) {
            return client.execute(message, response -> {
                HttpEntity entity = response.getEntity();
                byte[] body = entity == null ? new byte[0] : entity.getContent().readNBytes(MAX_ANSWER_BYTES);
                return new Answer(response.getCode(), hidden(new String(body, UTF_8)));
            });
        } catch (IOException | IllegalStateException e) {
            throw unreachable(e, deadline.isDone());
        } finally {
            deadline.cancel(false);
        }
    }

    /** An error page may repeat the query, where the engine would not know the password in its encoding. */
    private String hidden(String body) {
        return login == Login.QUERY && !password.isEmpty()
                ? body.replace("password=" + encoded(password), "password=")
                : body;
    }

    private DeviceException unreachable(Exception cause, boolean late) {
        if (late) {
            return new DeviceException(
                    Status.TIMEOUT,
                    endpoint + " gave no answer within " + timeout.toSeconds()
                            + " s. Check that it is up, or raise config." + Switch.TIMEOUT + ".");
        }
        String advice = cause instanceof SSLException
                ? "If it has a certificate of its own making, put that one's fingerprint in config." + FINGERPRINT + "."
                : "Check its address, power and cable.";
        return new DeviceException(
                Status.NOT_RESPONDING, endpoint + " cannot be reached (" + cause.getMessage() + "). " + advice);
    }

    private HttpUriRequestBase message(Request request) {
        String target = request.target();
        if (login == Login.QUERY && !password.isEmpty()) {
            target += "&user=" + encoded(user) + "&password=" + encoded(password);
        }
        var message = new HttpUriRequestBase(request.method(), URI.create(url.getScheme() + "://" + endpoint + target));
        message.setHeader("Accept", JSON + ", */*;q=0.1");
        message.setHeader("X-CSRF", "x");
        if (login == Login.BASIC && !password.isEmpty()) {
            message.setHeader(
                    "Authorization",
                    "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8)));
        }
        if (!request.contentType().isEmpty()) {
            message.setHeader("Content-Type", request.contentType());
            message.setEntity(new ByteArrayEntity(request.body().getBytes(UTF_8), null));
        }
        return message;
    }

    /** Each call has its own connection: small PDUs take few, and drop those that are idle. */
    private CloseableHttpClient client() {
        var credentials = new BasicCredentialsProvider();
        if (login == Login.CHALLENGE && !password.isEmpty()) {
            credentials.setCredentials(
                    new AuthScope(null, -1), new UsernamePasswordCredentials(user, password.toCharArray()));
        }
        RegistryBuilder<TlsSocketStrategy> tls = RegistryBuilder.create();
        if (url.getScheme().equals("https")) {
            tls.register("https", fingerprint.isEmpty() ? DefaultClientTlsStrategy.createSystemDefault() : pinned());
        }
        return HttpClients.custom()
                .setConnectionManager(BasicHttpClientConnectionManager.create(tls.build()))
                .setDefaultCredentialsProvider(credentials)
                .setUserAgent("giod")
                .disableRedirectHandling()
                .disableAutomaticRetries()
                .disableContentCompression()
                .disableCookieManagement()
                .build();
    }

    /** Trusts the one certificate, whoever signed it and whatever name it has. */
    private TlsSocketStrategy pinned() {
        try {
            SSLContext context = SSLContexts.custom()
                    .loadTrustMaterial((chain, type) -> isPinned(chain[0]))
                    .build();
            return new DefaultClientTlsStrategy(
                    context, HostnameVerificationPolicy.CLIENT, NoopHostnameVerifier.INSTANCE);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every JVM has TLS.", e);
        }
    }

    private boolean isPinned(X509Certificate certificate) throws CertificateException {
        try {
            String found = HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(certificate.getEncoded()));
            if (!found.equals(fingerprint)) {
                throw new CertificateException("its certificate has the SHA-256 " + found);
            }
            return true;
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256.", e);
        }
    }
}
