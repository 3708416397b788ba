package dev.giod.dashboard;

import dev.giod.testing.TestDatabase;

/** What a node that stopped three hours ago has left in the database. */
record SilentNode(TestDatabase database) implements AutoCloseable {
    static final String NAME = "rack-9";

    SilentNode {
        database.sql("""
                insert into node (name, url, installation, instance, online, generation, stopped, timeout, started_at,
                                  last_seen_at)
                values (?, 'http://127.0.0.1:1', 'gone', gen_random_uuid(), false, 1, true, '15s', now() - interval '1 day',
                        now() - interval '190 min')""", NAME);
    }

    void adopt(String device) {
        database.sql(
                "update device set node = ?, offline_reason = 'Its node is offline.' where name = ?", NAME, device);
        database.sql("update run set node = ? where device = ?", NAME, device);
    }

    void addCopiesOf(String device, int count) {
        database.sql("""
                insert into device (id, name, pool, node, driver, config, labels, description, offline_reason)
                select gen_random_uuid(), 'copy-' || lpad(n::text, 4, '0'), pool, ?, driver, config, labels, description,
                       'Its node is offline.'
                from device, generate_series(1, ?) n where name = ?""", NAME, count, device);
    }

    @Override
    public void close() {
        database.sql("delete from device where node = ?", NAME);
        database.sql("delete from node where name = ?", NAME);
    }
}
