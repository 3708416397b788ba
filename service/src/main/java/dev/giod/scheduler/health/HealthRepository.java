package dev.giod.scheduler.health;

import dev.giod.access.Caller;
import dev.giod.api.model.AcknowledgeRequest;
import dev.giod.api.model.Device;
import dev.giod.api.model.Event;
import dev.giod.api.model.Fleet;
import dev.giod.api.model.ReadingList;
import dev.giod.database.SqlRepository;
import dev.giod.engine.diagnostics.TestInfo;
import java.time.OffsetDateTime;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.data.r2dbc.repository.Query;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** What tests have said of devices, and the webhook's place among those events. */
interface HealthRepository extends SqlRepository {
    record Delivery(String messageId, Event event) {}

    @Query("select acknowledge(:caller, :device, jsonb_strip_nulls(:request))")
    Mono<Device> acknowledge(Caller caller, String device, AcknowledgeRequest request);

    @Query("select readings_json(:device, :since)")
    Mono<ReadingList> readings(String device, @Nullable OffsetDateTime since);

    @Query("select fleet_json(:mostListed)")
    Mono<Fleet> fleet(int mostListed);

    /** Finds the test of a plug-in that another node has, or that does not list its tests. */
    @Query("""
            select distinct (test -> 'number')::integer as number, test ->> 'name' as name, '' as description,
                (test -> 'destructive')::boolean as destructive
            from device, jsonb_array_elements(description -> 'tests') test
            where :nameOrNumber in (test ->> 'name', test ->> 'number')""")
    Flux<TestInfo> testsOfDevices(String nameOrNumber);

    /** No other process gets a delivery until this one has ended it, or the time is up. */
    @Query("select take_webhook_turn(:process, :millis)")
    Mono<Delivery> takeDelivery(UUID process, long millis);

    @Query("select end_webhook_turn(:process, :eventId, :delivered)")
    Mono<Void> endDelivery(UUID process, long eventId, boolean delivered);
}
