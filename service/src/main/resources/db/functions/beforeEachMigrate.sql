-- Flyway runs this before each migration, in the one transaction of the whole upgrade.

-- Files are applied by name, and a function may call one from a later file.
set local check_function_bodies = off;

-- Older nodes go on working during an upgrade. Taking every table at once keeps them from deadlocking with it, and from
-- running half old and half new functions. Each try is short, since calls queue up behind it.
do $$
declare
    tables constant text := (
        select string_agg(oid::regclass::text, ', ' order by relname) from pg_class
        where relnamespace = (select oid from pg_namespace where nspname = current_schema()) and relkind = 'r'
          and relname <> 'flyway_schema_history' and pg_has_role(relowner, 'usage'));
    patience constant text := current_setting('lock_timeout');
    tries constant integer := 100;
begin
    if tables is null then
        return;
    end if;
    for try in 1..tries loop
        begin
            perform set_config('lock_timeout', (20 + 5 * try)::text, true);
            execute 'lock table ' || tables;
            exit;
        exception when lock_not_available or deadlock_detected then
            if try = tries then
                raise;
            end if;
            perform pg_sleep(0.05);
        end;
    end loop;
    perform set_config('lock_timeout', patience, true);
end $$;
