-- Rows as the contract shows them. A document may read any feature, and changes nothing.

-- {deviceCounts, healthCounts, queueLength} over these pools. It visits no device that is available. In a large fleet,
-- PostgreSQL would plan it anew for each pool, which takes longer than the counting.
create or replace function counts_json(pools text[]) returns jsonb
language plpgsql stable set plan_cache_mode = force_generic_plan as $$
begin
    return (
        with by_health as (select health, sum(total) as total from health_tally where pool = any (pools) group by health),
             by_state as (select state, count(*) as total from device
                          where state <> 'available' and pool = any (pools) group by state)
        select jsonb_build_object(
            'deviceCounts',
            '{"bound": 0, "cleaning": 0, "diagnosing": 0, "quarantined": 0, "maintenance": 0, "offline": 0}'
                || (select coalesce(jsonb_object_agg(state, total), '{}') from by_state)
                || jsonb_build_object('available', (select coalesce(sum(total), 0) from by_health)
                                                   - (select coalesce(sum(total), 0) from by_state)),
            'healthCounts',
            '{"unknown": 0, "healthy": 0, "warning": 0, "failed": 0}'
                || (select coalesce(jsonb_object_agg(health, total), '{}') from by_health),
            'queueLength', (select count(*) from binding where pool = any (pools) and state = 'queued')));
end $$;

create or replace function pool_json(p pool) returns jsonb
language plpgsql as $$
begin
    return jsonb_build_object(
        'name', p.name, 'cleanup', p.cleanup, 'defaultTtlSeconds', p.default_ttl_seconds,
        'maxHoldSeconds', p.max_hold_seconds, 'healthChecks', p.health_checks, 'createdAt', p.created_at)
        || counts_json(array[p.name]);
end $$;

create or replace function device_json(d device) returns jsonb
language plpgsql as $$
declare
    silent constant boolean := (select not online from node where name = d.node);
begin
    return jsonb_build_object(
        'name', d.name, 'driver', d.driver, 'config', d.config, 'pool', d.pool, 'labels', d.labels, 'node', d.node,
        'state', d.state, 'stateReason', d.state_reason, 'health', d.health, 'healthReason', d.health_reason,
        'healthCheckedAt', d.health_checked_at, 'stale', silent or coalesce(d.stale_at < now(), false),
        'acknowledged', d.acknowledged,
        'verdicts', case when d.health = 'unknown' then '[]' else (
            select coalesce(jsonb_agg(jsonb_build_object(
                'test', test, 'health', health, 'message', message, 'run', run_id, 'checkedAt', checked_at,
                'temperatureCelsius', readings -> 'temperatureCelsius',
                'stale', silent or coalesce(stale_at < now(), false)) order by test), '[]')
            from verdict where device_id = d.id) end,
        'maintenance', d.maintenance_reason is not null, 'createdAt', d.created_at,
        'sizeBytes', d.description -> 'sizeBytes', 'readOnly', d.description -> 'readOnly',
        'identity', nullif((d.description -> 'identity') - array['sizeBytes', 'resourceKey'], '{}'),
        'operations', d.description -> 'operations', 'positions', nullif(d.description -> 'positions', '[]'),
        'board', case when d.board_id is not null then (select name from device where id = d.board_id) end,
        'holders', case when d.held_as is null then '[]' else (
            select coalesce(jsonb_agg(
                jsonb_build_object('binding', id, 'holder', holder, 'mode', mode, 'note', note) order by seq), '[]')
            from binding where device_id = d.id and holds) end);
end $$;

create or replace function fleet_json(most_listed integer) returns jsonb
language plpgsql stable as $$
declare
    silent constant text[] := silent_nodes();
begin
    return counts_json(array(select name from pool)) || (
        with troubled as (
            select id, name, node = any (silent) or stale_at < now() as stale,
                array_position(array[health = 'failed', state = 'quarantined', state = 'offline', health = 'warning', true], true) as rank
            from device
            where health in ('failed', 'warning') or state in ('quarantined', 'offline') or stale_at < now() or node = any (silent))
        select jsonb_build_object(
            'troubledCount', count(*), 'staleCount', count(*) filter (where stale),
            'troubled', (
                select coalesce(jsonb_agg((select device_json(device) from device where id = worst.id) order by rank, name), '[]')
                from (select * from troubled order by rank, name limit most_listed) worst))
        from troubled);
end $$;

create or replace function node_json(n node) returns jsonb
language sql stable as $$
    select jsonb_build_object(
        'name', n.name, 'url', n.url, 'online', n.online, 'startedAt', n.started_at, 'lastSeenAt', n.last_seen_at)
$$;

-- With a place in the queue that the caller has worked out.
create or replace function binding_json_at(b binding, place bigint) returns jsonb
language plpgsql as $$
begin
    return jsonb_build_object(
        'id', b.id, 'state', b.state, 'device', b.device, 'pool', b.pool, 'selector', b.selector, 'node', b.node,
        'holder', b.holder, 'mode', b.mode, 'epoch', b.epoch, 'position', place, 'ttlSeconds', b.ttl_seconds,
        'priority', b.priority, 'note', b.note, 'createdAt', b.created_at, 'grantedAt', b.granted_at,
        'expiresAt', b.expires_at, 'endedAt', b.ended_at, 'endReason', b.end_reason,
        'members', b.members, 'parent', b.parent_id, 'role', b.role, 'deviceSizeBytes', b.size_bytes, 'constraints', b.constraints,
        'transfers', case when b.state = 'active' then coalesce(b.transfers, '[]') end);
end $$;

create or replace function binding_json(b binding) returns jsonb
language plpgsql as $$
begin
    return binding_json_at(b, case when b.state = 'queued' then queue_position(b) end);
end $$;

create or replace function run_json(r run) returns jsonb
language sql stable as $$
    select jsonb_build_object(
        'id', r.id, 'device', r.device, 'pool', r.pool, 'node', r.node, 'binding', r.binding_id, 'test', r.test,
        'params', r.params, 'state', r.state, 'udiStatus', r.udi_status, 'message', r.message, 'warnings', r.warnings,
        'progress', r.progress, 'measurements', r.measurements, 'trigger', r.trigger, 'requestedBy', r.requested_by,
        'createdAt', r.created_at, 'startedAt', r.started_at, 'finishedAt', r.finished_at,
        'stale', r.finished_at is not null and (
            exists (select from node where name = r.node and not online)
            or exists (select from verdict
                       where device_id = r.device_id and test = r.test and run_id = r.id and stale_at < now())))
$$;

create or replace function event_json(e event) returns jsonb
language sql stable as $$
    select jsonb_build_object(
        'id', e.position::text, 'time', e.time, 'type', e.type, 'actor', e.actor, 'pool', e.pool, 'device', e.device,
        'node', e.node, 'binding', e.binding, 'run', e.run, 'details', e.details)
$$;

-- The console that a binding, or its board's member of that role, was for: where it is, and the binding's part of its
-- output. It is null for an unknown binding.
create or replace function console_part_json(wanted uuid) returns jsonb
language sql stable as $$
    select jsonb_build_object('pool', b.pool, 'device', d.name, 'granted', b.granted_at is not null, 'from', b.log_from,
        'to', case when b.holds then b.log_to else coalesce(b.log_to, b.log_from, 0) end)
    from binding asked join binding b on b.id = coalesce((asked.members ->> 'console')::uuid, asked.id)
    left join device d on d.id = b.device_id
    where asked.id = wanted
$$;
