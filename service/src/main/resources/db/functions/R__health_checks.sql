-- The tests that giod runs by itself: on a schedule, after a release, and after a hardware error.

drop function if exists queue_release_checks;

create or replace function giod_caller() returns jsonb
language sql immutable as $$ select '{"id": "giod", "name": "giod", "admin": true, "pools": []}'::jsonb $$;

-- The pool's checks that the device has the test for. A destructive test is never one of them.
create or replace function checks_for(d device, checks jsonb)
returns table (test jsonb, params jsonb, every interval, after_release boolean)
language sql immutable as $$
    select t - 'description', coalesce(c -> 'params', '{}'), min((c ->> 'everySeconds')::integer) * interval '1 second',
        bool_or((c ->> 'afterRelease')::boolean)
    from jsonb_array_elements(checks) with ordinality as asked (c, place)
    join jsonb_array_elements(d.description -> 'tests') t on c ->> 'test' in (t ->> 'name', t ->> 'number')
    where not (t -> 'destructive')::boolean
    group by 1, 2 order by min(place)
$$;

-- When the schedule should have replaced a verdict twice, or null if it has no such test.
create or replace function stale_time(wanted uuid, test_name text, checked_at timestamptz) returns timestamptz
language sql stable as $$
    select checked_at + 2 * min(every) + interval '1 minute'
    from scheduled_check where device_id = wanted and test ->> 'name' = test_name
$$;

-- Brings these devices' schedules in line with their pool. A check that stays keeps its turn.
create or replace function plan_checks(pool_name text, wanted uuid[]) returns void
language plpgsql as $$
begin
    with planned as (
        insert into scheduled_check as s (device_id, key, node, pool, test, params, every, due_at)
        select d.id, encode(sha256(convert_to(c.test::text || c.params, 'UTF8')), 'hex'), d.node, d.pool, c.test, c.params,
            c.every, clock_timestamp()
        from device d, checks_for(d, (select health_checks from pool where name = pool_name)) c
        where d.id = any (wanted) and c.every is not null
        on conflict (device_id, key) do update
        set pool = excluded.pool, every = excluded.every,
            due_at = case when s.run_id is null then s.due_at else s.due_at - s.every + excluded.every end
        returning device_id, key)
    delete from scheduled_check where device_id = any (wanted) and (device_id, key) not in (select * from planned);
    update verdict set stale_at = stale_time(device_id, test, checked_at) where device_id = any (wanted);
    update device d set stale_at = first.stale_at
    from (select device_id, min(stale_at) as stale_at from verdict where device_id = any (wanted) group by 1) first
    where d.id = first.device_id and d.stale_at is distinct from first.stale_at;
end $$;

create or replace function plan_checks_of_pool() returns trigger
language plpgsql as $$
begin
    perform plan_checks(new.name, array(select id from device where pool = new.name));
    return null;
end $$;

create or replace function plan_checks_of_device() returns trigger
language plpgsql as $$
begin
    if tg_op = 'UPDATE' or exists (select from pool where name = new.pool and health_checks <> '[]') then
        perform plan_checks(new.pool, array[new.id]);
    end if;
    return null;
end $$;

create or replace trigger plan_checks after update of health_checks on pool
for each row when (old.health_checks <> new.health_checks) execute function plan_checks_of_pool();

create or replace trigger plan_first_checks after insert on device
for each row execute function plan_checks_of_device();

create or replace trigger plan_checks after update of pool, description on device
for each row when (old.pool <> new.pool or old.description -> 'tests' <> new.description -> 'tests')
execute function plan_checks_of_device();

-- Starts one check that is due on an idle device of the process's node, and returns its pool, or null if there is none
-- or no room. The pool with the fewest running checks goes first, and equals take turns after the last one served.
create or replace function start_due_check(process uuid, most_at_once integer, last_pool text) returns text
language plpgsql as $$
declare
    now constant timestamptz := clock_timestamp();
    node_name constant text := (select name from node where instance = process and online);
    busy constant text[] := array(select pool from run where node = node_name and finished_at is null and trigger = 'schedule');
    due scheduled_check;
    d device;
begin
    if cardinality(busy) >= most_at_once then
        return null;
    end if;
    select oldest.* into due
    from pool, lateral (
        select s.* from scheduled_check s
        where s.node = node_name and s.pool = pool.name and s.due_at <= now
          and (select (scheduled_as(device)).state from device where id = s.device_id) = 'available'
        order by s.due_at limit 1) oldest
    where pool.health_checks <> '[]'
    order by cardinality(array_positions(busy, pool.name)), pool.name <= last_pool collate "C", pool.name limit 1;
    if not found then
        return null;
    end if;
    d := lock_own_device(due.device_id, process);
    -- A holder or a change of the pool may have come first.
    if (scheduled_as(d)).state = 'available'
       and exists (select from scheduled_check where (device_id, key) = (due.device_id, due.key)) then
        due.run_id := (queue_run(giod_caller(), d, due.test, due.params, 'schedule', 0)).id;
        update scheduled_check set run_id = due.run_id, due_at = now + every where (device_id, key) = (due.device_id, due.key);
        perform dispatch(d.id);
    end if;
    return due.pool;
end $$;

-- The pause counts from a check's end, so that a long one leaves the device to its users. One that a restart or a tool
-- cut short does not wait out a long period.
create or replace function plan_next_check(r run) returns void
language sql as $$
    update scheduled_check
    set due_at = r.finished_at + case when r.state = 'error' then least(every, interval '1 hour') else every end
    where device_id = r.device_id and run_id = r.id
$$;

-- Above any priority that a caller may have.
create or replace function check_priority() returns integer
language sql immutable as $$ select 2000000000 $$;

-- A holder has been drained. If it was the device's last, the checks are queued before the drain looks for a waiter.
create or replace function check_after_release() returns trigger
language plpgsql as $$
declare
    checks constant jsonb := (select health_checks from pool where name = new.pool);
    d device;
begin
    if checks <> '[]' then
        select * into d from device where id = new.device_id;
        perform queue_run(giod_caller(), d, test, params, 'release', check_priority())
        from checks_for(d, checks) where after_release and d.held_as is null and in_service(scheduled_as(d));
    end if;
    return null;
end $$;

create or replace trigger check_after_release after update of holds on binding
for each row when (not new.holds and new.run_id is null and new.end_reason <> 'refused')
execute function check_after_release();

-- A holder has met a hardware error in these bytes, or with a length of 0 in none that are known. The test runs before
-- any waiter gets the device.
create or replace function queue_fault_check(wanted uuid, process uuid, first_byte bigint, length_bytes bigint) returns void
language plpgsql as $$
declare
    d device := lock_own_device(wanted, process);
    size constant bigint := d.description -> 'sizeBytes';
    asked jsonb := '[{"test": "self-test"}]';
begin
    if length_bytes > 0 and first_byte < size then
        asked := jsonb_build_object('test', 'surface-scan', 'params',
            jsonb_build_object('offset', first_byte, 'length', least(length_bytes, size - first_byte))) || asked;
    end if;
    perform queue_run(giod_caller(), d, test, params, 'fault', check_priority())
    from (select * from checks_for(d, asked) limit 1) best
    -- Shared holders may all meet the same bad sector.
    where not exists (select from run where node = d.node and finished_at is null and device_id = d.id
                                        and trigger = 'fault' and state = 'queued' and run.params = best.params);
    perform dispatch(d.id);
end $$;
