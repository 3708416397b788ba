package dev.giod.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.cli.exit.DaemonThreads;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Follows server-sent events whose data is one line of JSON, and goes on after a dropped connection with no gap. */
public final class EventStream {
    private static final int MAX_LINE_BYTES = 4 << 20;
    private static final Duration RECONNECT_PAUSE = Duration.ofMillis(250);

    private final BiConsumer<String, Model> handler;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private final ApiCall<?> call;
    private String type = "";
    private @Nullable String id;
    private @Nullable String data;

    private EventStream(ApiCall<?> call, BiConsumer<String, Model> handler) {
        this.call = call;
        this.handler = handler;
    }

    /** Hands over each event's type and data. It ends only with a failure. */
    public static void follow(Service service, ApiCall<?> call, BiConsumer<String, Model> handler) {
        call.setHeader("Accept", "text/event-stream");
        HttpExchange exchange = service.open(call);
        while (true) {
            try (HttpExchange open = exchange) {
                new EventStream(call, handler).read(open);
            } catch (Disconnection e) {
                // The next call asks for what follows the last whole event.
            }
            DaemonThreads.sleep(RECONNECT_PAUSE);
            exchange = service.persist(() -> service.open(call));
        }
    }

    private void read(HttpExchange exchange) {
        var buffer = ByteBuffer.allocate(16 << 10);
        while (exchange.read(buffer.clear()) >= 0 && line.size() < MAX_LINE_BYTES) {
            for (buffer.flip(); buffer.hasRemaining(); ) {
                byte next = buffer.get();
                if (next == '\n') {
                    take(line.toString(UTF_8).strip());
                    line.reset();
                } else {
                    line.write(next);
                }
            }
        }
    }

    private void take(String text) {
        String value = text.substring(text.indexOf(':') + 1).strip();
        if (text.startsWith("event:")) {
            type = value;
        } else if (text.startsWith("id:")) {
            id = value;
        } else if (text.startsWith("data:")) {
            data = value;
        } else if (text.isEmpty()) {
            if (data != null) {
                handler.accept(type, Model.fill(new Model(), Json.parse(data.getBytes(UTF_8))));
            }
            call.setHeader("Last-Event-ID", id);
            type = "";
            data = null;
        }
    }
}
