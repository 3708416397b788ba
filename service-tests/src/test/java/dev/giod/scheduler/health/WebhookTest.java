package dev.giod.scheduler.health;

import static dev.giod.engine.diagnostics.TestReport.failed;
import static dev.giod.engine.diagnostics.TestReport.passed;
import static dev.giod.scheduler.health.Clinic.NODE;
import static dev.giod.scheduler.health.Clinic.RECEIVER;
import static dev.giod.scheduler.health.Clinic.await;
import static dev.giod.scheduler.health.Clinic.device;
import static dev.giod.scheduler.health.Clinic.run;
import static dev.giod.scheduler.health.Clinic.warning;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.standardwebhooks.Webhook;
import dev.giod.start.StartRefused;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebhookTest {
    @Test
    void repeatsAMessageUntilItIsTakenAndKeepsTheOrder() throws Exception {
        String before = device();
        run(before, "smart", passed("Fine."));
        await().until(() -> !RECEIVER.about(before).isEmpty());
        String device = device();
        RECEIVER.answers.add(307);

        run(device, "smart", warning("It is \"warm\": 60 °C."));
        run(device, "smart", failed("Replace it."));

        List<Receiver.Message> got = await().until(() -> RECEIVER.about(device), all -> all.size() >= 3);
        assertThat(got)
                .extracting(message -> message.path() + " " + message.health() + " " + message.status())
                .containsExactly("/hook warning 307", "/hook warning 204", "/hook failed 204");
        assertThat(got.get(0).id())
                .isEqualTo(got.get(1).id())
                .isNotEqualTo(got.get(2).id());
        for (Receiver.Message message : got) {
            new Webhook(Receiver.SECRET)
                    .verify(message.body(), message.headers().map());
        }
    }

    @Test
    void givesNoOtherNodeATurnWhileOneIsSending() {
        String device = device();
        RECEIVER.held = true;
        try {
            run(device, "smart", passed("Fine."));
            await().until(() -> !NODE.database()
                    .sql("select id from webhook where sender is not null")
                    .isEmpty());

            assertThat(NODE.database().sql("select take_webhook_turn(gen_random_uuid(), 1000)"))
                    .containsOnlyNulls();
        } finally {
            RECEIVER.held = false;
        }
        await().until(() -> !RECEIVER.about(device).isEmpty());
    }

    @ParameterizedTest
    @CsvSource({
        "ftp://127.0.0.1/x, sixteen-or-more-bytes, giod.webhook.url",
        "http://user:hush@127.0.0.1/x, sixteen-or-more-bytes, giod.webhook.url",
        "http://127.0.0.1/hush, '', giod.webhook.secret",
        "http://127.0.0.1/x, hush, giod.webhook.secret",
        "http://127.0.0.1/x, whsec_hush!, base64"
    })
    void refusesToStartWithSettingsThatCannotWork(String url, String secret, String named) {
        assertThatThrownBy(() -> new WebhookSettings(url, secret))
                .isInstanceOf(StartRefused.class)
                .hasMessageContaining(named)
                .hasMessageNotContaining("hush");
    }
}
