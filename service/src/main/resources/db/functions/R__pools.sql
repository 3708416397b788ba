-- Pools. A put returns {created, document}.

create or replace function put_pool(caller jsonb, pool_name text, asked jsonb) returns jsonb
language plpgsql as $$
declare
    before pool;
    after pool;
begin
    perform act_as(caller), check_scope(caller, pool_name), lock_pool(pool_name);
    select * into before from pool where name = pool_name;
    insert into pool (name, cleanup, default_ttl_seconds, max_hold_seconds, health_checks)
    values (pool_name, coalesce(asked ->> 'cleanup', 'none'), coalesce((asked -> 'defaultTtlSeconds')::integer, 300),
            (asked -> 'maxHoldSeconds')::integer, coalesce(asked -> 'healthChecks', '[]'))
    on conflict (name) do update
    set cleanup = excluded.cleanup, default_ttl_seconds = excluded.default_ttl_seconds,
        max_hold_seconds = excluded.max_hold_seconds, health_checks = excluded.health_checks
    returning * into after;
    if after is distinct from before then
        perform add_event(case when before.name is null then 'pool.created' else 'pool.updated' end, null, asked, pool_name);
    end if;
    return jsonb_build_object('created', before.name is null, 'document', pool_json(after));
end $$;

create or replace function delete_pool(caller jsonb, pool_name text) returns void
language plpgsql as $$
declare
    device_count bigint;
begin
    perform act_as(caller), check_scope(caller, pool_name), lock_pool(pool_name);
    select count(*) into device_count from device where pool = pool_name;
    if device_count > 0 then
        perform refuse(409, 'pool-not-empty', format('The pool %s still has devices: %s%s. Delete or move them first.',
            pool_name,
            (select string_agg(name, ', ') from (select name from device where pool = pool_name order by name limit 5) few),
            case when device_count > 5 then format(' and %s more', device_count - 5) end));
    end if;
    delete from pool where name = pool_name;
    if not found then
        perform refuse(404, 'pool-not-found', format('There is no pool %s. GET /pools lists them.', pool_name));
    end if;
    perform add_event('pool.deleted', null, '{}', pool_name);
end $$;

create or replace function ensure_pool(pool_name text) returns void
language plpgsql as $$
begin
    insert into pool (name) values (pool_name) on conflict do nothing;
    if found then
        perform add_event('pool.created', null, '{}', pool_name);
    end if;
end $$;
