package dev.giod.scheduler.retention;

import dev.giod.database.SqlRepository;
import org.springframework.data.r2dbc.repository.Query;
import reactor.core.publisher.Mono;

/** Each deletes one batch of what is older than its age, and gives how many rows that was. */
interface RetentionRepository extends SqlRepository {
    @Query("select drop_old_runs(:ageMillis, :mostRows)")
    Mono<Integer> dropRuns(long ageMillis, int mostRows);

    @Query("select drop_old_bindings(:ageMillis, :mostRows)")
    Mono<Integer> dropBindings(long ageMillis, int mostRows);

    @Query("select drop_old_events(:ageMillis, :mostRows)")
    Mono<Integer> dropEvents(long ageMillis, int mostRows);
}
