package dev.giod.agent.flash;

import dev.giod.access.Caller;
import dev.giod.agent.binding.LiveBinding;
import dev.giod.api.model.FlashRequest;
import dev.giod.api.model.TransferProgress;
import dev.giod.api.model.WriteResult;
import dev.giod.failure.Failure;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** The data path's pipeline, from a URL or a cached file to a verified device. Cancelling a result aborts its work. */
public interface ImageFlasher {
    /**
     * A request that has passed its checks.
     *
     * @param fileSha256 the file, if it is known and its use is allowed
     */
    record Order(FlashRequest request, @Nullable String fileSha256) {}

    /** Hears of a flash, on any thread. */
    interface Watcher {
        default void began(Supplier<TransferProgress> progress, Consumer<Failure> stop) {}

        default void hasFile(String sha256) {}
    }

    /** Makes every check that needs no download, and changes nothing. */
    Mono<Order> accept(LiveBinding device, FlashRequest request, Caller caller);

    /**
     * Carries out an order.
     *
     * @param id names it among the device's transfers
     */
    Mono<WriteResult> run(LiveBinding device, String id, Order order, Watcher watcher);
}
