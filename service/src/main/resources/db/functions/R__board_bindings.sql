-- A board is bound whole: its binding has a child for each member, which is granted, renewed and ended with it. Whoever
-- locks several of these rows takes the board's first.

-- Takes each member of a board that has just been taken for this binding, and gives their bindings as {role: id}.
create or replace function take_members(parent binding) returns jsonb
language plpgsql as $$
declare
    has_mux constant boolean := exists (select from device where board_id = parent.device_id and role = 'mux');
    member device;
    child binding;
    members jsonb := '{}';
begin
    for member in select * from device where board_id = parent.device_id order by role loop
        child := parent;
        child.id := gen_random_uuid();
        child.seq := nextval('binding_seq_seq');
        child.parent_id := parent.id;
        child.role := member.role;
        child.selector := null;
        child.matcher := null;
        child.idempotency_key := null;
        child.request := null;
        child := take_device(child, member.id);
        child.granted_at := parent.granted_at;
        child.expires_at := parent.expires_at;
        child.hold_until := parent.hold_until;
        perform store_binding(child);
        members := members || jsonb_build_object(member.role, child.id);
    end loop;
    update device set may_be_absent = true
    where board_id = parent.device_id and role = 'card' and has_mux and parent.mode = 'exclusive';
    perform wake_members(parent.device_id);
    return members;
end $$;

-- Unlike wake_node, it tells the node that made the call too, which looks only at the board.
create or replace function wake_members(board uuid) returns void
language plpgsql as $$
begin
    perform notify_nodes('device', id::text) from device where board_id = board;
end $$;

create or replace function end_members(parent binding, reason text) returns void
language plpgsql as $$
begin
    perform end_binding(id, reason) from binding where parent_id = parent.id;
    perform wake_members(parent.device_id);
end $$;

-- Whoever renews one of the rows holds the lock of the board's.
create or replace function renew_with_board() returns trigger
language plpgsql as $$
declare
    root constant uuid := coalesce(new.parent_id, new.id);
begin
    update binding set expires_at = new.expires_at
    where (id = root or parent_id = root) and state = 'active' and expires_at < new.expires_at;
    return null;
end $$;

create or replace trigger renew_with_board after update of expires_at on binding
for each row when (old.state = 'active' and (new.parent_id is not null or new.members is not null))
execute function renew_with_board();

-- What a node must know of the board that an active binding is for, or is a member's of.
create or replace function board_assignment(b binding) returns jsonb
language plpgsql as $$
begin
    return (
        select jsonb_build_object(
            'name', parent.device, 'bindingId', parent.id, 'deviceId', parent.device_id,
            'members', (select jsonb_object_agg(role, jsonb_build_object('bindingId', id, 'deviceId', device_id))
                        from binding where parent_id = parent.id))
        from binding parent where parent.id = coalesce(b.parent_id, b.id));
end $$;

-- The board's {epoch, members}, with their devices by role, once it is to be reset and nobody holds any part of it.
-- Null for any process but its own node's.
create or replace function due_reset(wanted uuid, process uuid) returns jsonb
language plpgsql as $$
begin
    return (
        select jsonb_build_object('epoch', d.epoch, 'members', (select jsonb_object_agg(role, id) from device where board_id = d.id))
        from device d join node n on n.name = d.node
        where d.id = wanted and n.instance = process and d.reset = 'due' and d.held_as is null
          and not exists (select from device where board_id = d.id and held_as is not null));
end $$;

-- The board is off and its card is back, or with a failure its node has given up. It counts only for the reset that was
-- due, so a late answer cannot vouch for a later holder or for other members.
create or replace function finish_reset(wanted uuid, process uuid, due jsonb, failure text) returns void
language plpgsql as $$
declare
    d device := lock_own_device(wanted, process);
begin
    if d.id is null or due_reset(wanted, process) is distinct from due then
        return;
    end if;
    update device set may_be_absent = false where board_id = d.id and role = 'card' and may_be_absent and failure is null;
    update device
    set reset = case when failure is not null then 'failed' end, quarantine_reason = coalesce(failure, quarantine_reason)
    where id = d.id;
    perform notify_nodes('device', id::text) from device where board_id = d.id and dirty;
    perform dispatch(d.id);
end $$;

-- Whether a device that is owed a clean-up may have it now. A member waits until its board is off.
create or replace function may_be_cleaned(d device) returns boolean
language plpgsql as $$
declare
    board constant device := scheduled_as(d);
begin
    return board.held_as is null and board.reset is null;
end $$;
