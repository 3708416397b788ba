package dev.giod.scheduler.binding;

import dev.giod.access.Caller;
import dev.giod.api.BindingsApi;
import dev.giod.api.model.Binding;
import dev.giod.api.model.BindingList;
import dev.giod.api.model.BindingRequest;
import dev.giod.api.model.BindingState;
import dev.giod.naming.Names;
import java.net.URI;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

@RestController
final class BindingsController implements BindingsApi {

    private final Grants grants;
    private final BindingService bindings;

    BindingsController(Grants grants, BindingService bindings) {

        this.grants = grants;
        this.bindings = bindings;
    }

    @Override
    public Mono<ResponseEntity<Binding>> createBinding(Mono<BindingRequest> body, @Nullable String idempotencyKey) {
        return body.flatMap(
                        request -> Caller.current().flatMap(caller -> grants.request(caller, request, idempotencyKey)))
                .map(binding -> ResponseEntity.status(
                                binding.getState() == BindingState.QUEUED ? HttpStatus.ACCEPTED : HttpStatus.CREATED)
                        .location(URI.create("/api/v1/bindings/" + binding.getId()))
                        .body(binding));
    }

    @Override
    public Mono<ResponseEntity<Binding>> getBinding(String id, Integer waitSeconds) {
        return Caller.current()
                .flatMap(caller -> bindings.await(caller, Names.id("binding", id), Duration.ofSeconds(waitSeconds)))
                .map(ResponseEntity::ok);
    }

    @Override
    public Mono<ResponseEntity<Binding>> renewBinding(String id) {
        return Caller.current()
                .flatMap(caller -> bindings.renew(caller, Names.id("binding", id)))
                .map(ResponseEntity::ok);
    }

    @Override
    public Mono<ResponseEntity<Void>> deleteBinding(String id) {
        return Caller.current()
                .flatMap(caller -> bindings.release(caller, Names.id("binding", id)))
                .thenReturn(ResponseEntity.noContent().build());
    }

    @Override
    public Mono<ResponseEntity<BindingList>> listBindings(
            @Nullable BindingState state,
            @Nullable String device,
            @Nullable String pool,
            @Nullable String node,
            @Nullable String holder,
            @Nullable Integer limit,
            @Nullable String cursor) {
        return bindings.list(new BindingRepository.Filter(state, device, pool, node, holder), limit, cursor)
                .map(page -> ResponseEntity.ok(new BindingList(page.items()).next(page.next())));
    }
}
