package dev.giod.faults;

import dev.giod.testing.Lab;
import dev.giod.testing.Scratch;
import dev.giod.testing.TestDatabase;

/**
 * Holds a transaction of giod's at its commit, so that a test can kill the node at that very step, and then decide
 * whether the step was stored. It is a trigger that the test adds, and needs no hook in the product.
 */
record Trap(TestDatabase database, String name) {
    private static final String SET_UP = """
            create schema if not exists trap;
            create table if not exists trap.armed (name text);
            create or replace function trap.hold() returns trigger language plpgsql as $$
            begin
                perform set_config('application_name', tg_name, true);
                while exists (select from trap.armed where name = tg_name) loop
                    perform pg_sleep(0.1);
                end loop;
                return null;
            end $$
            """;
    private static final String CAUGHT = " from pg_stat_activity where application_name = ?";

    /** @param change such as {@code update on device}, which the condition sees as {@code old} and {@code new} */
    static Trap set(TestDatabase database, String change, String condition) {
        String name = Scratch.name("trap");
        database.sql("""
                %s;
                insert into trap.armed values ('%s');
                create constraint trigger "%2$s" after %s initially deferred for each row when (%s)
                execute function trap.hold()
                """.formatted(SET_UP, name, change, condition));
        return new Trap(database, name);
    }

    /** The same trap, after its server has moved to another port. */
    Trap in(TestDatabase moved) {
        return new Trap(moved, name);
    }

    boolean isSprung() {
        return !database.sql("select pid" + CAUGHT, name).isEmpty();
    }

    /** Lets the transaction commit, with nobody left to hear of it. */
    void commit() {
        database.sql("delete from trap.armed where name = ?", name);
        Lab.eventually().until(() -> !isSprung());
    }

    /** Ends the transaction as if its commit had never been sent. */
    void rollBack() {
        database.sql("select pg_terminate_backend(pid, 60000)" + CAUGHT, name);
        commit();
    }
}
