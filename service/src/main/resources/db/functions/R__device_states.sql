-- A device's life cycle. Functions change only its facts; the trigger here works out the state, holds it to the
-- transitions below and stores the event.

-- Only an available device is bound, and only a test takes one that is out of service. A device that goes offline
-- keeps its other facts, so it returns to where it was.
create or replace function device_may_become(old_state text, new_state text) returns boolean
language sql immutable as $$
    select new_state = any (case old_state
        when 'available'   then array['bound', 'diagnosing', 'quarantined', 'maintenance', 'offline']
        when 'bound'       then array['available', 'cleaning', 'quarantined', 'maintenance', 'offline']
        when 'diagnosing'  then array['available', 'cleaning', 'quarantined', 'maintenance', 'offline']
        when 'cleaning'    then array['available', 'quarantined', 'maintenance', 'offline']
        when 'quarantined' then array['available', 'cleaning', 'diagnosing', 'maintenance', 'offline']
        when 'maintenance' then array['available', 'cleaning', 'diagnosing', 'quarantined', 'offline']
        when 'offline'     then array['available', 'bound', 'diagnosing', 'cleaning', 'quarantined', 'maintenance']
    end)
$$;

create or replace function derive_device_state() returns trigger
language plpgsql as $$
declare
    offline text := new.offline_reason;
    maintenance text := new.maintenance_reason;
    quarantine text := new.quarantine_reason;
    board_cleaning text;
begin
    if new.may_be_absent and (new.offline_status = 'NOT_RESPONDING' or (new.role = 'card' and new.offline_status is not null)) then
        offline := null;
    end if;
    if new.driver = 'board' or new.member_state is not null then
        select * into new.member_state, new.member_reason from hindering_member(new);
        offline := coalesce(offline, case when new.member_state = 'offline' then new.member_reason end);
        maintenance := coalesce(maintenance, case when new.member_state = 'maintenance' then new.member_reason end);
        quarantine := coalesce(quarantine, case when new.member_state = 'quarantined' then new.member_reason end);
        board_cleaning := case
            when new.reset = 'due' then 'It is being switched off.'
            when new.reset is null and new.member_state = 'cleaning' then new.member_reason end;
    end if;
    -- The first line that fits decides.
    new.state := case
        when new.held_as is not null and offline is not null then 'offline'
        when new.held_as = 'diagnostics' then 'diagnosing'
        when new.held_as is not null then 'bound'
        when offline is null and (board_cleaning is not null or (new.dirty and quarantine is null)) then 'cleaning'
        when maintenance is not null then 'maintenance'
        when quarantine is not null then 'quarantined'
        when offline is not null then 'offline'
        else 'available'
    end;
    new.state_reason := case new.state
        when 'offline' then offline
        when 'maintenance' then maintenance
        when 'quarantined' then quarantine
        when 'cleaning' then coalesce(board_cleaning, 'It is being cleaned up after its last holder.')
        when 'diagnosing' then 'A test has it.'
        when 'bound' then case new.held_as when 'shared' then 'It has shared bindings.' else 'It has an exclusive binding.' end
    end;
    if tg_op = 'UPDATE' and new.state <> old.state then
        if not device_may_become(old.state, new.state) then
            raise exception 'device % may not go from % to %', new.name, old.state, new.state;
        end if;
        perform add_event('device.state', null,
            jsonb_build_object('from', old.state, 'to', new.state, 'reason', new.state_reason),
            new.pool, new.name, new.node);
    end if;
    return new;
end $$;

create or replace trigger derive_device_state before insert or update on device
for each row execute function derive_device_state();

create or replace function in_service(d device) returns boolean
language sql immutable as $$
    select d.quarantine_reason is null and d.maintenance_reason is null
        and (d.member_state in ('quarantined', 'maintenance')) is not true
$$;

-- A clause for a sentence: "bound (held by ci, binding 6f1c…)" or "offline (its cable is out)".
create or replace function device_situation(d device) returns text
language plpgsql as $$
begin
    return d.state || coalesce(' (' || coalesce(
        (select 'held by ' || string_agg(holder || ', binding ' || id, '; ')
         from (select holder, id from binding where device_id = d.id and holds order by seq limit 5) few),
        rtrim(d.state_reason, '.')) || ')', '');
end $$;

-- The node says whether the device works. A null reason means that it does.
create or replace function report_device(wanted uuid, process uuid, reason text, udi_status text, found_description jsonb)
returns void
language plpgsql as $$
declare
    d device := lock_own_device(wanted, process);
begin
    -- A node that was given up for lost reports again after its next heartbeat.
    if d.id is null or not (select online from node where name = d.node) then
        return;
    end if;
    update device
    set offline_reason = reason, offline_status = udi_status, fenced_until = null,
        description = coalesce(found_description, description)
    where id = d.id;
    perform dispatch(d.id);
    perform wake_node(d.node, d.id);
end $$;

-- The epoch keeps a late or repeated call from vouching for the data of a later holder.
create or replace function finish_cleanup(wanted uuid, process uuid, cleaned_epoch bigint, failure text) returns void
language plpgsql as $$
declare
    d device := lock_own_device(wanted, process);
begin
    if d.id is null or d.epoch <> cleaned_epoch or not d.dirty then
        return;
    end if;
    update device set dirty = failure is not null, quarantine_reason = coalesce(failure, quarantine_reason)
    where id = d.id;
    perform dispatch(d.id);
end $$;

create or replace function start_maintenance(caller jsonb, device_name text, reason text) returns jsonb
language plpgsql as $$
declare
    d device := lock_device_named(device_name);
begin
    perform act_as(caller), check_scope(caller, d.pool);
    if not (caller -> 'admin')::boolean then
        if not exists (select from binding where device_id = d.id and holds and state = 'active' and mode = 'exclusive'
                                             and run_id is null and owner = caller ->> 'id') then
            perform refuse(403, 'forbidden', 'An operator may take only a device that it holds out of service. Ask an admin.');
        elsif coalesce(trim(reason), '') = '' then
            perform refuse(400, 'invalid-request', 'Whoever mends it must know what is wrong. Give a reason.');
        end if;
    end if;
    reason := coalesce(reason, d.maintenance_reason, format('%s took it out of service.', caller ->> 'name'));
    if reason is distinct from d.maintenance_reason then
        perform add_event('device.maintenance', null, jsonb_build_object('inService', false, 'reason', reason),
            d.pool, d.name, d.node);
        update device set maintenance_reason = reason where id = d.id returning * into d;
        perform dispatch(d.id);
    end if;
    return device_json(d);
end $$;

create or replace function end_maintenance(caller jsonb, device_name text) returns void
language plpgsql as $$
declare
    d device := lock_device_named(device_name);
begin
    perform act_as(caller), check_scope(caller, d.pool);
    if d.quarantine_reason is null and d.maintenance_reason is null and not in_service(d) then
        perform refuse(409, 'member-out-of-service', d.member_reason || ' Put that back in service.');
    end if;
    if not (caller -> 'admin')::boolean and (d.quarantine_reason is null or d.maintenance_reason is not null) then
        perform refuse(403, 'forbidden', 'An operator may end only a quarantine. Ask an admin to end maintenance.');
    end if;
    if not in_service(d) then
        perform add_event('device.maintenance', null, '{"inService": true}', d.pool, d.name, d.node);
        update device
        set maintenance_reason = null, quarantine_reason = null, reset = case when driver = 'board' then 'due' end
        where id = d.id;
        perform dispatch(d.id), wake_node(d.node, d.id);
        perform notify_nodes('reset', d.id::text) where d.driver = 'board';
    end if;
end $$;
