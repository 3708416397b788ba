package dev.giod.agent.flash;

import static java.util.Objects.requireNonNullElse;

import dev.giod.api.model.FlashRequest;
import dev.giod.home.DataDirectory;
import dev.giod.image.ImageUrl;
import java.io.File;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/**
 * Keeps the user, password and query of a flash's URLs out of the database. The flash needs them again after a restart,
 * so until it ends they are in a file that only this node can read. Calls block.
 */
@Component
final class SecretUrls {
    private static final String FOLDER = "flashes";
    private static final Logger log = LoggerFactory.getLogger(SecretUrls.class);

    private final DataDirectory home;
    private final JsonMapper json = JsonMapper.shared();

    SecretUrls(DataDirectory home) {
        this.home = home;
    }

    /** Returns the request as it may be stored. */
    FlashRequest hide(UUID id, FlashRequest request) {
        FlashRequest shown = json.readValue(json.writeValueAsString(request), FlashRequest.class);
        shown.url(withoutSecrets(request.getUrl())).bmapUrl(withoutSecrets(request.getBmapUrl()));
        if (!shown.equals(request)) {
            File folder = home.path().resolve(FOLDER).toFile();
            if (folder.mkdir() || folder.isDirectory()) {
                home.write(FOLDER + "/" + id, json.writeValueAsString(request));
            }
        }
        return shown;
    }

    FlashRequest restore(UUID id, FlashRequest stored) {
        return home.read(FOLDER + "/" + id)
                .map(text -> json.readValue(text, FlashRequest.class))
                .orElse(stored);
    }

    void forget(UUID id) {
        delete(home.path().resolve(FOLDER).resolve(id.toString()).toFile());
    }

    /** Deletes what a crash has left of other flashes. */
    void keepOnly(Predicate<String> ids) {
        for (File file : requireNonNullElse(home.path().resolve(FOLDER).toFile().listFiles(), new File[0])) {
            if (!ids.test(file.getName().replace(".new", ""))) {
                delete(file);
            }
        }
    }

    private static void delete(File file) {
        if (!file.delete() && file.exists()) {
            log.warn("The file {} is no longer needed, and cannot be deleted.", file);
        }
    }

    private static @Nullable String withoutSecrets(@Nullable String url) {
        return url == null ? null : ImageUrl.parse(url).orElseThrow().toString();
    }
}
