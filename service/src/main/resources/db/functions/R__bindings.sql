-- Asking for a binding, and ending it.

-- A binding that is not stored yet. It is for the device if one is given, else for the pool.
create or replace function new_binding(caller jsonb, pool_name text, d device) returns binding
language plpgsql as $$
declare
    b binding;
begin
    select default_ttl_seconds into b.ttl_seconds from pool where name = pool_name;
    if not found then
        perform refuse(404, 'pool-not-found', format('There is no pool %s. GET /pools lists them.', pool_name));
    end if;
    b.id := gen_random_uuid();
    b.seq := nextval('binding_seq_seq');
    b.state := 'queued';
    b.holds := false;
    b.unconfirmed := false;
    b.device_id := d.id;
    b.device := d.name;
    b.node := d.node;
    b.pool := pool_name;
    b.mode := 'exclusive';
    b.priority := 0;
    b.owner := caller ->> 'id';
    b.holder := caller ->> 'name';
    b.created_at := clock_timestamp();
    return b;
end $$;

-- It names its columns, so that a call that runs during an upgrade is not upset by a new one.
create or replace function store_binding(b binding) returns void
language plpgsql as $$
begin
    insert into binding (
        id, seq, state, holds, unconfirmed, device_id, device, pool, node, selector, matcher, mode, run_id, owner, holder,
        ttl_seconds, priority, note, idempotency_key, request, epoch, size_bytes, constraints, created_at, granted_at,
        expires_at, hold_until, cleanup_only_if_written, parent_id, role, members)
    overriding system value
    values (b.id, b.seq, b.state, b.holds, b.unconfirmed, b.device_id, b.device, b.pool, b.node, b.selector, b.matcher,
        b.mode, b.run_id, b.owner, b.holder, b.ttl_seconds, b.priority, b.note, b.idempotency_key, b.request, b.epoch,
        b.size_bytes, b.constraints, b.created_at, b.granted_at, b.expires_at, b.hold_until, b.cleanup_only_if_written,
        b.parent_id, b.role, b.members);
end $$;

create or replace function refuse_as_taken(b binding, d device) returns void
language plpgsql as $$
declare
    advice constant text := 'Try again later, or send "queue": true to wait.';
begin
    if d.id is null then
        perform refuse(409, 'no-device-available', format('No device of the pool %s%s is available. %s',
            b.pool, ' that matches ' || b.selector, advice));
    end if;
    perform refuse(409, 'device-unavailable', format('Device %s is %s. %s', d.name, device_situation(d), advice),
        case when d.offline_status = 'MISTAKEN_IDENTITY' then d.offline_status
             when d.held_as is not null then 'CANNOT_BIND_EXCL' else 'CANNOT_BIND' end);
end $$;

-- The request is the API's, and the matcher is its selector as a jsonpath predicate. Returns {created, document},
-- and with a new grant on the node that asks, its device's assignment.
--
-- This and the other steps of a bind and its release take longer to plan than to run, so they keep their plans.
create or replace function request_binding(caller jsonb, asked jsonb, asked_matcher text, key text, asked_node text, process uuid)
returns jsonb
language plpgsql set plan_cache_mode = force_generic_plan as $$
declare
    d device;
    b binding;
    chosen uuid;
begin
    perform act_as(caller), look_after_call(asked_node);
    if key is not null then
        perform pg_advisory_xact_lock(1734963045, hashtext(caller ->> 'id' || key));
        select * into b from binding where owner = caller ->> 'id' and idempotency_key = key;
        if found and b.request <> asked then
            perform refuse(422, 'idempotency-key-reused',
                'This Idempotency-Key was used for a different request. Use a new key for each.');
        elsif found then
            return jsonb_build_object('created', false, 'document', binding_json(b));
        end if;
    end if;
    if asked ? 'device' then
        d := lock_device_named(asked ->> 'device');
    end if;
    perform check_scope(caller, coalesce(d.pool, asked ->> 'pool'));
    if d.board_id is not null then
        perform refuse_as_member(d, 'Bind the board, which comes with all its members.');
    end if;
    b := new_binding(caller, coalesce(d.pool, asked ->> 'pool'), d);
    b.selector := nullif(trim(asked ->> 'selector'), '');
    b.matcher := asked_matcher;
    b.mode := coalesce(asked ->> 'mode', b.mode);
    b.ttl_seconds := coalesce((asked -> 'ttlSeconds')::integer, b.ttl_seconds);
    b.priority := coalesce((asked -> 'priority')::integer, b.priority);
    b.note := asked ->> 'note';
    b.cleanup_only_if_written := asked -> 'cleanupOnlyIfWritten';
    b.idempotency_key := key;
    b.request := case when key is not null then asked end;

    if d.id is null and b.mode = 'exclusive' then
        b := take_free_device(b);
    end if;
    if not b.holds then
        perform lock_pool(b.pool);
        chosen := free_device_for(b, false);
        if chosen is not null then
            b := take_device(b, chosen);
        end if;
    end if;
    if b.holds then
        b.unconfirmed := b.node <> asked_node;
        perform store_binding(b);
    elsif d.id is null and not any_device_matches(b.pool, b.matcher) then
        perform refuse(400, 'no-matching-device', format(
            'The pool %s has no device%s, so waiting would not help. GET /devices shows what is registered.',
            b.pool, ' that matches ' || b.selector));
    elsif (asked -> 'queue')::boolean then
        b := enqueue(b);
    else
        perform refuse_as_taken(b, d);
    end if;
    return jsonb_build_object('created', true, 'document', binding_json(b),
        'assignment', case when b.holds then device_assignment(b.device_id, process) end);
end $$;

-- Ends a binding unless it has ended. Its device stays held until drain_binding. The caller holds the pool's lock,
-- unless it is a holder's active binding.
create or replace function end_binding(wanted uuid, reason text) returns void
language plpgsql as $$
declare
    b binding;
begin
    select * into b from binding where id = wanted and state <> 'ended' for no key update;
    if not found then
        return;
    end if;
    perform add_event('binding.ended', null, jsonb_build_object('holder', b.holder, 'endReason', reason),
        b.pool, b.device, b.node, b.id, b.run_id);
    update binding set state = 'ended', end_reason = reason, ended_at = clock_timestamp(), transfers = null
    where id = wanted;
    if b.members is not null then
        perform end_members(b, reason);
    end if;
    if b.holds then
        perform wake_node(b.node, b.device_id);
    else
        -- Shared waiters that stood behind this one may now join a shared device.
        perform dispatch(id) from device where pool = b.pool and held_as = 'shared';
        perform notify_nodes('binding', b.id::text);
    end if;
end $$;

create or replace function expiry_reason(b binding) returns text
language sql immutable as $$
    select case when b.state = 'queued' then 'lapsed' when b.expires_at >= b.hold_until then 'max-hold' else 'expired' end
$$;

-- Locks the binding, its board's and its pool, and ends it if its time is up.
create or replace function lock_binding(wanted uuid) returns binding
language plpgsql as $$
declare
    b binding;
begin
    perform lock_pool(pool) from binding where id = wanted;
    perform from binding where id = (select parent_id from binding where id = wanted) for no key update;
    select * into b from binding where id = wanted for no key update;
    if not found then
        perform refuse(404, 'binding-not-found', format('There is no binding %s. POST /bindings makes one.', wanted));
    end if;
    if b.state <> 'ended' and b.expires_at <= clock_timestamp() then
        perform end_binding(coalesce(b.parent_id, b.id), expiry_reason(b));
        select * into b from binding where id = wanted;
    end if;
    return b;
end $$;

-- The binding as it stands. Only one whose time is up costs a lock.
create or replace function current_binding(wanted uuid) returns binding
language plpgsql as $$
declare
    b binding;
begin
    select * into b from binding where id = wanted;
    if not found or (b.state <> 'ended' and b.expires_at <= clock_timestamp()) then
        return lock_binding(wanted);
    end if;
    return b;
end $$;

-- Returns the {deviceId, isBoard, assignment} of a device that is yet to be drained, else null. A member's binding stands
-- for its board's.
create or replace function release_binding(caller jsonb, wanted uuid, asked_node text, process uuid) returns jsonb
language plpgsql set plan_cache_mode = force_generic_plan as $$
declare
    b binding;
begin
    -- Ending a binding that holds a device frees nothing yet, so its row's lock is enough. A pool's lock lasts through
    -- the commit, and would make the releases of a pool wait for each other's flush.
    -- The condition cannot turn false while this waits, which would leave the row locked before its pool.
    select * into b from binding where id = wanted and state <> 'queued' and run_id is null and parent_id is null for no key update;
    if not found then
        b := lock_binding(coalesce((select parent_id from binding where id = wanted), wanted));
    elsif b.expires_at <= clock_timestamp() then
        perform end_binding(b.id, expiry_reason(b));
    end if;
    perform act_as_owner(caller, b), look_after_call(case when b.holds then asked_node else '' end);
    perform end_binding(b.id, case when b.owner = caller ->> 'id' then 'released' else 'revoked' end);
    return case when b.holds then
        jsonb_build_object('deviceId', b.device_id, 'isBoard', b.members is not null,
            'assignment', device_assignment(b.device_id, process)) end;
end $$;

-- Takes back a grant that the device's node could not honour, before its caller has heard of it.
create or replace function withdraw_binding(wanted uuid) returns void
language plpgsql as $$
begin
    perform lock_binding(wanted);
    update binding set idempotency_key = null where id = wanted;
    perform end_binding(wanted, 'refused');
end $$;

create or replace function expire_bindings() returns void
language plpgsql as $$
declare
    batch_size constant integer := 500;
    now constant timestamptz := clock_timestamp();
    due record;
begin
    for due in select * from (select id, pool from binding where state <> 'ended' and expires_at <= now and parent_id is null
                              order by expires_at limit batch_size) oldest
               order by pool_lock_key(pool) loop
        perform lock_pool(due.pool);
        -- A row that another call has locked is left for the next round.
        perform end_binding(b.id, expiry_reason(b)) from binding b
        where b.id = due.id and b.state <> 'ended' and b.expires_at <= now for no key update skip locked;
    end loop;
end $$;
