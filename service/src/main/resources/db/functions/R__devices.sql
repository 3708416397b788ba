-- Registering, changing, listing and deleting devices. A put returns {created, document}.

-- A member's clean-up does not begin until its board is off, so it keeps nobody from mending that member meanwhile.
create or replace function is_in_use(d device) returns boolean
language plpgsql as $$
begin
    return d.held_as is not null or (d.state = 'cleaning' and (d.board_id is null or may_be_cleaned(d)))
        or exists (select from device where board_id = d.id and held_as is not null);
end $$;

create or replace function refuse_while_in_use(d device, act text) returns void
language plpgsql as $$
begin
    perform refuse(409, 'device-in-use', format('Device %s is %s. %s before you %s.', d.name, device_situation(d),
        case when d.held_as is null then 'Let that finish' else 'End the binding or wait for it' end, act));
end $$;

-- The device is {id, name, pool, driver, config, labels, description}, which its node has just opened.
create or replace function create_device(caller jsonb, process uuid, asked jsonb) returns jsonb
language plpgsql as $$
declare
    node_name constant text := (select name from node where instance = process);
    d device;
begin
    perform share_node(node_name);
    if not exists (select from node where instance = process and online) then
        perform refuse(503, 'node-offline', 'This node is not serving devices now. Try again.');
    end if;
    perform act_as(caller), check_scope(caller, asked ->> 'pool'), lock_pool(asked ->> 'pool');
    perform ensure_pool(asked ->> 'pool');
    insert into device (id, name, pool, node, driver, config, labels, description, reset, epoch)
    values ((asked ->> 'id')::uuid, asked ->> 'name', asked ->> 'pool', node_name, asked ->> 'driver', asked -> 'config',
            asked -> 'labels', asked -> 'description', case when asked ->> 'driver' = 'board' then 'due' end,
            -- A name's epochs keep rising when it is deleted and registered again.
            coalesce((select epoch from retired_epoch where name = asked ->> 'name'), 0))
    on conflict (name) do nothing
    returning * into d;
    if not found then
        perform refuse(409, 'device-changed',
            format('Device %s has just been registered on another node. Choose another name.', asked ->> 'name'));
    end if;
    perform attach_members(d.id, asked -> 'assume') where d.driver = 'board';
    perform add_event('device.created', null, asked - array['id', 'name', 'pool', 'description'], d.pool, d.name, d.node);
    perform dispatch(d.id);
    return jsonb_build_object('created', true, 'document', (select device_json(device) from device where id = d.id));
end $$;

-- Keeps a device from being granted while its node opens it with another config.
create or replace function suspend_device(caller jsonb, device_name text, new_pool text) returns void
language plpgsql as $$
declare
    d device := lock_device_named(device_name);
begin
    perform act_as(caller), check_scope(caller, d.pool), check_scope(caller, new_pool);
    if is_in_use(d) then
        perform refuse_while_in_use(d, 'change its config');
    end if;
    update device set offline_reason = 'Its config is being changed.', offline_status = null where id = d.id;
end $$;

-- With a description, its node has opened it anew with this driver and config. Without, those must be unchanged.
create or replace function update_device(caller jsonb, asked jsonb) returns jsonb
language plpgsql as $$
declare
    wanted constant uuid := asked ->> 'id';
    reopened constant boolean := asked ? 'description';
    before device;
    after device;
    replaced boolean;
begin
    perform lock_pool(name) from (select pool from device where id = wanted union select asked ->> 'pool') pools (name)
    order by pool_lock_key(name);
    before := lock_device(wanted);
    if before.id is null or (not reopened and (before.driver, before.config) <> (asked ->> 'driver', asked -> 'config')) then
        perform refuse(409, 'device-changed', format('Device %s has just been changed. Try again.', asked ->> 'name'));
    end if;
    perform act_as(caller), check_scope(caller, before.pool), check_scope(caller, asked ->> 'pool');
    if (reopened or before.pool <> asked ->> 'pool') and is_in_use(before) then
        perform refuse_while_in_use(before, 'change its pool or config');
    end if;
    -- What is known of the old medium, and the clean-up that it is owed, must not pass to another one.
    replaced := reopened and not coalesce((asked -> 'sameMedium')::boolean, false);
    if reopened or (before.pool, before.labels) <> (asked ->> 'pool', asked -> 'labels') then
        perform ensure_pool(asked ->> 'pool');
        perform add_event('device.updated', null, asked - array['id', 'name', 'pool', 'description', 'sameMedium'],
            asked ->> 'pool', before.name, before.node);
        update device
        set pool = asked ->> 'pool', labels = asked -> 'labels', driver = asked ->> 'driver', config = asked -> 'config',
            description = coalesce(asked -> 'description', description), dirty = dirty and not replaced,
            medium = medium + replaced::integer,
            reset = case when not reopened then reset when asked ->> 'driver' = 'board' then 'due' end,
            offline_reason = case when not reopened then offline_reason end,
            offline_status = case when not reopened then offline_status end
        where id = wanted;
        if before.board_id is not null then
            perform check_changed_member(before);
        elsif 'board' in (before.driver, asked ->> 'driver') then
            perform detach_members(before, case when asked ->> 'driver' = 'board' then asked #> '{config,members}' else '{}' end);
            update device set pool = asked ->> 'pool' where board_id = wanted and pool <> asked ->> 'pool';
            perform attach_members(wanted, asked -> 'assume') where reopened and asked ->> 'driver' = 'board';
        end if;
        perform end_unsatisfiable_waiters(before), dispatch(wanted);
    end if;
    select * into after from device where id = wanted;
    return jsonb_build_object('created', false, 'document', device_json(after));
end $$;

-- The device's node has moved the secrets that 0.1.0 stored into files. The device's events lose every config, since
-- an earlier one may have had other secrets.
create or replace function seal_config(wanted uuid, written jsonb, sealed jsonb) returns void
language plpgsql as $$
declare
    d device := lock_device(wanted);
begin
    update device set config = sealed where id = d.id and config = written;
    update new_event set details = details - 'config' where device = d.name and details ? 'config';
    update event set details = details - 'config' where device = d.name and details ? 'config';
end $$;

-- Makes a put and takes it back, with its events and notifications, so that a dry run cannot drift from the real one.
-- The subject is the pool's name, or the process that would create the device.
create or replace function dry_run(put text, caller jsonb, subject text, asked jsonb) returns jsonb
language plpgsql as $$
declare
    answer jsonb;
begin
    answer := case put
        when 'put_pool' then put_pool(caller, subject, asked)
        when 'create_device' then create_device(caller, subject::uuid, asked)
        when 'update_device' then update_device(caller, asked)
    end;
    raise sqlstate 'DRY00';
exception when sqlstate 'DRY00' then
    return answer;
end $$;

-- Records who vouched for a device whose node could not tell. The node then opens it, and reports that.
create or replace function confirm_device(caller jsonb, device_name text, doubt text) returns void
language plpgsql as $$
declare
    d device := lock_device_named(device_name);
begin
    perform act_as(caller), check_scope(caller, d.pool);
    perform add_event('device.confirmed', null, jsonb_build_object('reason', doubt), d.pool, d.name, d.node);
end $$;

-- An offline device whose binding has ended can go although nobody drained it: its node may never come back.
create or replace function delete_device(caller jsonb, device_name text) returns uuid
language plpgsql as $$
declare
    d device := lock_device_named(device_name);
begin
    perform act_as(caller), check_scope(caller, d.pool);
    if d.board_id is not null then
        perform refuse_as_member(d, 'Take it out of that board first.');
    elsif d.state in ('bound', 'diagnosing', 'cleaning')
       or exists (select from binding where device_id = d.id and holds and state = 'active') then
        perform refuse_while_in_use(d, 'delete it');
    end if;
    update binding set holds = false where device_id = d.id and holds;
    perform detach_members(d, '{}');
    delete from device where id = d.id;
    insert into retired_epoch select d.name, d.epoch where d.epoch > 0 on conflict (name) do update set epoch = excluded.epoch;
    insert into device_removal values (d.id, d.name, d.node);
    perform add_event('device.deleted', null, '{}', d.pool, d.name, d.node);
    perform end_unsatisfiable_waiters(d), notify_nodes('removal', d.node);
    return d.id;
end $$;

-- A page of devices by name. A null matches everything. A selector may suit one device or all of them, so no one plan
-- serves every call.
create or replace function list_devices(
    in_pool text, matcher text, in_state text, of_health text, is_stale boolean, on_node text, after_name text, most integer)
returns setof device
language plpgsql stable set plan_cache_mode = force_custom_plan as $$
declare
    predicate constant jsonpath := matcher;
    silent constant text[] := case when is_stale is not null then silent_nodes() end;
begin
    return query
    select * from device
    where (in_pool is null or pool = in_pool) and (predicate is null or labels @@ predicate)
      and (in_state is null or state = in_state) and (of_health is null or health = of_health)
      and (is_stale is not true or stale_at < now() or node = any (silent))
      and (is_stale is not false or (stale_at < now() or node = any (silent)) is not true)
      and (on_node is null or node = on_node) and (after_name is null or name > after_name)
    order by name limit most;
end $$;
