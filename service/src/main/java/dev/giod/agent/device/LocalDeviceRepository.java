package dev.giod.agent.device;

import dev.giod.access.Caller;
import dev.giod.api.model.Device;
import dev.giod.database.SqlRepository;
import dev.giod.engine.channel.Status;
import dev.giod.scheduler.device.SavedDevice;
import dev.giod.scheduler.node.Placement;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.data.r2dbc.repository.Query;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** What a node reads and stores of its own devices. A row is a device as {@link DesiredDevice#row} gives it. */
interface LocalDeviceRepository extends SqlRepository {
    String STORED = """
            select jsonb_build_object('id', id, 'name', name, 'node', node, 'driver', driver, 'config', config,
                'identity', description -> 'identity', 'fencedMillis', coalesce(millis_until(fenced_until), 0))
            from device
            """;

    record Listed(UUID id, String name) {}

    record Located(UUID id, String pool, String node, String url, UUID instance, boolean stopped) {}

    record Described(Map<String, Object> description) {}

    @Query(STORED + "where name = :name")
    Mono<StoredDevice> named(String name);

    @Query(STORED + "where id = :id")
    Mono<StoredDevice> withId(UUID id);

    @Query("select jsonb_build_object('description', description) from device where id = :id")
    Mono<Described> descriptionOf(UUID id);

    @Query("select device.id, device.pool, " + Placement.COLUMNS
            + " from device join node on node.name = device.node where device.name = :name")
    Mono<Located> locate(String name);

    @Query(
            "select device_json(device) from device where name = :name and (reset = 'due' and state = 'cleaning') is not true")
    Mono<Device> unlessResetting(String name);

    @Query("select id, name from device where node = :node")
    Flux<Listed> onNode(String node);

    @Query("select config ->> 'path' from device where node = :node and offline_reason is not null")
    Flux<String> offlinePaths(String node);

    @Query("select create_device(:caller, :process, :row)")
    Mono<SavedDevice> create(Caller caller, UUID process, Map<String, Object> row);

    @Query("select dry_run('create_device', :caller, :process::text, :row)")
    Mono<SavedDevice> rehearseCreate(Caller caller, UUID process, Map<String, Object> row);

    @Query("select suspend_device(:caller, :name, :newPool)")
    Mono<Void> suspend(Caller caller, String name, String newPool);

    @Query("select update_device(:caller, :row)")
    Mono<SavedDevice> update(Caller caller, Map<String, Object> row);

    @Query("select dry_run('update_device', :caller, null, :row)")
    Mono<SavedDevice> rehearseUpdate(Caller caller, Map<String, Object> row);

    @Query("select confirm_device(:caller, :name, :doubt)")
    Mono<Void> confirm(Caller caller, String name, String doubt);

    @Query("select seal_config(:id, :written, :sealed)")
    Mono<Void> sealConfig(UUID id, Map<String, Object> written, Map<String, Object> sealed);

    /** A null reason means that it works. */
    @Query("select report_device(:id, :process, :reason, :status, :description)")
    Mono<Void> report(
            UUID id,
            UUID process,
            @Nullable String reason,
            @Nullable Status status,
            @Nullable Map<String, Object> description);

    /** The deleted devices that the node has yet to close and forget. */
    @Query("select device_id as id, name from device_removal where node = :node")
    Flux<Listed> removals(String node);

    @Query("delete from device_removal where device_id = :id")
    Mono<Void> finishRemoval(UUID id);
}
