package dev.giod.engine.region;

import dev.giod.engine.driver.Driver;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the secrets in one driver's configs. A reference counts only under a key that takes a secret, since a driver
 * shows the values of its other keys, in forms that nobody could hide again.
 */
final class SecretKeys {
    private static final String REFERENCE = "secret";
    private static final Pattern SECRET_KEY =
            Pattern.compile("(?i)pass|pwd?|.*(password|passwd|passphrase|secret|token|community|credentials?"
                    + "|(api|access|auth|priv|private|secret)[-_]?key)");
    private static final Pattern URL_KEY = Pattern.compile("(?i).*ur[il]");
    private static final Pattern URL_WITH_PASSWORD = Pattern.compile("://[^/@:]*:([^/]+)@");

    private final Set<String> declared;

    SecretKeys(Driver driver) {
        declared = driver.secretKeys();
    }

    /** The config with a reference in place of each secret that is written out in it. */
    Map<String, Object> withReferences(Map<String, ?> config, UnaryOperator<String> nameOfSecret) {
        return replaceIn(
                config, (key, name) -> Map.of(REFERENCE, name), text -> Map.of(REFERENCE, nameOfSecret.apply(text)));
    }

    /** The config with each reference's text in its place. The redactor learns of every secret. */
    Map<String, Object> resolved(Map<String, ?> config, SecretFiles files, Redactor redactor) {
        UnaryOperator<String> noted = text -> {
            redactor.add(text);
            URL_WITH_PASSWORD.matcher(text).results().forEach(url -> redactor.add(url.group(1)));
            return text;
        };
        return replaceIn(config, (key, name) -> noted.apply(files.read(key, name)), noted::apply);
    }

    private Map<String, Object> replaceIn(
            Map<?, ?> values, BiFunction<String, String, Object> ofReference, Function<String, Object> ofText) {
        var replaced = new LinkedHashMap<String, Object>();
        values.forEach(
                (key, value) -> replaced.put(key.toString(), replace(key.toString(), value, ofReference, ofText)));
        return replaced;
    }

    private @Nullable Object replace(
            String key,
            @Nullable Object value,
            BiFunction<String, String, Object> ofReference,
            Function<String, Object> ofText) {
        boolean isSecret = declared.contains(key) || SECRET_KEY.matcher(key).matches();
        boolean isUrl = URL_KEY.matcher(key).matches();
        if (value instanceof Map<?, ?> inner) {
            return (isSecret || isUrl) && inner.size() == 1 && inner.get(REFERENCE) instanceof String name
                    ? ofReference.apply(key, name)
                    : replaceIn(inner, ofReference, ofText);
        }
        if (value instanceof List<?> items) {
            var replaced = new ArrayList<@Nullable Object>();
            items.forEach(item -> replaced.add(replace(key, item, ofReference, ofText)));
            return replaced;
        }
        if (value instanceof String text
                && !text.isEmpty()
                && (isSecret || (isUrl && URL_WITH_PASSWORD.matcher(text).find()))) {
            return ofText.apply(text);
        }
        return value;
    }
}
