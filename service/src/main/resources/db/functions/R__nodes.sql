-- Which process speaks for a node, and what happens to its devices when it is silent.

create or replace function silent_nodes() returns text[]
language sql stable as $$ select array(select name from node where not online) $$;

-- The caller holds the node's row.
create or replace function take_devices_offline(node_name text, reason text) returns void
language plpgsql as $$
begin
    perform lock_pools_of_node(node_name);
    update device set offline_reason = reason, offline_status = null where node = node_name;
end $$;

-- Gives the name to this process, and returns the node's generation.
--
-- A data directory is locked, so the same installation proves that the process before it is dead. Another one must
-- wait out the heartbeat. Even then the old process may be only frozen or cut off, and it serves its bindings until
-- they expire, so their devices stay closed until then.
create or replace function claim_node(node_name text, node_url text, claimant text, process uuid, timeout_millis bigint)
returns bigint
language plpgsql as $$
declare
    now constant timestamptz := clock_timestamp();
    before node;
    rival boolean;
begin
    insert into node (name, url, installation, instance, online, generation, stopped, timeout, started_at, last_seen_at)
    values (node_name, node_url, claimant, process, false, 0, true, '0', now, now) on conflict do nothing;
    select * into before from node where name = node_name for no key update;
    rival := before.installation <> claimant and not before.stopped;
    if rival and before.last_seen_at > now - before.timeout then
        perform refuse(409, 'node-name-taken', format(
            'The node name %s is in use by the giod at %s: set giod.node.name to another, or stop that one.',
            node_name, before.url));
    end if;
    perform take_devices_offline(node_name, format('Its node %s is starting.', node_name));
    if rival then
        -- Waits for renewals that are under way.
        perform from binding where node = node_name and holds order by parent_id nulls first for no key update;
        update device d
        set fenced_until = greatest(d.fenced_until, held.until),
            offline_reason = format('An earlier process of its node may be using it until %s.',
                to_char(held.until at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS"Z"'))
        from (select device_id, max(expires_at) as until from binding where node = node_name and holds group by 1) held
        where d.id = held.device_id and held.until > now;
    end if;
    update node
    set url = node_url, installation = claimant, instance = process, online = true, stopped = false, lost = false,
        generation = generation + 1, timeout = timeout_millis * interval '1 millisecond', started_at = now,
        last_seen_at = now
    where name = node_name;
    perform add_event('node.online', null, jsonb_build_object('url', node_url), node_name => node_name);
    return before.generation + 1;
end $$;

-- Returns the node's generation, or null if another process has taken the name. No request locks the row that it needs.
create or replace function heartbeat(process uuid) returns bigint
language plpgsql as $$
declare
    n node;
begin
    update node set last_seen_at = clock_timestamp() where instance = process and not stopped returning * into n;
    if found and not n.online then
        update node set online = true, lost = false, generation = generation + 1 where instance = process returning * into n;
        perform add_event('node.online', null, jsonb_build_object('url', n.url), node_name => n.name);
    end if;
    return n.generation;
end $$;

create or replace function take_node_offline(node_name text, reason text) returns void
language plpgsql as $$
begin
    update node set online = false where name = node_name;
    perform add_event('node.offline', null, jsonb_build_object('reason', reason), node_name => node_name);
    perform take_devices_offline(node_name, reason);
end $$;

-- The process has closed its devices.
create or replace function stop_node(process uuid) returns void
language plpgsql as $$
declare
    node_name text;
begin
    select name into node_name from node where instance = process for no key update;
    if found then
        perform take_node_offline(node_name, format('Its node %s was stopped.', node_name));
        update node set stopped = true where name = node_name;
    end if;
end $$;

-- One node a call, so that pools are locked in order. The caller says for how long it has reached the database without
-- a break: after an outage every node looks silent. Work on a node may outlast a short silence, so it counts as
-- lost only after four time-outs.
create or replace function give_up_silent_node(steady_millis bigint) returns void
language plpgsql as $$
declare
    n node;
begin
    select * into n from node
    where timeout <= steady_millis * interval '1 millisecond' and last_seen_at < clock_timestamp() - timeout
      and (online or (not lost and not stopped and last_seen_at < clock_timestamp() - 4 * timeout))
    limit 1 for no key update skip locked;
    if n.online then
        perform take_node_offline(n.name, format('Its node %s has stopped reporting.', n.name));
    elsif found then
        perform lock_pools_of_node(n.name);
        update node set lost = true where name = n.name;
    end if;
end $$;
