-- The fence: a device passes to its next holder only when its own node has drained the last one.

drop function if exists drain_binding(uuid, uuid), let_device_go(uuid, uuid), may_have_written;

-- The device's own node says that no transfer of this ended binding is left, and only then is the device let go.
-- With unwritten, it also vouches that the binding has changed nothing since its grant.
create or replace function let_device_go(wanted uuid, process uuid, unwritten boolean) returns void
language plpgsql set plan_cache_mode = force_generic_plan as $$
declare
    held constant uuid := (select device_id from binding where id = wanted);
    d device := share_unwanted_device(held, process);
    unwanted constant boolean := d.id is not null;
    b binding;
    was_last boolean;
begin
    if not unwanted then
        d := lock_own_device(held, process);
    end if;
    select * into b from binding where id = wanted and device_id = d.id and holds and state = 'ended' for no key update;
    if not found then
        return;
    end if;
    update device
    set held_as = null, idle_since = clock_timestamp(),
        dirty = dirty or (calls_for_cleanup(b, d, unwritten) and (select cleanup from pool where name = d.pool) <> 'none'),
        reset = case when driver = 'board' and b.mode = 'exclusive' then 'due' else reset end
    where id = d.id and not exists (select from binding where device_id = d.id and holds and id <> wanted);
    was_last := found;
    update binding set holds = false where id = wanted;
    if was_last and not unwanted then
        perform dispatch(d.id);
        perform notify_nodes('reset', coalesce(d.board_id, d.id)::text) where d.board_id is not null or d.driver = 'board';
    end if;
end $$;

-- As let_device_go, in a transaction that does nothing else. A drain that a crash loses is done again, and whatever builds
-- on it flushes it with its own commit. So when it only makes the device available, it need not wait for the disk.
create or replace function drain_binding(wanted uuid, process uuid, unwritten boolean default false) returns void
language plpgsql set plan_cache_mode = force_generic_plan as $$
begin
    perform let_device_go(wanted, process, unwritten);
    perform set_config('synchronous_commit', 'off', true)
    from device where id = (select device_id from binding where id = wanted) and state = 'available';
end $$;

create or replace function calls_for_cleanup(b binding, d device, unwritten boolean) returns boolean
language sql immutable as $$
    select b.mode = 'exclusive' and b.end_reason <> 'refused' and not (d.description -> 'readOnly')::boolean
        and d.role is distinct from 'console' and coalesce(d.description -> 'positions', '[]') = '[]'
        and (b.run_id is null or b.destructive is true) and not (unwritten and b.cleanup_only_if_written is true)
$$;

-- What a node must know to look after one of its devices. Null for any other process.
create or replace function device_assignment(wanted uuid, process uuid) returns jsonb
language plpgsql as $$
begin
    return (
        select jsonb_build_object(
            'epoch', d.epoch,
            'cleanup', case when d.state <> 'cleaning' or not d.dirty then null
                            when may_be_cleaned(d) then (select cleanup from pool where name = d.pool) end,
            'grants', (
                select coalesce(jsonb_agg(jsonb_build_object(
                    'id', b.id, 'pool', b.pool, 'shared', b.mode = 'shared', 'owner', b.owner, 'holder', b.holder,
                    'runId', b.run_id, 'ttlSeconds', b.ttl_seconds, 'remainingMillis', millis_until(b.expires_at),
                    'unconfirmed', b.unconfirmed, 'endReason', b.end_reason, 'role', b.role,
                    'board', case when b.state = 'active' and (b.role is not null or b.members is not null)
                        then board_assignment(b) end,
                    'waitedMillis', case when b.granted_at >= n.started_at
                        then floor(extract(epoch from b.granted_at - b.created_at) * 1000) end)), '[]')
                from binding b where b.device_id = d.id and b.holds))
        from device d join node n on n.name = d.node
        where d.id = wanted and n.instance = process);
end $$;
