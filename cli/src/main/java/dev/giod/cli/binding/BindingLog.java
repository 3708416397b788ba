package dev.giod.cli.binding;

import static java.util.Objects.requireNonNullElse;

import dev.giod.cli.api.ConsolesApi;
import dev.giod.cli.client.HttpExchange;
import dev.giod.cli.client.Service;
import dev.giod.cli.terminal.Terminal;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Fetches a binding's part of a console's output, each time from where it left off. */
public final class BindingLog {
    private static final int PIECE_BYTES = 64 << 10;

    private final String binding;
    private final Consumer<byte[]> sink;
    private @Nullable Long next;

    public BindingLog(String binding, Consumer<byte[]> sink) {
        this.binding = binding;
        this.sink = sink;
    }

    /** With timestamps the count of bytes no longer tells the offset, so there can be only one fetch. */
    public BindingLog fetch(Service service, boolean timestamps) {
        try (HttpExchange exchange =
                service.open(ConsolesApi.readLog(binding).from(next).timestamps(timestamps))) {
            String gapBytes = exchange.header("Console-Gap-Bytes");
            if (gapBytes != null && !gapBytes.equals("0")) {
                Terminal.tell(gapBytes + " bytes of output are no longer in the log.");
            }
            long offset = Long.parseLong(requireNonNullElse(exchange.header("Console-Offset"), "0"));
            for (var piece = ByteBuffer.allocate(PIECE_BYTES); exchange.read(piece.clear()) >= 0; ) {
                sink.accept(Arrays.copyOf(piece.array(), piece.position()));
                offset += piece.position();
                next = offset;
            }
        }
        return this;
    }
}
