package dev.giod.agent.binding;

import dev.giod.api.model.TransferProgress;
import dev.giod.database.SqlRepository;
import dev.giod.scheduler.binding.Assignment;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.data.r2dbc.repository.Query;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** What a node reads and stores of the bindings of its own devices. An assignment is empty for any other process. */
interface FenceRepository extends SqlRepository {
    String HELD = "select device_id from binding where holds and node = :node";

    record Located(
            String state,
            String owner,
            String holder,
            String pool,
            String device,
            UUID deviceId,
            @Nullable String endReason,
            String node,
            String url,
            UUID instance,
            @Nullable Boolean stopped) {}

    /** With {@code idleMillis}, how long ago its last traffic was, or null if that is already stored. */
    record Report(UUID id, @Nullable Long idleMillis, List<TransferProgress> transfers) {}

    /** With {@code remainingMillis}, null if it was skipped, so that the next round sends it again. */
    record Remaining(UUID id, @Nullable Long remainingMillis) {}

    /** The device is null once it has been deleted. */
    record ConsolePart(
            String pool,
            @Nullable String device,
            boolean granted,
            @Nullable Long from,
            @Nullable Long to) {}

    @Query("""
            select binding.state, binding.owner, binding.holder, binding.pool, binding.device, binding.device_id,
                binding.end_reason, binding.node, node.url, node.instance, node.stopped
            from current_binding(:id) binding left join node on node.name = binding.node""")
    Mono<Located> locate(UUID id);

    @Query(HELD)
    Flux<UUID> heldDevices(String node);

    /** The devices on which a keeper has something to do. */
    @Query(HELD + " and (state = 'ended' or unconfirmed or run_id is not null)"
            + " union select id from device where state = 'cleaning' and node = :node")
    Flux<UUID> devicesWithWork(String node);

    @Query("select device_assignment(:deviceId, :process)")
    Mono<Assignment> assignment(UUID deviceId, UUID process);

    @Query("update binding set unconfirmed = false where id = :id")
    Mono<Void> confirm(UUID id);

    /** Gives the device's assignment as the drain leaves it. */
    @Query("select device_assignment(:deviceId, :process) from drain_binding(:bindingId, :process, :unwritten)")
    Mono<Assignment> drain(UUID deviceId, UUID process, UUID bindingId, boolean unwritten);

    @Query("select finish_cleanup(:deviceId, :process, :epoch, :failure)")
    Mono<Void> finishCleanup(UUID deviceId, UUID process, long epoch, @Nullable String failure);

    @Query("select add_switch_event(:deviceId, :bindingId, :holder, :position, :failure)")
    Mono<Void> addSwitchEvent(
            UUID deviceId,
            @Nullable UUID bindingId,
            @Nullable String holder,
            String position,
            @Nullable String failure);

    @Query("update binding set log_from = :offset where id = :id and log_from is null")
    Mono<Void> beginConsolePart(UUID id, long offset);

    @Query("update binding set log_from = coalesce(log_from, :offset), log_to = :offset where id = :id and holds")
    Mono<Void> endConsolePart(UUID id, long offset);

    @Query("select console_part_json(:id)")
    Mono<ConsolePart> consolePart(UUID id);

    /** A binding that is no longer active has no row. */
    @Query("select * from store_traffic(:process, :reports)")
    Flux<Remaining> storeTraffic(UUID process, List<Report> reports);
}
