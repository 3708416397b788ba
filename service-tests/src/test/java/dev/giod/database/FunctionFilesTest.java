package dev.giod.database;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.GiodProcess;
import dev.giod.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;

/** Functions are source: each stands in one repeatable migration, and is edited there. */
class FunctionFilesTest {
    private static final Path FOLDER = GiodProcess.CHECKOUT.resolve("service/src/main/resources/db");
    private static final int LAST_VERSION_WITH_FUNCTIONS = 14;
    private static final Pattern DEFINED = Pattern.compile("(?m)^create or replace (?:function|trigger) (\\w+)");
    private static final String ROUTINES = """
            select pg_get_functiondef(oid) from pg_proc where pronamespace = 'public'::regnamespace
            union all select pg_get_triggerdef(oid) from pg_trigger where not tgisinternal order by 1""";

    @Test
    void newVersionedMigrationsHoldOnlyTablesIndexesAndData() throws IOException {
        List<Path> later = filesIn("migration").stream()
                .filter(file -> Integer.parseInt(file.getFileName().toString().split("V|__", -1)[1])
                        > LAST_VERSION_WITH_FUNCTIONS)
                .toList();

        assertThat(later)
                .isNotEmpty()
                .allSatisfy(
                        file -> assertThat(codeOf(file).split(";"))
                                .as("%s", file)
                                .filteredOn(statement -> !statement.isBlank())
                                .allMatch(
                                        statement -> statement
                                                .strip()
                                                .matches(
                                                        "(?s)((create|alter|drop) (unique )?(table|index)|insert into|update|delete from) .*")));
    }

    @Test
    void aFreshAndAnUpgradedDatabaseHaveExactlyTheFunctionsOfTheFiles() throws IOException {
        TestDatabase fresh = TestDatabase.empty();
        TestDatabase upgraded = TestDatabase.empty();
        Flyway.configure()
                .dataSource(addressOf(upgraded).dataSource())
                .placeholderReplacement(false)
                .target(Integer.toString(LAST_VERSION_WITH_FUNCTIONS))
                .load()
                .migrate();
        List<String> released = upgraded.sql(ROUTINES);

        Migrations.apply(addressOf(fresh));
        Migrations.apply(addressOf(upgraded));

        assertThat(upgraded.sql(ROUTINES)).isEqualTo(fresh.sql(ROUTINES)).isNotEqualTo(released);
        assertThat(upgraded.sql("select proname from pg_proc where pronamespace = 'public'::regnamespace"
                        + " union all select tgname from pg_trigger where not tgisinternal"))
                .as("one that is renamed, or has other arguments, needs a 'drop function if exists' of the old")
                .containsExactlyInAnyOrderElementsOf(definedIn(filesIn("functions")));
    }

    @Test
    void whatDecidesWhoHoldsADeviceCallsNothingOfRunsAndHealthAndReadsNoneOfTheirTables() throws IOException {
        List<String> uses = definedIn(functionFiles("runs", "health", "health_checks"));
        String call = "\\b(" + String.join("|", uses) + ")\\(";
        String table = "\\b(from|join|update|into) (run|verdict|scheduled_check|health_tally)\\b";

        assertThat(functionFiles(
                        "access",
                        "locks",
                        "events",
                        "pools",
                        "devices",
                        "device_states",
                        "nodes",
                        "queue",
                        "bindings",
                        "renewals",
                        "board_members",
                        "board_bindings",
                        "fence"))
                .allSatisfy(file -> assertThat(codeOf(file))
                        .as("%s", file)
                        .doesNotContainPattern(call)
                        .doesNotContainPattern(table));
        assertThat(codeOf(functionFiles("documents").get(0)))
                .doesNotContainPattern("\\b(insert|update|delete|perform)\\b");
    }

    private static DatabaseAddress addressOf(TestDatabase database) {
        return DatabaseAddress.of(database.settings().get("spring.r2dbc.url"), database.user(), database.password());
    }

    private static List<Path> functionFiles(String... features) {
        return Stream.of(features)
                .map(feature -> FOLDER.resolve("functions/R__" + feature + ".sql"))
                .toList();
    }

    private static List<Path> filesIn(String folder) throws IOException {
        try (Stream<Path> files = Files.list(FOLDER.resolve(folder))) {
            return files.toList();
        }
    }

    private static List<String> definedIn(List<Path> files) throws IOException {
        var names = new ArrayList<String>();
        for (Path file : files) {
            DEFINED.matcher(codeOf(file)).results().forEach(found -> names.add(found.group(1)));
        }
        return names;
    }

    private static String codeOf(Path file) throws IOException {
        return Files.readString(file).replaceAll("--.*|'[^'\\n]*'", "");
    }
}
