package dev.giod.cli.connect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.giod.cli.client.ServiceUrl;
import dev.giod.cli.exit.ExitStatus;
import dev.giod.cli.exit.Failure;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A service and the token for it. A token that is kept beside a URL, in the config file or in a data directory, goes to
 * that URL alone.
 */
public final class Access {
    private static final String DEFAULT_URL = "http://127.0.0.1:8080";
    private static final int MAX_TOKEN_BYTES = 32 << 10;
    /** Set for the command of {@code run} where the token is kept beside a URL, so that a gioctl there honours that. */
    private static final String TOKEN_URL = "GIOD_TOKEN_URL";

    /** What the command line gave. */
    record Flags(
            @Nullable String url,
            @Nullable String tokenFile,
            @Nullable String config,
            @Nullable String dataDirectory,
            @Nullable String caFile) {}

    private final Map<String, String> environment;
    private final File configFile;
    private final Map<String, String> config;
    private final LocalService local;
    private final @Nullable String caFile;
    private ServiceUrl endpoint;
    private boolean tokenIsTied;
    private final String token;

    Access(Flags flags, Map<String, String> environment) {
        this.environment = environment;
        String named = first(flags.config(), environment.get("GIOD_CONFIG"));
        configFile = named != null ? new File(named) : inHome("XDG_CONFIG_HOME", ".config", "giod/gioctl.yaml");
        config = named != null || configFile.exists() ? ConfigFile.read(configFile) : Map.of();
        String data = first(flags.dataDirectory(), environment.get("GIOD_DATA_DIR"));
        local = new LocalService(data != null ? expand(data) : inHome("XDG_DATA_HOME", ".local/share", "giod"));
        caFile = first(first(flags.caFile(), environment.get("GIOD_CA_FILE")), configuredCaFile());
        ServiceUrl running = local.endpoint();
        endpoint = chooseEndpoint(flags, running);
        token = sendable(chooseToken(flags, running));
    }

    ServiceUrl endpoint() {
        return endpoint;
    }

    String token() {
        return token;
    }

    @Nullable
    String caFile() {
        return caFile;
    }

    /** Lets another program make the same calls. */
    public Map<String, String> forCommand() {
        var variables = new HashMap<>(Map.of("GIOD_URL", endpoint.url(), "GIOD_TOKEN", token));
        variables.put(TOKEN_URL, tokenIsTied ? endpoint.url() : "");
        if (caFile != null) {
            variables.put("GIOD_CA_FILE", new File(caFile).getAbsolutePath());
        }
        return variables;
    }

    private ServiceUrl chooseEndpoint(Flags flags, @Nullable ServiceUrl running) {
        if (flags.url() != null) {
            return ServiceUrl.parse(flags.url(), "--url");
        }
        // To name a data directory on the command line is to ask for its service.
        if (flags.dataDirectory() == null) {
            String variable = first(environment.get("GIOD_URL"), null);
            ServiceUrl named = variable != null ? ServiceUrl.parse(variable, "GIOD_URL") : configuredEndpoint();
            if (named != null) {
                return named;
            }
        }
        if (running != null) {
            return running;
        }
        if (flags.dataDirectory() == null && first(flags.tokenFile(), environment.get("GIOD_TOKEN")) != null) {
            return ServiceUrl.parse(DEFAULT_URL, "The default");
        }
        throw new Failure(
                ExitStatus.UNAVAILABLE,
                "No giod runs in the data directory " + local.dataDirectory()
                        + ": start one, or set GIOD_URL and GIOD_TOKEN.");
    }

    private String chooseToken(Flags flags, @Nullable ServiceUrl running) {
        if (flags.tokenFile() != null) {
            return readToken(flags.tokenFile());
        }
        String variable = first(environment.get("GIOD_TOKEN"), null);
        String tiedTo = first(environment.get(TOKEN_URL), null);
        tokenIsTied = tiedTo != null;
        if (variable != null && (tiedTo == null || settleOn(ServiceUrl.parse(tiedTo, TOKEN_URL)))) {
            return variable;
        }
        tokenIsTied = true;
        String configured = first(config.get("token"), null);
        ServiceUrl beside = configuredEndpoint();
        if (configured != null && settleOn(beside != null ? beside : running)) {
            return configured;
        }
        String admin = settleOn(running) ? local.token() : null;
        if (admin == null) {
            String advice = "set GIOD_TOKEN" + (tiedTo == null ? "" : " and unset " + TOKEN_URL);
            throw new Failure(
                    ExitStatus.DENIED,
                    "There is no token for " + endpoint.url() + ": " + advice + ", or put url and token in "
                            + configFile + ".");
        }
        return admin;
    }

    /** Whether that is the chosen service. If so its spelling is taken, since localhost may be another address too. */
    private boolean settleOn(@Nullable ServiceUrl owner) {
        if (owner == null || !(owner.url().equals(endpoint.url()) || isLocalhostFor(owner))) {
            return false;
        }
        endpoint = owner;
        return true;
    }

    private boolean isLocalhostFor(ServiceUrl owner) {
        return !owner.secure() && owner.url().equals(endpoint.url().replace("//localhost:", "//127.0.0.1:"));
    }

    private @Nullable ServiceUrl configuredEndpoint() {
        String url = first(config.get("url"), null);
        return url == null ? null : ServiceUrl.parse(url, "The url in " + configFile);
    }

    private @Nullable String configuredCaFile() {
        String name = first(config.get("caFile"), null);
        return name == null
                ? null
                : configFile.toPath().resolveSibling(expand(name).toPath()).toString();
    }

    private static String readToken(String fileName) {
        try (var in = new FileInputStream(fileName)) {
            return new String(in.readNBytes(MAX_TOKEN_BYTES), UTF_8);
        } catch (IOException e) {
            // The name is left out, in case it is the token itself.
            throw Failure.ofFile("read the file of --token-file", e);
        }
    }

    private static String sendable(String given) {
        String token = given.strip();
        boolean printable = !token.isEmpty();
        for (int i = 0; i < token.length(); i++) {
            printable &= token.charAt(i) > ' ' && token.charAt(i) <= '~';
        }
        if (!printable) {
            throw Failure.badInput("The token is empty, or has a space or a character outside ASCII: copy it again.");
        }
        return token;
    }

    private File inHome(String variable, String usual, String name) {
        String base = first(environment.get(variable), null);
        return new File(base != null ? new File(base) : expand("~/" + usual), name);
    }

    /** A shell leaves the tilde of --data-dir=~/lab as it is. */
    private File expand(String path) {
        String home = first(environment.get("HOME"), System.getProperty("user.home"));
        return path.startsWith("~/") ? new File(home, path.substring(2)) : new File(path);
    }

    /** An empty value counts as none. */
    private static @Nullable String first(@Nullable String one, @Nullable String other) {
        return one != null && !one.isEmpty() ? one : other != null && !other.isEmpty() ? other : null;
    }
}
