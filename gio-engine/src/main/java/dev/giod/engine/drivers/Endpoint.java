package dev.giod.engine.drivers;

import dev.giod.engine.driver.Config;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A host and port, with the host in its one plain spelling. The allow-list sees that spelling and the resolver gets it
 * too, so no other way of writing an address, such as {@code 127.1} or {@code 010.0.0.1}, can mean one thing to the
 * first and another to the second.
 */
public record Endpoint(String host, int port) {
    private static final int MAX_NAME_LENGTH = 253;
    private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final Pattern IPV4 = Pattern.compile(OCTET + "(?:\\." + OCTET + "){3}");
    private static final Pattern IPV6 = Pattern.compile("[0-9a-f]*:[0-9a-f:.]*");
    /** A last label that is a number, decimal or hex, makes resolvers read the whole as an address. */
    private static final Pattern NAME =
            Pattern.compile("(?:[a-z0-9_-]{1,63}\\.)*(?!(?:\\d+|0x[0-9a-f]*)$)[a-z0-9_-]{1,63}");

    public static Endpoint of(Config config) {
        return of(config, "host", config.text("host"), (int) config.number("port", 1, 65_535));
    }

    /** A refusal names that key of the config. */
    public static Endpoint of(Config config, String key, String host, int port) {
        return new Endpoint(plainHost(config, key, host), port);
    }

    private static String plainHost(Config config, String key, String written) {
        String host = written.toLowerCase(Locale.ROOT);
        if (host.length() <= MAX_NAME_LENGTH) {
            if (IPV4.matcher(host).matches() || NAME.matcher(host).matches()) {
                return host;
            }
            String bare = host.startsWith("[") && host.endsWith("]") ? host.substring(1, host.length() - 1) : host;
            if (IPV6.matcher(bare).matches()) {
                try {
                    // In brackets it is only parsed, never looked up. An IPv4 address in IPv6 form comes out as IPv4.
                    return InetAddress.getByName("[" + bare + "]").getHostAddress();
                } catch (UnknownHostException e) {
                    throw config.refuse(key, "is not an IPv6 address; the port goes in config.port");
                }
            }
        }
        throw config.refuse(
                key, "must be a host name, an IPv4 address as four plain numbers, or an IPv6 address, with no port");
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
