package dev.giod.testing;

import java.util.LinkedHashMap;
import java.util.Map;

/** The settings that every test node starts from, in this JVM or as a process. */
final class TestSettings {
    private TestSettings() {}

    /** @param overrides each is {@code name=value} */
    static Map<String, String> of(TestDatabase database, String... overrides) {
        var settings = new LinkedHashMap<String, String>();
        settings.put("server.port", Integer.toString(Scratch.freePort()));
        settings.put("giod.data-dir", Scratch.folder("data").toString());
        settings.put("giod.node.name", Scratch.name("node"));
        settings.put("giod.admin-token", Api.ADMIN_TOKEN);
        settings.put("giod.allowed-paths", Scratch.allowedFolder() + "/**,/dev/loop*,/dev/pts/*");
        settings.put("giod.allowed-hosts", "127.0.0.1:*");
        settings.put("giod.images.allowed-urls", "http://127.0.0.1:*/allowed/**");
        settings.put("giod.images.min-free-space", "64MB");
        settings.put("giod.programs.relay", TestBoard.PROGRAM.toString());
        // A loaded machine must not look like an outage. Tests of outages set their own.
        settings.put("giod.database.timeout", "30s");
        settings.put("giod.forwarding.timeout", "60s");
        settings.put("spring.lifecycle.timeout-per-shutdown-phase", "5s");
        if (database != null) {
            settings.putAll(database.settings());
        }
        override(settings, overrides);
        return settings;
    }

    static void override(Map<String, String> settings, String... overrides) {
        for (String override : overrides) {
            String[] parts = override.split("=", 2);
            settings.put(parts[0], parts[1]);
        }
    }
}
