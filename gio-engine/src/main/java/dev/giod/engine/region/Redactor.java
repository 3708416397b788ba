package dev.giod.engine.region;

import dev.giod.engine.diagnostics.TestReport;
import dev.giod.engine.driver.OpenException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import org.jspecify.annotations.Nullable;

/** Takes one device's secrets out of what its driver says, since a driver or its library may quote them. */
final class Redactor {
    private static final String HIDDEN = "(hidden)";

    /** The longest first, since one may hold another. */
    private final Set<String> secrets = new ConcurrentSkipListSet<>(
            Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder()));

    void add(String secret) {
        secrets.add(secret);
    }

    String text(String said) {
        if (said.isEmpty()) {
            return said;
        }
        String clean = said;
        for (String secret : secrets) {
            clean = clean.replace(secret, HIDDEN);
        }
        return clean;
    }

    Condition condition(Condition said) {
        return new Condition(said.state(), said.status(), text(said.reason()));
    }

    OpenException refusal(OpenException said) {
        return said.openAs().isEmpty() && reveals(said)
                ? new OpenException(said.reason(), text(Failures.messageOf(said)))
                : said;
    }

    /** What may be logged in a failure's place. */
    Throwable failure(Throwable said) {
        return reveals(said) ? new IllegalStateException(text(traceOf(said))) : said;
    }

    TestReport report(TestReport said) {
        return secrets.isEmpty()
                ? said
                : new TestReport(
                        said.verdict(),
                        text(said.message()),
                        said.warnings().stream().map(this::text).toList(),
                        values(said.measurements()));
    }

    private Map<String, Object> values(Map<?, ?> said) {
        var clean = new LinkedHashMap<String, Object>();
        said.forEach((key, value) -> clean.put(String.valueOf(key), value(value)));
        return clean;
    }

    private @Nullable Object value(@Nullable Object said) {
        if (said instanceof Map<?, ?> inner) {
            return values(inner);
        }
        if (said instanceof List<?> items) {
            return items.stream().map(this::value).toList();
        }
        return said instanceof String words ? text(words) : said;
    }

    private boolean reveals(Throwable said) {
        return !secrets.isEmpty() && secrets.stream().anyMatch(traceOf(said)::contains);
    }

    private static String traceOf(Throwable failure) {
        var trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        return trace.toString();
    }
}
