-- Which devices make up a board, and what their states mean for it. Callers hold the pool's lock.

-- The row that is scheduled for a device: its board, or else itself.
create or replace function scheduled_as(d device) returns device
language plpgsql as $$
begin
    return case when d.board_id is null then d else (select device from device where id = d.board_id) end;
end $$;

create or replace function refuse_as_member(d device, advice text) returns void
language plpgsql as $$
begin
    perform refuse(409, 'device-in-board',
        format('Device %s is the %s of the board %s. %s', d.name, d.role, (scheduled_as(d)).name, advice));
end $$;

-- What a device, as the contract shows it, lacks for a role. It is null if it fits.
create or replace function lack_for_role(member_role text, member jsonb) returns text
language sql immutable as $$
    select case
        when member ->> 'driver' = 'board' then 'is a board itself. Name the devices that it is made of'
        when member_role = 'card' and (member -> 'sizeBytes' > '0') is not true then 'has no size. Name a disk'
        when member_role = 'console' and (member -> 'operations' @> '[{"name": "TELL"}]') is not true
            then 'is not a console. Name a serial or tcp device'
        when member_role = 'power' and (member -> 'positions' @> '["on", "off"]') is not true
            then 'lacks the position on or off. Name a switch that has both'
        when member_role = 'mux' and (member -> 'positions' @> '["host", "board"]') is not true
            then 'lacks the position host or board. Name a switch that has both'
    end
$$;

create or replace function check_member(board device, member_role text, member_name text, member jsonb) returns void
language plpgsql as $$
declare
    fault constant text := case
        when member is null then 'is not registered. Register it first, or correct the name'
        when member ->> 'node' <> board.node then
            format('is on the node %s, and the board on %s. Plug all of a board into one node', member ->> 'node', board.node)
        when member ->> 'pool' <> board.pool then
            format('is in the pool %s, and the board in %s. Give them the same pool', member ->> 'pool', board.pool)
        else lack_for_role(member_role, member)
    end;
begin
    if member ->> 'board' <> board.name then
        perform refuse(409, 'device-in-board', format('Device %s is a member of the board %s already. Give %s a %s of its own.',
            member_name, member ->> 'board', board.name, member_role));
    elsif fault is not null then
        perform refuse(400, 'invalid-member', format('The %s of the board %s, %s, %s.', member_role, board.name, member_name, fault));
    end if;
end $$;

-- Gives a board the members of its config. A dry run may assume documents for some, which are then only checked.
create or replace function attach_members(wanted uuid, assumed jsonb) returns void
language plpgsql as $$
declare
    board constant device := (select device from device where id = wanted);
    members constant jsonb := board.config -> 'members';
    part record;
    d device;
    supposed jsonb;
begin
    for part in select key as role, value as name from jsonb_each_text(members) loop
        select * into d from device where name = part.name;
        supposed := (select document from jsonb_array_elements(assumed) document where document ->> 'name' = part.name limit 1);
        perform check_member(board, part.role, part.name, coalesce(supposed, case when d.id is not null then device_json(d) end));
        if d.board_id is null and is_in_use(d) then
            perform refuse_while_in_use(d, 'make it a member');
        end if;
        if supposed is null then
            update device
            set board_id = wanted, role = part.role,
                may_be_absent = (part.role = 'console' and members ? 'power') or (part.role = 'card' and members ? 'mux')
            where id = d.id;
            perform end_unsatisfiable_waiters(d) where d.board_id is null;
        end if;
    end loop;
    perform notify_nodes('reset', wanted::text);
end $$;

-- Frees the members that are not among those to keep, given as {role: name}.
create or replace function detach_members(board device, kept jsonb) returns void
language plpgsql as $$
declare
    may_be_on constant boolean := board.held_as is not null or board.reset is not null;
    freed uuid;
begin
    for freed in select id from device where board_id = board.id and kept ->> role is distinct from name loop
        update device
        set board_id = null, role = null, may_be_absent = false,
            quarantine_reason = coalesce(quarantine_reason, case when may_be_on and role = 'card' then format(
                'It left the board %s, which may still be on. Switch that off, then put this back in service.', board.name) end)
        where id = freed;
        perform dispatch(freed);
    end loop;
end $$;

-- Refuses a change of a member that its board could not work with.
create or replace function check_changed_member(before device) returns void
language plpgsql as $$
declare
    d constant device := (select device from device where id = before.id);
begin
    if d.pool <> before.pool then
        perform refuse_as_member(d, 'Move the board, which takes its members along.');
    end if;
    perform check_member(scheduled_as(d), d.role, d.name, device_json(d));
end $$;

-- The member that most keeps a board from being granted, if any does. Those that a held board holds do not count.
create or replace function hindering_member(board device, out member_state text, out member_reason text)
language plpgsql as $$
begin
    select hinders, format('Its %s, %s, is %s.', role, name, case
        when held_as is not null and hinders = 'cleaning' then 'being let go by its last holder'
        when hinders = 'cleaning' then 'being cleaned up after its last holder'
        when hinders = 'offline' then 'offline: ' || rtrim(offline_reason, '.')
        when hinders = 'maintenance' then 'in maintenance: ' || rtrim(maintenance_reason, '.')
        else 'quarantined: ' || rtrim(quarantine_reason, '.') end)
    into member_state, member_reason
    from device, lateral (select case
        when state in ('offline', 'cleaning') then state
        when held_as is not null and board.held_as is null then 'cleaning'
        when maintenance_reason is not null then 'maintenance'
        when quarantine_reason is not null then 'quarantined' end) how (hinders)
    where board_id = board.id and hinders is not null
    order by array_position(array['offline', 'cleaning', 'maintenance', 'quarantined'], hinders), role limit 1;
end $$;

-- Any write of a board's row works its state out anew.
create or replace function follow_member() returns trigger
language plpgsql as $$
begin
    update device set member_state = member_state where id = new.board_id;
    return null;
end $$;

create or replace trigger follow_member after update on device
for each row when (new.board_id is not null) execute function follow_member();
