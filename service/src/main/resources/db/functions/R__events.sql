-- Storing events, and telling nodes of changes.

-- A hint to every node, sent at the commit. It can be lost, so whoever listens also polls.
create or replace function notify_nodes(topic text, subject text) returns void
language sql as $$ select pg_notify('giod', topic || ' ' || subject) $$;

-- NOTIFY makes all commits that use it wait for each other. So a node that will look at its own device right after
-- the call says so, and wake_node then leaves it out.
create or replace function look_after_call(node_name text) returns text
language sql as $$ select set_config('giod.awake', node_name, true) $$;

create or replace function wake_node(node_name text, device_id uuid) returns void
language plpgsql as $$
begin
    if node_name is distinct from current_setting('giod.awake', true) then
        perform notify_nodes('device', device_id::text);
    end if;
end $$;

-- With a null actor, it is the one that act_as named, else giod.
create or replace function add_event(
    event_type text, event_actor text, event_details jsonb, pool_name text default null, device_name text default null,
    node_name text default null, binding_id uuid default null, run_id uuid default null) returns void
language plpgsql as $$
begin
    insert into new_event (type, actor, details, pool, device, node, binding, run)
    values (event_type, coalesce(event_actor, nullif(current_setting('giod.actor', true), ''), 'giod'),
            jsonb_strip_nulls(event_details), pool_name, device_name, node_name, binding_id, run_id);
end $$;

-- Numbers the events that are committed, and returns the last number. A sequence's values commit out of order, so a
-- reader of "all after N" could skip one. Positions are given one batch at a time, to visible rows only, so none can
-- appear behind a reader.
create or replace function publish_events() returns bigint
language plpgsql as $$
declare
    batch_size constant integer := 50000;
    last bigint;
    added bigint;
begin
    if not exists (select from new_event order by seq limit 1) then
        return (select position from event_counter);
    end if;
    select position into last from event_counter for update;
    with batch as (
        delete from new_event where seq = any (array(select seq from new_event order by seq limit batch_size))
        returning *)
    insert into event (position, time, type, actor, pool, device, node, binding, run, details)
    select last + row_number() over (order by seq), time, type, actor, pool, device, node, binding, run, details from batch;
    get diagnostics added = row_count;
    update event_counter set position = last + added;
    return last + added;
end $$;

-- A node has moved a switch, or has tried to.
create or replace function add_switch_event(wanted uuid, binding_id uuid, actor text, new_position text, failure text) returns void
language plpgsql as $$
begin
    perform add_event('device.switched', actor, jsonb_build_object('position', new_position, 'failure', failure),
        pool, name, node, binding_id)
    from device where id = wanted;
end $$;
