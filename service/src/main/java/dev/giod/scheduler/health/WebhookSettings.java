package dev.giod.scheduler.health;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.start.StartRefused;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Base64;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** No message repeats either value, since a receiver's URL often has a secret of its own in it. */
@ConfigurationProperties("giod.webhook")
record WebhookSettings(
        @DefaultValue("") String url, @DefaultValue("") String secret) {
    private static final String BASE64_PREFIX = "whsec_";
    private static final int MIN_KEY_BYTES = 16;

    WebhookSettings {
        if (!url.isEmpty() && !isPlainHttp(url)) {
            throw new StartRefused("giod.webhook.url must be an http or https URL, with no user or password.");
        }
        if (!url.isEmpty() && decode(secret).length < MIN_KEY_BYTES) {
            throw new StartRefused("giod.webhook.url needs a giod.webhook.secret of at least " + MIN_KEY_BYTES
                    + " bytes. Make one with: echo whsec_$(openssl rand -base64 32)");
        }
    }

    byte[] key() {
        return decode(secret);
    }

    @Override
    public String toString() {
        return "WebhookSettings";
    }

    private static boolean isPlainHttp(String url) {
        try {
            var uri = new URI(url);
            return url.matches("https?://.*") && uri.getHost() != null && uri.getUserInfo() == null;
        } catch (URISyntaxException e) {
            return false;
        }
    }

    private static byte[] decode(String secret) {
        if (!secret.startsWith(BASE64_PREFIX)) {
            return secret.getBytes(UTF_8);
        }
        try {
            return Base64.getDecoder().decode(secret.substring(BASE64_PREFIX.length()));
        } catch (IllegalArgumentException e) {
            throw new StartRefused(
                    "giod.webhook.secret begins with " + BASE64_PREFIX + ", so the rest must be base64.");
        }
    }
}
