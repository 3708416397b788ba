-- The figures for Prometheus.

-- Each figure has one node that reports it, so sums over nodes are right. A node speaks for its own devices, and the
-- first that is online also for those of silent nodes and for what belongs to no node.
create or replace function metrics_json(process uuid) returns jsonb
language plpgsql stable as $$
declare
    own constant text := (select name from node where instance = process and online);
    is_first constant boolean := own = (select min(name) from node where online);
    silent constant text[] := case when is_first then silent_nodes() else '{}' end;
begin
    return jsonb_build_object(
        'devices', (
            select coalesce(jsonb_agg(jsonb_build_object(
                'name', d.name, 'pool', d.pool, 'node', d.node, 'state', d.state, 'health', d.health,
                'stale', d.node <> own or coalesce(d.stale_at < now(), false),
                'checkedAtSeconds', extract(epoch from d.health_checked_at),
                'temperatureCelsius', v.readings -> 'temperatureCelsius',
                'counters', coalesce(v.readings -> 'counters', '{}'))), '[]')
            from device d left join verdict v on v.device_id = d.id and v.test = 'smart'
            where d.node = any (silent || own)),
        'nodes', (select coalesce(jsonb_object_agg(name, online), '{}') from node where name = any (silent || own)),
        'queues', (
            select coalesce(jsonb_agg(jsonb_build_object('pool', name, 'length', length, 'oldestSeconds', oldest)), '[]')
            from pool, lateral (
                select count(*) as length, coalesce(extract(epoch from now() - min(created_at)), 0) as oldest
                from binding where pool = pool.name and state = 'queued') queue
            where is_first),
        'webhookDelaySeconds', (
            select coalesce(extract(epoch from now() - (next_for_webhook(w)).time), 0) from webhook w where is_first));
end $$;
