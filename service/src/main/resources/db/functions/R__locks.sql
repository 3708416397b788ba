-- Every change is one call of a function, so it is one transaction that no hang-up can leave open. Locks are taken in
-- this order: a node's row, the node (lock_node), pools (lock_pool), then devices, bindings and runs. All times are the
-- database's.

-- Every decision on a pool's devices and queue is made under this lock. Take several in the order of pool_lock_key.
create or replace function pool_lock_key(pool_name text) returns integer
language sql immutable as $$ select hashtext(pool_name collate "C") $$;

create or replace function lock_pool(pool_name text) returns void
language sql as $$ select pg_advisory_xact_lock(1734963044, pool_lock_key(pool_name)) $$;

-- The two steps that concern no waiter share the lock: taking a free device, and freeing one that nobody waits for.
-- Each gives it back, by undoing its block, before it calls lock_pool, or two of them would deadlock.
create or replace function share_pool(pool_name text) returns void
language sql as $$ select pg_advisory_xact_lock_shared(1734963044, pool_lock_key(pool_name)) $$;

-- Keeps a node's devices from being added to while all of them are changed. It is not the lock of the node's row, for
-- which a heartbeat would have to wait.
create or replace function lock_node(node_name text) returns void
language sql as $$ select pg_advisory_xact_lock(1734963046, hashtext(node_name collate "C")) $$;

create or replace function share_node(node_name text) returns void
language sql as $$ select pg_advisory_xact_lock_shared(1734963046, hashtext(node_name collate "C")) $$;

create or replace function lock_pools_of_node(node_name text) returns void
language plpgsql as $$
begin
    perform lock_node(node_name);
    perform lock_pool(pool) from (select distinct pool from device where node = node_name) pools
    order by pool_lock_key(pool);
end $$;

-- Locks the device's pool and returns the device as it then is, or nulls if it is gone.
create or replace function lock_device(wanted uuid) returns device
language plpgsql as $$
declare
    pool_name text := (select pool from device where id = wanted);
    d device;
begin
    perform lock_pool(pool_name);
    select * into d from device where id = wanted;
    if d.id is not null and d.pool is distinct from pool_name then
        perform refuse(503, 'device-moved', format('Device %s has just moved to another pool. Try again.', d.name));
    end if;
    return d;
end $$;

create or replace function lock_device_named(device_name text) returns device
language plpgsql as $$
declare
    d device := lock_device((select id from device where name = device_name));
begin
    if d.id is null then
        perform refuse(404, 'device-not-found', format('There is no device %s. GET /devices lists them.', device_name));
    end if;
    return d;
end $$;

-- As lock_device, for what only the device's own node may do. Any other process gets nulls.
create or replace function lock_own_device(wanted uuid, process uuid) returns device
language plpgsql as $$
declare
    d device := lock_device(wanted);
begin
    return case when exists (select from node where name = d.node and instance = process) then d end;
end $$;
