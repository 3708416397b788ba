-- Keeping a binding alive: a waiter's by asking after it, a holder's by renewals and traffic. The routine cases take
-- only the binding's own row, so they wait for no pool.

-- The expiry that a renewal at this moment gives, which may be the one that it has. A waiter gets a tenth more than its
-- TTL, so that only the first of many looks in that time has to be written.
create or replace function renewed_expiry(b binding) returns timestamptz
language plpgsql as $$
declare
    now constant timestamptz := clock_timestamp();
    ttl constant interval := b.ttl_seconds * interval '1 second';
begin
    return case
        when b.state = 'ended' or b.run_id is not null or b.expires_at <= now then b.expires_at
        when b.state = 'active' then least(now + ttl, b.hold_until)
        when b.expires_at < now + ttl then now + ttl * 1.1
        else b.expires_at end;
end $$;

-- The caller has locked the binding's row, and read it since.
create or replace function extend_binding(b binding) returns binding
language plpgsql as $$
declare
    expiry constant timestamptz := renewed_expiry(b);
begin
    if expiry <> b.expires_at then
        update binding set expires_at = expiry where id = b.id returning * into b;
    end if;
    return b;
end $$;

-- Answers one ask of answer_asks, and never waits. It is busy if another call has the row, and gives nulls for
-- whatever is not routine: an unknown binding, one whose time is up, and a renewal of a member's or by any but its owner.
create or replace function answer_ask(caller jsonb, wanted uuid, renews boolean, out answer binding, out busy boolean)
language plpgsql as $$
declare
    b binding;
    is_owner boolean;
begin
    busy := false;
    select * into b from binding where id = wanted;
    is_owner := b.owner = caller ->> 'id';
    if not found or (renews and not (is_owner and may_use(caller, b.pool) and b.parent_id is null)) then
        return;
    end if;
    if is_owner and (renews or b.state = 'queued') and renewed_expiry(b) <> b.expires_at then
        select * into b from binding where id = wanted for no key update skip locked;
        busy := not found;
        if found and (renews or b.state = 'queued') then
            b := extend_binding(b);
        end if;
    end if;
    if not busy and (b.state <> 'ended' and b.expires_at <= clock_timestamp()) is not true then
        answer := b;
    end if;
end $$;

-- Looks at many bindings, or renews them, in one transaction that takes no pool's lock and waits for nothing.
--
-- An ask is {caller, id, renews, brief}, and the answers come in the same order. Each is {document}, or {busy} if it
-- should be asked again. A brief ask gets only {ttlSeconds} while the binding is queued. An empty answer leaves the ask
-- to ask_after_binding or renew_binding.
create or replace function answer_asks(asks jsonb) returns jsonb
language plpgsql set plan_cache_mode = force_generic_plan as $$
begin
    return (
        with answered as materialized (
            select ask.number, ask.brief, answer as b, busy
            from rows from (jsonb_to_recordset(asks) as (caller jsonb, id uuid, renews boolean, brief boolean))
                with ordinality as ask (caller, id, renews, brief, number),
                answer_ask(ask.caller, ask.id, ask.renews)),
        placed as (
            select answered.*, place
            from answered full join (
                select queue.*
                from (select distinct (b).pool from answered where (b).state = 'queued' and not brief) pools,
                    queue_positions(pools.pool) queue) places on places.id = (b).id)
        select jsonb_build_object('answers', jsonb_agg(case
            when busy then '{"busy": true}'
            when (b).id is null then '{}'
            when brief and (b).state = 'queued' then jsonb_build_object('ttlSeconds', (b).ttl_seconds)
            else jsonb_build_object('document', binding_json_at(b, case when (b).state = 'queued' then place end))
            end order by number) filter (where number is not null))
        from placed);
end $$;

create or replace function renew_binding(caller jsonb, wanted uuid) returns jsonb
language plpgsql as $$
declare
    b binding := lock_binding(wanted);
begin
    perform act_as_owner(caller, b);
    b := extend_binding(b);
    perform wake_node(b.node, b.device_id) where b.state = 'active';
    return binding_json(b);
end $$;

-- Shows a binding. When its owner asks, a waiter keeps its place.
create or replace function ask_after_binding(caller jsonb, wanted uuid) returns jsonb
language plpgsql as $$
declare
    b binding := (answer_ask(caller, wanted, false)).answer;
begin
    if b.id is null then
        b := lock_binding(wanted);
        if b.state = 'queued' and b.owner = caller ->> 'id' then
            b := extend_binding(b);
        end if;
    end if;
    return binding_json(b);
end $$;

create or replace function millis_until(deadline timestamptz) returns bigint
language sql as $$ select floor(extract(epoch from deadline - clock_timestamp()) * 1000)::bigint $$;

-- Stores a node's [{id, idleMillis, transfers}], and gives the time that each has left. A binding lasts its TTL from its
-- last traffic, if it had any. One with nothing new is only read, which is how its node learns of a renewal.
-- It skips a row that another call is changing, and gives a null for it: waiting would hold up all the node's others.
create or replace function store_traffic(process uuid, traffic jsonb) returns table (id uuid, remaining_millis bigint)
language sql as $$
    with live as (
        select t.*, b.expires_at, t."idleMillis" is not null or t.transfers <> coalesce(b.transfers, '[]') as is_news
        from jsonb_to_recordset(traffic) as t (id uuid, "idleMillis" bigint, transfers jsonb)
        join binding b using (id)
        where b.state = 'active' and b.expires_at > clock_timestamp()
          and b.node = (select name from node where instance = process)),
    free as (
        select t.* from live t join binding b using (id) join binding board on board.id = coalesce(b.parent_id, b.id)
        where is_news and b.state = 'active'
        for no key update of board, b skip locked),
    stored as (
        update binding b
        set expires_at = case when t."idleMillis" is null then b.expires_at else greatest(b.expires_at, least(b.hold_until,
                clock_timestamp() + b.ttl_seconds * interval '1 second' - t."idleMillis" * interval '1 millisecond')) end,
            transfers = t.transfers
        from free t where b.id = t.id and b.expires_at > clock_timestamp()
        returning b.id, b.expires_at)
    select id, millis_until(case when is_news then stored.expires_at else live.expires_at end)
    from live left join stored using (id)
$$;
