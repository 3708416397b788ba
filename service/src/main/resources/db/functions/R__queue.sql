-- Who gets a device. Whatever frees a device or removes a waiter calls dispatch before it commits, so no waiter could
-- ever take a device that is free. A new request may therefore take any free device, and jumps no queue.
-- Callers hold the pool's lock, but for the two functions that share it.

-- The first waiter, by priority and then age, that could take the device. It costs one look for each distinct
-- selector in the queue, however many wait.
create or replace function next_waiter(d device) returns binding
language plpgsql as $$
declare
    now constant timestamptz := clock_timestamp();
    serves constant boolean := in_service(d);
    chosen uuid;
    best binding;
begin
    -- A waiter is renewed without the pool's lock. One that seems to have lapsed may have a renewal that is about to
    -- commit, and passing over it would leave it waiting for a device that is free.
    perform from binding where pool = d.pool and state = 'queued' and expires_at <= now for share;
    with recursive head (digest, id, matcher, priority, seq) as (
        select ''::bytea, null::uuid, null::text collate "C", null::integer, null::bigint where serves
        union all
        select following.* from head, lateral (
            select sha256(matcher::bytea), id, matcher, priority, seq from binding
            where pool = d.pool and state = 'queued' and matcher is not null and sha256(matcher::bytea) > head.digest
              and expires_at > now
            order by 1, priority desc, seq limit 1) following)
    select id into chosen
    from (select id, priority, seq from head where d.labels @@ matcher::jsonpath
          union all
          (select id, priority, seq from binding
           where device_id = d.id and state = 'queued' and matcher is null
             and (run_id is not null or (serves and expires_at > now))
           order by priority desc, seq limit 1)) takers
    order by priority desc, seq limit 1;
    if found then
        select * into best from binding where id = chosen;
    end if;
    return best;
end $$;

-- A waiter's place in its pool's queue, from 1.
create or replace function queue_position(b binding) returns bigint
language plpgsql as $$
begin
    return 1 + (select count(*) from binding where pool = b.pool and state = 'queued' and priority > b.priority)
        + (select count(*) from binding where pool = b.pool and state = 'queued' and priority = b.priority and seq < b.seq);
end $$;

-- The same for all of a pool's waiters, in one pass.
create or replace function queue_positions(pool_name text) returns table (id uuid, place bigint)
language sql stable as $$
    select id, row_number() over (order by priority desc, seq) from binding where pool = pool_name and state = 'queued'
$$;

-- Takes the device for the binding, and returns the binding as granted. The caller stores it.
create or replace function take_device(b binding, wanted uuid) returns binding
language plpgsql as $$
declare
    now constant timestamptz := clock_timestamp();
    d device;
begin
    update device
    set held_as = case when b.run_id is null then b.mode else 'diagnostics' end, epoch = epoch + 1
    where id = wanted and (held_as is null or (held_as = 'shared' and b.mode = 'shared'))
      and (state in ('available', 'bound') or b.run_id is not null) and (board_id is null) = (b.parent_id is null)
    returning * into strict d;
    b.state := 'active';
    b.holds := true;
    b.device_id := d.id;
    b.device := d.name;
    b.node := d.node;
    b.epoch := d.epoch;
    b.size_bytes := d.description -> 'sizeBytes';
    b.constraints := d.description -> 'constraints';
    b.granted_at := now;
    if b.run_id is null then
        b.hold_until := now + (select max_hold_seconds from pool where name = d.pool) * interval '1 second';
    end if;
    b.expires_at := least(now + b.ttl_seconds * interval '1 second', b.hold_until);
    perform add_event('binding.granted', b.holder,
        jsonb_build_object('holder', b.holder, 'mode', b.mode, 'epoch', b.epoch),
        b.pool, b.device, b.node, b.id, b.run_id), wake_node(d.node, d.id);
    if d.driver = 'board' then
        b.members := take_members(b);
    end if;
    return b;
end $$;

-- Grants the device to its waiters in order. An exclusive waiter stops the shared ones behind it.
create or replace function dispatch(wanted uuid) returns void
language plpgsql as $$
declare
    d device;
    b binding;
begin
    loop
        select * into d from device where id = wanted;
        if d.board_id is not null then
            wanted := d.board_id;
            continue;
        end if;
        exit when not found or d.offline_reason is not null or d.state = 'cleaning' or d.held_as <> 'shared';
        -- A board that may be on goes to nobody, not even to a test.
        exit when d.reset is not null or d.member_state in ('offline', 'cleaning');
        b := next_waiter(d);
        exit when b.id is null or (d.held_as is not null and b.mode <> 'shared');
        b := take_device(b, d.id);
        update binding
        set state = b.state, holds = b.holds, device_id = b.device_id, device = b.device, node = b.node,
            epoch = b.epoch, size_bytes = b.size_bytes, constraints = b.constraints, granted_at = b.granted_at,
            hold_until = b.hold_until, expires_at = b.expires_at, members = b.members
        where id = b.id;
        perform notify_nodes('binding', b.id::text);
    end loop;
end $$;

create or replace function may_share(d device, b binding) returns boolean
language plpgsql as $$
begin
    return b.mode = 'shared' and d.held_as = 'shared' and d.state = 'bound' and in_service(d)
        and coalesce((next_waiter(d)).priority < b.priority, true);
end $$;

-- Keeps requests that share a pool's lock from going for the same device.
create or replace function reserve_device(wanted uuid) returns boolean
language sql as $$ select pg_try_advisory_xact_lock(uuid_hash_extended(wanted, 0)) $$;

-- A device that a new request can have now, or null. A shared request joins others if it can, which leaves more
-- devices free. Otherwise the one that has been idle longest goes first, which spreads the wear.
create or replace function free_device_for(b binding, beside_others boolean) returns uuid
language plpgsql as $$
declare
    -- A common selector matches one of the first few. A rare one is found through the index of labels.
    first_few constant integer := 64;
    predicate constant jsonpath := b.matcher;
    chosen uuid;
begin
    if b.device_id is not null then
        return (select id from device d where id = b.device_id and (state = 'available' or may_share(d, b)));
    end if;
    if b.mode = 'shared' then
        select id into chosen from device d
        where pool = b.pool and held_as = 'shared' and board_id is null and labels @@ predicate and may_share(d, b) limit 1;
    end if;
    if chosen is null then
        select id into chosen
        from (select id, labels from device where pool = b.pool and state = 'available' and board_id is null
              order by idle_since limit first_few) idle
        where case when labels @@ predicate then not beside_others or reserve_device(id) end limit 1;
    end if;
    if chosen is null and b.selector is not null then
        with matching as materialized (
            select id, pool, state, idle_since from device where labels @@ predicate and board_id is null)
        select id into chosen
        from (select id from matching where pool = b.pool and state = 'available' order by idle_since limit first_few) idle
        where not beside_others or reserve_device(id) limit 1;
    end if;
    return chosen;
end $$;

-- Grants an exclusive request of a pool while sharing its lock, so that such grants do not wait for each other's
-- flush. If it finds no device or loses a race for one, it returns the binding as it was, and holds no lock.
create or replace function take_free_device(b binding) returns binding
language plpgsql as $$
begin
    perform share_pool(b.pool);
    return take_device(b, free_device_for(b, true));
exception when no_data_found then
    return b;
end $$;

-- As lock_own_device, but shares the pool's lock. It gives nulls and holds no lock unless the device has one holder,
-- after whom neither a waiter nor a health check could want it.
create or replace function share_unwanted_device(wanted uuid, process uuid) returns device
language plpgsql as $$
declare
    pool_name constant text := (select pool from device where id = wanted);
    d device;
begin
    perform share_pool(pool_name);
    select device.* into strict d from device join pool on pool.name = device.pool join node on node.name = device.node
    where id = wanted and pool.name = pool_name and held_as = 'exclusive' and health_checks = '[]' and instance = process
      and board_id is null and driver <> 'board';
    if (next_waiter(d)).id is not null then
        raise no_data_found;
    end if;
    return d;
exception when no_data_found then
    return null;
end $$;

create or replace function any_device_matches(pool_name text, matcher text) returns boolean
language plpgsql as $$
declare
    answer boolean;
begin
    execute 'select exists (select from device where pool = $1 and labels @@ $2 and board_id is null)'
    into answer using pool_name, matcher::jsonpath;
    return answer;
end $$;

-- After a device was changed, deleted or made a member: ends the waiters that could have taken it and now can take none.
create or replace function end_unsatisfiable_waiters(before device) returns void
language plpgsql as $$
begin
    if not exists (select from device where id = before.id and pool = before.pool and board_id is null) then
        perform end_binding(id, 'unsatisfiable') from binding
        where device_id = before.id and state = 'queued' and matcher is null;
    end if;
    perform end_binding(b.id, 'unsatisfiable')
    from (select distinct matcher from binding
          where pool = before.pool and state = 'queued' and matcher is not null) asked
    join binding b on b.pool = before.pool and b.state = 'queued' and b.matcher = asked.matcher
    where before.labels @@ asked.matcher::jsonpath and not any_device_matches(before.pool, asked.matcher);
end $$;

-- Stores a new binding as a waiter.
create or replace function enqueue(b binding) returns binding
language plpgsql as $$
declare
    max_waiters constant integer := 10000;
    max_own_waiters constant integer := 4000;
    waiters integer := 0;
begin
    -- A full queue must not fail the release that a health check follows.
    if b.owner <> 'giod' then
        select count(*) into waiters from binding where pool = b.pool and state = 'queued';
    end if;
    if waiters >= max_own_waiters
       and (select count(*) from binding where pool = b.pool and state = 'queued' and owner = b.owner) >= max_own_waiters then
        perform refuse(429, 'too-many-waiters', format(
            'Your token has its limit of %s waiters in the pool %s. Release some, or try again later.', max_own_waiters, b.pool));
    elsif waiters >= max_waiters then
        perform refuse(429, 'queue-full',
            format('The queue of the pool %s has its limit of %s waiters. Try again later.', b.pool, max_waiters));
    end if;
    -- Nobody asks after the binding of a run, so it never lapses.
    if b.run_id is null then
        b.expires_at := clock_timestamp() + b.ttl_seconds * interval '1 second';
    end if;
    perform store_binding(b);
    perform add_event('binding.queued', null, jsonb_build_object('holder', b.holder, 'priority', b.priority),
        b.pool, b.device, b.node, b.id, b.run_id);
    return b;
end $$;
