package dev.giod.scheduler.device;

import dev.giod.access.Caller;
import dev.giod.api.model.Device;
import dev.giod.api.model.DeviceState;
import dev.giod.api.model.Health;
import dev.giod.database.Page;
import dev.giod.database.SqlRepository;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.springframework.data.r2dbc.repository.Query;
import reactor.core.publisher.Mono;

/** The inventory of devices. */
interface DeviceRepository extends SqlRepository {
    /** Null matches everything. The matcher is a selector as a jsonpath predicate. */
    record Filter(
            @Nullable String pool,
            @Nullable String matcher,
            @Nullable DeviceState state,
            @Nullable Health health,
            @Nullable Boolean stale,
            @Nullable String node) {}

    @Query("select device_json(device) from device where name = :name")
    Mono<Device> find(String name);

    @Query("select delete_device(:caller, :name)")
    Mono<Void> delete(Caller caller, String name);

    @Query("select start_maintenance(:caller, :name, :reason)")
    Mono<Device> startMaintenance(Caller caller, String name, @Nullable String reason);

    @Query("select end_maintenance(:caller, :name)")
    Mono<Void> endMaintenance(Caller caller, String name);

    default Mono<Page<Device>> page(Filter filter, @Nullable Integer limit, @Nullable String cursor) {
        return list(Device.class, "device")
                .byNameFrom(
                        "list_devices(?, ?, ?, ?, ?::boolean, ?, ?, ?)",
                        Arrays.asList(
                                filter.pool(),
                                filter.matcher(),
                                filter.state(),
                                filter.health(),
                                filter.stale(),
                                filter.node()),
                        limit,
                        cursor);
    }
}
