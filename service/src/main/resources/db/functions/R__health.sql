-- A device's health is the worst of its tests' latest verdicts. Callers hold the pool's lock.

create or replace function severity(health text) returns integer
language sql immutable as $$ select array_position(array['unknown', 'healthy', 'warning', 'failed'], health) $$;

-- Kept up as devices change, so that counting them by health costs the same in a fleet of any size.
create or replace function tally_device() returns trigger
language plpgsql as $$
begin
    if tg_op <> 'INSERT' then
        update health_tally set total = total - 1 where pool = old.pool and health = old.health;
    end if;
    if tg_op <> 'DELETE' then
        insert into health_tally values (new.pool, new.health, 1)
        on conflict (pool, health) do update set total = health_tally.total + 1;
    end if;
    return null;
end $$;

create or replace trigger tally_device after insert or delete or update of pool, health on device
for each row execute function tally_device();

-- Works the health out anew. A failed run, if one is given, also takes the device out of service.
create or replace function derive_health(wanted uuid, cause run default null) returns void
language plpgsql as $$
declare
    before device;
    after device;
    worst verdict;
begin
    select * into before from device where id = wanted;
    select * into worst from verdict where device_id = wanted order by severity(health) desc, checked_at desc limit 1;
    update device
    set health = coalesce(worst.health, 'unknown'), health_reason = worst.message,
        (health_checked_at, stale_at) = (select max(checked_at), min(stale_at) from verdict where device_id = wanted),
        quarantine_reason = case when cause.state = 'failed' then worst.message else quarantine_reason end
    where id = wanted returning * into after;
    if after.health <> before.health or (before.quarantine_reason is null and after.quarantine_reason is not null) then
        perform add_event('device.health', null,
            jsonb_build_object('from', before.health, 'to', after.health, 'reason', after.health_reason,
                'test', coalesce(cause.test, worst.test), 'quarantined', after.quarantine_reason is not null),
            after.pool, after.name, after.node, run_id => cause.id);
    end if;
end $$;

-- The name now stands for another medium, whose history begins with this run. The caller derives the health.
create or replace function forget_history(wanted uuid, first_run bigint) returns void
language plpgsql as $$
begin
    delete from verdict where device_id = wanted;
    update device set acknowledged = '{}', history_from = first_run where id = wanted;
end $$;

create or replace function forget_replaced_medium() returns trigger
language plpgsql as $$
begin
    perform forget_history(new.id, nextval('run_seq_seq')), derive_health(new.id);
    return null;
end $$;

create or replace trigger forget_replaced_medium after update of medium on device
for each row when (old.medium <> new.medium) execute function forget_replaced_medium();

-- A sentence for each counter that is above its acknowledged value, or null if none is.
create or replace function counter_warnings(counters jsonb, acknowledged jsonb) returns text
language sql immutable as $$
    select string_agg(format('The SMART counter %s is %s%s.', key, value,
                             ', above the ' || (acknowledged ->> key) || ' acknowledged'), ' ' order by key)
    from jsonb_each(case when jsonb_typeof(counters) = 'object' then counters end)
    where jsonb_typeof(value) = 'number' and value > coalesce(acknowledged -> key, '0')
$$;

create or replace function number_in(object jsonb, key text) returns numeric
language sql immutable as $$ select case when jsonb_typeof(object -> key) = 'number' then (object -> key)::numeric end $$;

-- The bytes that a run speaks for.
create or replace function extent_of(r run, d device) returns numrange
language plpgsql as $$
declare
    first constant numeric := coalesce(number_in(r.params, 'offset'), 0);
    size constant numeric := (d.description -> 'sizeBytes')::numeric;
begin
    return case when r.test = 'surface-scan' and size > 0
        then numrange(first, greatest(first, coalesce(first + number_in(r.params, 'length'), size)))
        else numrange(null, null) end;
end $$;

-- What of a run outlives it: the last SMART reading, and the rates of the last runs in which the device kept its pace.
create or replace function readings_after(r run, earlier jsonb) returns jsonb
language plpgsql as $$
declare
    rates_kept constant integer := 25;
    rates jsonb := coalesce(earlier -> 'rates', '[]');
begin
    if r.test = 'smart' then
        return jsonb_strip_nulls(jsonb_build_object(
            'serial', coalesce(r.measurements -> 'serial', earlier -> 'serial'),
            'temperatureCelsius', number_in(r.measurements, 'temperatureCelsius'),
            'counters', (select jsonb_object_agg(key, value)
                         from jsonb_each(jsonb_path_query_first(r.measurements, 'strict $.counters ? (@.type() == "object")',
                                                                silent => true))
                         where jsonb_typeof(value) = 'number')));
    elsif r.test = 'performance' and r.state = 'passed' and r.warnings = '[]' then
        rates := (jsonb_build_array(jsonb_build_object(
            'sequentialBytesPerSecond', number_in(r.measurements, 'sequentialBytesPerSecond'),
            'randomReadIops', number_in(r.measurements, 'randomReadIops'))) || rates) - rates_kept;
    end if;
    return case when r.test = 'performance' then jsonb_build_object('rates', rates) else '{}' end;
end $$;

-- What giod itself tells a test. It replaces whatever the caller sent under those names.
create or replace function params_for_test(r run) returns jsonb
language plpgsql as $$
begin
    return case r.test
        when 'smart' then (r.params - 'acknowledged') || jsonb_strip_nulls(jsonb_build_object(
            'acknowledged', (select nullif(acknowledged, '{}') from device where id = r.device_id)))
        when 'performance' then (r.params - 'baseline') || jsonb_strip_nulls(jsonb_build_object(
            'baseline', (select jsonb_object_agg(key, median) from (
                select key, percentile_disc(0.5) within group (order by rate.value::numeric) as median
                from verdict, jsonb_array_elements(readings -> 'rates') as kept (rates), jsonb_each_text(rates) as rate (key, value)
                where device_id = r.device_id and test = r.test and rate.value is not null group by key) medians)))
        else r.params end;
end $$;

-- Takes a run that has passed or failed as its test's verdict.
create or replace function judge_run(r run) returns void
language plpgsql as $$
declare
    d device;
    earlier verdict;
    v verdict;
begin
    select * into earlier from verdict where device_id = r.device_id and test = r.test;
    -- Behind a USB bridge or a RAID controller, only SMART shows that the drive was swapped.
    if r.test = 'smart' and r.measurements -> 'serial' <> earlier.readings -> 'serial' then
        perform forget_history(r.device_id, r.seq);
        earlier := null;
    end if;
    select * into d from device where id = r.device_id;
    if not found then
        return;
    end if;
    v.readings := readings_after(r, earlier.readings);
    v.extent := extent_of(r, d);
    v.message := case
        when r.state = 'failed' then coalesce(nullif(r.message, ''), format('Device %s failed its %s.', d.name, r.test))
        -- Judged here too, since counters may have been acknowledged while the test ran.
        when v.readings ? 'counters' then counter_warnings(v.readings -> 'counters', d.acknowledged)
        else (select string_agg(warning, ' ') from jsonb_array_elements_text(r.warnings) warning) end;
    v.health := case when r.state = 'failed' then 'failed' when v.message is null then 'healthy' else 'warning' end;
    if earlier.health <> 'healthy' and not v.extent @> earlier.extent then
        -- It has not looked at all that was found wanting, so it cannot make things better.
        if severity(v.health) < severity(earlier.health) then
            return;
        end if;
        v.extent := range_merge(v.extent, earlier.extent);
    end if;
    insert into verdict values (d.id, r.test, v.health, v.message, r.id, r.finished_at,
        stale_time(d.id, r.test, r.finished_at), v.extent, v.readings)
    on conflict (device_id, test) do update
    set health = excluded.health, message = excluded.message, run_id = excluded.run_id, checked_at = excluded.checked_at,
        stale_at = excluded.stale_at, extent = excluded.extent, readings = excluded.readings;
    perform derive_health(d.id, r);
end $$;

create or replace function accept_counters(d device, asked jsonb) returns void
language plpgsql as $$
declare
    largest constant numeric := 9223372036854775807;
    read constant jsonb := (select readings -> 'counters' from verdict where device_id = d.id and test = 'smart');
    unknown text;
begin
    if read is null and asked is distinct from '{}' then
        perform refuse(409, 'no-smart-reading',
            format('Device %s has no SMART counters to acknowledge. Run its test smart first.', d.name));
    end if;
    select min(key) into unknown from jsonb_object_keys(asked) key where not read ? key;
    if unknown is not null then
        perform refuse(400, 'invalid-request', format('Device %s has no counter %s. It has: %s.',
            d.name, to_json(left(unknown, 100)), (select string_agg(key, ', ') from jsonb_object_keys(read) key)));
    end if;
    update device
    set acknowledged = coalesce(asked,
        (select jsonb_object_agg(key, least(value::numeric, largest)) from jsonb_each(read) where value > '0'), '{}')
    where id = d.id returning * into d;
    update verdict
    set message = counter_warnings(read, d.acknowledged),
        health = case when counter_warnings(read, d.acknowledged) is null then 'healthy' else 'warning' end
    where device_id = d.id and test = 'smart' and health <> 'failed' and read is not null;
end $$;

-- The request is the API's.
create or replace function acknowledge(caller jsonb, device_name text, asked jsonb) returns jsonb
language plpgsql as $$
declare
    d device := lock_device_named(device_name);
    unknown text;
begin
    perform act_as(caller), check_scope(caller, d.pool);
    if asked ? 'counters' or not asked ? 'forget' then
        perform accept_counters(d, asked -> 'counters');
    end if;
    select min(name) into unknown from jsonb_array_elements_text(asked -> 'forget') name
    where not d.description -> 'tests' @> jsonb_build_array(jsonb_build_object('name', name))
      and not exists (select from verdict where device_id = d.id and test = name);
    if unknown is not null then
        perform refuse(400, 'invalid-request', format('Device %s has no test %s. GET /devices/%s/tests lists them.',
            d.name, to_json(left(unknown, 100)), d.name));
    end if;
    delete from verdict where device_id = d.id and asked -> 'forget' ? test;
    perform add_event('device.acknowledged', null,
        jsonb_build_object('counters', acknowledged, 'forget', asked -> 'forget'), pool, name, node)
    from device where id = d.id;
    perform derive_health(d.id);
    return (select device_json(device) from device where id = d.id);
end $$;

-- Thinned before any measurement is read, since a year of hourly SMART reports is tens of megabytes.
create or replace function readings_json(device_name text, since timestamptz) returns jsonb
language plpgsql as $$
declare
    most_for_each_test constant integer := 500;
    d device;
begin
    select * into d from device where name = device_name;
    if not found then
        perform refuse(404, 'device-not-found', format('There is no device %s. GET /devices lists them.', device_name));
    end if;
    return (
        select jsonb_build_object('items', coalesce(jsonb_agg(jsonb_strip_nulls(jsonb_build_object(
            'time', finished_at,
            'temperatureCelsius', number_in(measurements, 'temperatureCelsius'),
            'counters', readings_after(run, null) -> 'counters',
            'sequentialBytesPerSecond', number_in(measurements, 'sequentialBytesPerSecond'),
            'randomReadIops', number_in(measurements, 'randomReadIops'))) order by finished_at), '[]'))
        from run
        where seq = any (array(
            select max(seq)
            from (select seq, test, ntile(most_for_each_test) over (partition by test order by seq) as part
                  from run
                  where device_id = d.id and seq >= d.history_from and test in ('smart', 'performance')
                    and state in ('passed', 'failed') and finished_at >= coalesce(since, '-infinity')) parts
            group by test, part)));
end $$;
