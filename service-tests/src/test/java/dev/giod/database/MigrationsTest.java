package dev.giod.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.giod.start.StartRefused;
import dev.giod.testing.TestDatabase;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MigrationsTest {
    private final TestDatabase database = TestDatabase.empty();
    private final String url = database.settings().get("spring.r2dbc.url");
    private final DatabaseAddress address = DatabaseAddress.of(url, database.user(), database.password());

    @Test
    void leavesTheDatabaseOfANewerVersionAsItIs() {
        Migrations.apply(address);
        database.sql(
                "insert into flyway_schema_history values (999, '999', 'later', 'SQL', 'V999__later.sql', 0, 'giod', now(), 0, true)");
        var history = database.sql("select h::text from flyway_schema_history h");

        assertThatThrownBy(() -> Migrations.apply(address))
                .isInstanceOf(StartRefused.class)
                .hasMessageContaining("newer giod");
        assertThat(database.sql("select h::text from flyway_schema_history h")).isEqualTo(history);
    }

    @Test
    void anUpgradeThatLosesItsConnectionAtTheLastMomentChangesNothingAndCanBeRepeated() {
        Flyway.configure()
                .dataSource(address.dataSource())
                .placeholderReplacement(false)
                .target("1")
                .load()
                .migrate();
        database.sql("""
                create function die() returns trigger language plpgsql
                as $$ begin perform pg_terminate_backend(pg_backend_pid()), pg_sleep(60); return null; end $$;
                create constraint trigger die after insert on flyway_schema_history initially deferred
                for each row when (new.version = '3') execute function die()
                """);

        assertThatThrownBy(() -> Migrations.apply(address)).hasMessageContaining("start giod again");

        assertThat(database.sql("select version from flyway_schema_history")).containsExactly("1");
        database.sql("drop function die cascade");
        Migrations.apply(address);
    }

    @Test
    void leavesAnotherApplicationsDatabaseAsItIs() {
        database.sql("create table invoice (id integer)");

        assertThatThrownBy(() -> Migrations.apply(address)).hasMessageContaining("a database of its own");
        assertThat(database.sql("select tablename from pg_tables where schemaname = 'public'"))
                .containsExactly("invoice");
    }

    @Test
    void refusesAServerOlderThanFifteen() {
        Migrations.checkVersion(15, address);

        assertThatThrownBy(() -> Migrations.checkVersion(14, address)).hasMessageContaining("needs 15 or later");
    }

    @Test
    void takesTheUserAndThePasswordFromAPooledUrl() {
        String withUser =
                url.replace("postgresql://", "pool:postgresql://" + database.user() + ":" + database.password() + "@");

        Migrations.apply(DatabaseAddress.of(withUser, null, null));

        assertThat(database.sql("select count(*) from token")).containsExactly("0");
    }

    @Test
    void saysWhyItCannotLogInAndKeepsThePasswordToItself() {
        assertThatThrownBy(() -> Migrations.apply(DatabaseAddress.of(url, database.user(), "not-the-secret")))
                .hasMessageContaining("password authentication failed")
                .hasMessageNotContaining("not-the-secret");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sslMode=require", "sslmode=require", "ssl=true"})
    void neverFallsBackToPlainTextWhenTlsWasAskedFor(String option) {
        assertThatThrownBy(() ->
                        Migrations.apply(DatabaseAddress.of(url + "?" + option, database.user(), database.password())))
                .hasMessageContaining("does not support SSL");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "jdbc:postgresql://127.0.0.1/giod",
                "r2dbc:mysql://127.0.0.1/giod",
                "r2dbc:postgresql://127.0.0.1",
                "giod"
            })
    void showsTheFormOfTheUrl(String wrong) {
        assertThatThrownBy(() -> DatabaseAddress.of(wrong, "giod", ""))
                .hasMessageContaining("r2dbc:postgresql://HOST:5432/DATABASE");
    }
}
