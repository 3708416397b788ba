package dev.giod.deploy.promise;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.deploy.testing.Texts;
import dev.giod.engine.channel.Status;
import dev.giod.failure.Failure;
import dev.giod.http.Problem;
import dev.giod.testing.GiodProcess;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Each error code with its HTTP status, read from every place in the service's Java and SQL that gives one. */
final class ErrorFacts {
    private static final Path SOURCES = GiodProcess.CHECKOUT.resolve("service/src/main");

    /** A call that says how to refuse, and then gives the code. */
    private static final Pattern REFUSAL = Pattern.compile(
            "(?:refuse\\((\\d{3}),|(?:Problem\\.|Failure\\.|(?<![\\w.]))of\\(\\s*(?:(\\d{3})|(?:Failure\\.)?Kind\\.(\\w+)),"
                    + "|Failure\\.(invalid|notFound|conflict|gone|unavailable)\\()\\s*([^,]+),");

    private static final Pattern UNKNOWN = Pattern.compile("Names\\.(?:unknown|id)\\(\"(\\w+)\"");
    private static final Pattern BAD_ARCHIVE = Pattern.compile("\"(archive-[a-z-]+)\"");

    /** These pass on a code that is found where it is made. */
    private static final Set<String> PASSED_ON = Set.of("code", "kind + \"-not-found\"", "e.code()");

    private ErrorFacts() {}

    static Facts find() {
        var facts = new Facts();
        Texts.filesIn(SOURCES).stream()
                .filter(file -> file.endsWith(".java") || file.contains("/R__"))
                .forEach(file -> addCodes(Texts.read(SOURCES.resolve(file)), facts));
        Stream.of(Status.values())
                .filter(status -> status != Status.OK)
                .map(status -> Problem.from(Failure.of(status, "")))
                .forEach(problem -> add(problem.code(), problem.status(), facts));
        return facts;
    }

    static void addCodes(String source, Facts facts) {
        REFUSAL.matcher(source)
                .results()
                .filter(call -> !PASSED_ON.contains(call.group(5)))
                .forEach(call -> {
                    String number = requireNonNullElse(call.group(1), requireNonNullElse(call.group(2), ""));
                    add(
                            codeIn(call.group(5), source),
                            number.isEmpty()
                                    ? statusOf(requireNonNullElse(call.group(3), call.group(4)))
                                    : Integer.parseInt(number),
                            facts);
                });
        UNKNOWN.matcher(source).results().forEach(call -> add(call.group(1) + "-not-found", 404, facts));
        BAD_ARCHIVE.matcher(source).results().forEach(code -> add(code.group(1), 422, facts));
    }

    private static int statusOf(String kind) {
        return Problem.statusOf(
                Failure.Kind.valueOf(kind.replaceAll("(?<=[a-z])[A-Z]", "_$0").toUpperCase(Locale.ROOT)));
    }

    private static String codeIn(String expression, String source) {
        Matcher constant = Pattern.compile("String " + Pattern.quote(expression) + " = (\"[^\"]*\")")
                .matcher(source);
        String literal = constant.find() ? constant.group(1) : expression;
        assertThat(literal)
                .as("an error's code, which must be a literal or a constant of its file")
                .matches("['\"][a-z0-9-]+['\"]");
        return literal.substring(1, literal.length() - 1);
    }

    private static void add(String code, int status, Facts facts) {
        facts.add(code + " comes with the status " + status);
    }
}
