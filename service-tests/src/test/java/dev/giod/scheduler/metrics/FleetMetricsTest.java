package dev.giod.scheduler.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.giod.testing.TestNode;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

class FleetMetricsTest {
    @Test
    void anErrorThatIsNoOutageIsLoggedAndNotBlamedOnTheDatabase() {
        try (TestNode node = TestNode.start()) {
            var logged = new ListAppender<ILoggingEvent>();
            var log = (Logger) LoggerFactory.getLogger(FleetMetrics.class);
            logged.start();
            log.addAppender(logged);
            node.database().sql("drop function metrics_json");

            String scrape = node.api()
                    .outsideApi("GET", "/actuator/prometheus")
                    .send()
                    .expect(200)
                    .body();

            log.detachAppender(logged);
            assertThat(scrape).contains("\ngiod_database_up 1.0");
            assertThat(logged.list)
                    .singleElement()
                    .satisfies(event ->
                            assertThat(event.getThrowableProxy().getMessage()).contains("metrics_json"));
        }
    }
}
