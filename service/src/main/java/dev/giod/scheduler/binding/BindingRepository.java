package dev.giod.scheduler.binding;

import dev.giod.access.Caller;
import dev.giod.api.model.Binding;
import dev.giod.api.model.BindingRequest;
import dev.giod.api.model.BindingState;
import dev.giod.database.Page;
import dev.giod.database.SqlRepository;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.data.r2dbc.repository.Query;
import reactor.core.publisher.Mono;

/** Bindings, as any node asks for them and ends them. The assignment comes along when the device is the asking process's own. */
interface BindingRepository extends SqlRepository {
    record Requested(
            boolean created, Binding document, @Nullable Assignment assignment) {}

    record Released(
            UUID deviceId, boolean isBoard, @Nullable Assignment assignment) {}

    /** If it is brief, the TTL is answer enough while the binding is queued. */
    record Ask(Caller caller, UUID id, boolean renews, boolean brief) {}

    /**
     * With nothing in it, the ask needs a lock, and so a statement of its own.
     *
     * @param busy another call had the binding's row
     */
    record Answer(@Nullable Binding document, @Nullable Integer ttlSeconds, boolean busy) {}

    record Answers(List<Answer> answers) {}

    /** Null matches everything. */
    record Filter(
            @Nullable BindingState state,
            @Nullable String device,
            @Nullable String pool,
            @Nullable String node,
            @Nullable String holder) {}

    @Query("select request_binding(:caller, :request, :matcher, :idempotencyKey, :node, :process)")
    Mono<Requested> request(
            Caller caller,
            BindingRequest request,
            @Nullable String matcher,
            @Nullable String idempotencyKey,
            String node,
            UUID process);

    /** Whether the device's node has bound the grant. It is empty until that is known. */
    @Query("""
            select case when not binding.unconfirmed then true when device.offline_reason is not null then false end
            from binding join device on device.id = binding.device_id where binding.id = :id""")
    Mono<Boolean> confirmation(UUID id);

    @Query("select withdraw_binding(:id)")
    Mono<Void> withdraw(UUID id);

    @Query("select answer_asks(:asks)")
    Mono<Answers> answer(List<Ask> asks);

    @Query("select ask_after_binding(:caller, :id)")
    Mono<Binding> askAfter(Caller caller, UUID id);

    @Query("select renew_binding(:caller, :id)")
    Mono<Binding> renew(Caller caller, UUID id);

    /** It is empty unless the binding has a device that is yet to be drained. */
    @Query("select release_binding(:caller, :id, :node, :process)")
    Mono<Released> release(Caller caller, UUID id, String node, UUID process);

    @Query(
            "select binding.holds and node.online from binding join node on node.name = binding.node where binding.id = :id")
    Mono<Boolean> isDraining(UUID id);

    /** Whether the board of that binding, or of that member's, is yet to be switched off after it. */
    @Query("""
            select node.online and device.epoch = board.epoch and (board.holds or device.reset = 'due' is true)
            from binding join binding board on board.id = coalesce(binding.parent_id, binding.id)
            join device on device.id = board.device_id join node on node.name = device.node where binding.id = :id""")
    Mono<Boolean> isResetting(UUID id);

    @Query("select expire_bindings()")
    Mono<Void> expire();

    default Mono<Page<Binding>> page(Filter filter, @Nullable Integer limit, @Nullable String cursor) {
        return list(Binding.class, "binding")
                .where("state = ?", filter.state())
                .whereIndexed("device", filter.device())
                .whereIndexed("holder", filter.holder())
                .whereIndexed("node", filter.node())
                .whereIndexed("pool", filter.pool())
                .newestFirst("seq", limit, cursor);
    }
}
