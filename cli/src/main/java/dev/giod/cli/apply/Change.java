package dev.giod.cli.apply;

import dev.giod.cli.api.DevicesApi;
import dev.giod.cli.api.PoolsApi;
import dev.giod.cli.client.ApiCall;
import dev.giod.cli.client.Model;
import dev.giod.cli.model.DeviceRequest;
import dev.giod.cli.model.PoolRequest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One pool or device of the file, beside what the service has under that name.
 *
 * @param wanted the body of its PUT
 * @param before the body that would put back what is there now, or null if it is new
 */
record Change(
        Kind kind,
        int line,
        String name,
        Map<String, Object> wanted,
        @Nullable Map<String, Object> before) {
    enum Kind {
        POOL("pool", "cleanup", "defaultTtlSeconds", "maxHoldSeconds", "healthChecks"),
        DEVICE("device", "driver", "config", "pool", "labels", "node");

        private final String word;

        @SuppressWarnings("ImmutableEnumChecker")
        private final List<String> settable;

        Kind(String word, String... settable) {
            this.word = word;
            this.settable = List.of(settable);
        }

        /** The part of an answer that a PUT sets. */
        Map<String, Object> settingsOf(Model document) {
            var settings = new LinkedHashMap<>(document.fields());
            settings.keySet().retainAll(settable);
            return settings;
        }
    }

    ApiCall<?> put(Map<String, Object> body, boolean dryRun) {
        return kind == Kind.POOL
                ? PoolsApi.putPool(name)
                        .body(Model.fill(new PoolRequest(), body))
                        .dryRun(dryRun)
                : DevicesApi.putDevice(name)
                        .body(Model.fill(new DeviceRequest(), body))
                        .dryRun(dryRun);
    }

    ApiCall<?> delete() {
        return kind == Kind.POOL ? PoolsApi.deletePool(name) : DevicesApi.deleteDevice(name);
    }

    boolean isNew() {
        return before == null;
    }

    String subject() {
        return kind.word + " " + name;
    }
}
