-- Diagnostic runs. A run with a binding of its own waits in the queue like anyone else. Bindings and nodes know nothing of
-- runs: the triggers here follow them.

drop function if exists cancel_queued_run, cut_off_runs, request_run(jsonb, uuid, jsonb, jsonb);

-- Stores a queued run. The test is one of the device's {number, name, destructive}.
create or replace function new_run(caller jsonb, d device, test jsonb, run_params jsonb, run_trigger text, on_binding uuid)
returns run
language plpgsql as $$
declare
    r run;
begin
    insert into run (device_id, device, pool, node, binding_id, test, test_number, destructive, params, trigger, owner,
                     requested_by, state)
    values (d.id, d.name, d.pool, d.node, on_binding, test ->> 'name', (test -> 'number')::integer,
            (test -> 'destructive')::boolean, run_params, run_trigger, caller ->> 'id', caller ->> 'name', 'queued')
    returning * into r;
    return r;
end $$;

create or replace function add_run_event(event_type text, r run) returns void
language sql as $$
    select add_event(event_type, null,
        jsonb_build_object('test', r.test, 'state', r.state, 'trigger', r.trigger, 'message', r.message),
        r.pool, r.device, r.node, r.binding_id, r.id)
$$;

-- Queues a run with a binding of its own, which for a member is its board's. The caller holds the pool's lock, and dispatches afterwards.
create or replace function queue_run(caller jsonb, d device, test jsonb, run_params jsonb, run_trigger text, run_priority integer)
returns run
language plpgsql as $$
declare
    -- Its node renews it for as long as the test runs. This much lets a test outlast a restart of the database.
    run_ttl_seconds constant integer := 300;
    b binding := new_binding(caller, d.pool, scheduled_as(d));
    r run := new_run(caller, d, test, run_params, run_trigger, b.id);
begin
    b.run_id := r.id;
    b.ttl_seconds := run_ttl_seconds;
    b.priority := run_priority;
    b.note := 'Runs the test ' || r.test;
    perform add_run_event('run.queued', r), enqueue(b);
    return r;
end $$;

-- By id, so that a device that has just taken the name is not given another's confirmed test.
create or replace function request_run(
    caller jsonb, wanted uuid, test jsonb, run_params jsonb, run_priority integer default null, run_note text default null)
returns jsonb
language plpgsql as $$
declare
    d device := lock_device(wanted);
    r run;
begin
    if d.id is null then
        perform refuse(404, 'device-not-found', 'The device has just been deleted.');
    end if;
    perform act_as(caller), check_scope(caller, d.pool);
    r := queue_run(caller, d, test, run_params, 'manual', coalesce(run_priority, 0));
    update binding set note = run_note where id = r.binding_id and run_note is not null;
    perform dispatch(d.id);
    return run_json(r);
end $$;

-- The devices in service that a run could take of a pool, the soonest to be had first. A name keeps only that one.
create or replace function devices_for_run(pool_name text, matcher text, device_name text) returns setof device
language plpgsql stable set plan_cache_mode = force_custom_plan as $$
begin
    return query
    select * from device d
    where pool = pool_name and labels @@ matcher::jsonpath and in_service(d) and board_id is null
      and (device_name is null or name = device_name)
    order by state <> 'available', state = 'offline',
        case when state <> 'available' then (
            select count(*) from binding b where b.device_id = d.id and b.state = 'queued' and b.matcher is null) end,
        idle_since;
end $$;

-- The first few of those, as {id, name, driver} and their descriptions, for the caller to check a request against.
-- Where the confirmation names one of them, it is only that one.
create or replace function subjects_in_pool(caller jsonb, pool_name text, matcher text, confirmed text, test text)
returns setof jsonb
language plpgsql as $$
declare
    first_few constant integer := 64;
    named constant text := (
        select name from device where name = confirmed and pool = pool_name and labels @@ matcher::jsonpath);
begin
    perform check_scope(caller, pool_name);
    if not exists (select from pool where name = pool_name) then
        perform refuse(404, 'pool-not-found', format('There is no pool %s. GET /pools lists them.', pool_name));
    elsif not any_device_matches(pool_name, matcher) then
        perform refuse(400, 'no-matching-device',
            format('The pool %s has no such device. GET /devices shows what is registered.', pool_name));
    end if;
    return query
    select d.description || jsonb_build_object('id', d.id, 'name', d.name, 'driver', d.driver)
    from devices_for_run(pool_name, matcher, named) with ordinality d
    order by not exists (select from jsonb_array_elements(d.description -> 'tests') t where test in (t ->> 'name', t ->> 'number')),
        d.ordinality
    limit first_few;
end $$;

-- Queues the run on the best of the devices that the request was found to suit, given as {id: test}. It chooses under
-- the pool's lock, so that runs that come together get a device each, and none gets a device that has left the pool.
create or replace function request_run_in_pool(
    caller jsonb, pool_name text, matcher text, tests jsonb, run_params jsonb, run_priority integer, run_note text)
returns jsonb
language plpgsql as $$
declare
    chosen uuid;
begin
    perform lock_pool(pool_name);
    select id into chosen from devices_for_run(pool_name, matcher, null) with ordinality d
    where tests ? id::text order by d.ordinality limit 1;
    if not found then
        perform refuse(409, 'no-device-available', format(
            'Each such device of the pool %s is out of service. Name one of them to test it all the same.', pool_name));
    end if;
    return request_run(caller, chosen, tests -> chosen::text, run_params, run_priority, run_note);
end $$;

-- The device's node is about to send the DIAG_RUN_TEST. Returns null if the run has ended meanwhile. It can be
-- repeated when its answer was lost.
create or replace function start_run(wanted uuid, process uuid) returns jsonb
language plpgsql as $$
declare
    d device := lock_own_device((select device_id from run where id = wanted), process);
    r run;
begin
    update run set state = 'running', started_at = clock_timestamp()
    where id = wanted and device_id = d.id and state = 'queued' returning * into r;
    if found then
        perform add_run_event('run.started', r);
        update binding set destructive = true
        where (id = r.binding_id or parent_id = r.binding_id) and run_id = r.id
          and ((r.destructive and device_id = r.device_id) or (r.test = 'boot' and r.params ? 'image' and role = 'card'));
    end if;
    return (select jsonb_build_object('document', run_json(run), 'testNumber', test_number, 'testParams', params_for_test(run))
            from run where id = wanted and device_id = d.id and state = 'running');
end $$;

-- A run on a holder's binding, which starts at once.
create or replace function start_run_on_binding(
    caller jsonb, process uuid, on_binding uuid, test jsonb, run_params jsonb, run_trigger text) returns jsonb
language plpgsql as $$
declare
    d device := lock_own_device((select device_id from binding where id = on_binding), process);
begin
    if d.id is null then
        perform refuse(503, 'node-offline', 'This node no longer serves the device. Try again.');
    end if;
    perform act_as(caller);
    return start_run((new_run(caller, d, test, run_params, run_trigger, on_binding)).id, process);
end $$;

-- Ends a run unless it has ended. The result is {state, udiStatus, message, warnings, measurements, progress}.
-- The caller holds the pool's lock.
create or replace function end_run(wanted uuid, result jsonb) returns void
language plpgsql as $$
declare
    r run;
begin
    update run
    set state = result ->> 'state', udi_status = result ->> 'udiStatus', message = result ->> 'message',
        warnings = coalesce(result -> 'warnings', warnings), measurements = coalesce(result -> 'measurements', measurements),
        progress = coalesce((result -> 'progress')::double precision, progress), finished_at = clock_timestamp()
    where id = wanted and finished_at is null returning * into r;
    if found then
        perform add_run_event('run.finished', r), notify_nodes('run', r.id::text);
        perform judge_run(r) where r.state in ('passed', 'failed');
        perform plan_next_check(r) where r.trigger = 'schedule';
        perform end_binding(id, 'released') from binding where id = r.binding_id and run_id = r.id;
    end if;
end $$;

-- With drained, the run's own binding is let go in the same step, so whoever sees the result finds the device free.
create or replace function finish_run(wanted uuid, process uuid, result jsonb, drained boolean) returns void
language plpgsql as $$
declare
    d device := lock_own_device((select device_id from run where id = wanted), process);
begin
    if d.id is not null then
        perform end_run(wanted, result);
        perform let_device_go(binding_id, process, false) from run where id = wanted and drained;
    end if;
end $$;

-- Returns whether the test should go on.
create or replace function report_run_progress(wanted uuid, fraction double precision) returns boolean
language sql as $$
    with stored as (
        update run set progress = fraction where id = wanted and state = 'running' and progress <> fraction
    )
    select state = 'running' and not abort_requested from run where id = wanted
$$;

create or replace function abort_run(caller jsonb, wanted uuid) returns void
language plpgsql as $$
declare
    r run;
begin
    perform lock_pool(pool) from run where id = wanted;
    select * into r from run where id = wanted;
    if not found then
        perform refuse(404, 'run-not-found', format('There is no run %s. GET /diagnostic-runs lists them.', wanted));
    elsif not owns(caller, r.owner) then
        perform refuse(403, 'forbidden', format('The run belongs to %s. Only they or an admin may abort it.', r.requested_by));
    end if;
    perform act_as(caller), check_scope(caller, r.pool);
    if r.state = 'queued' then
        perform end_run(r.id, '{"state": "aborted", "udiStatus": "ABORTED", "message": "It was aborted before it began."}');
    elsif r.state = 'running' then
        update run set abort_requested = true where id = r.id;
        perform notify_nodes('abort', r.id::text);
    end if;
end $$;

-- The run's binding has ended. If the test has begun, its node aborts it and stores the result.
create or replace function cancel_run_of_binding() returns trigger
language plpgsql as $$
begin
    perform end_run(id, jsonb_build_object(
        'state', case when new.end_reason = 'expired' then 'error' else 'aborted' end,
        'message', format('Its binding ended before the test began (%s).', new.end_reason)))
    from run where id = new.run_id and state = 'queued';
    return null;
end $$;

create or replace trigger cancel_run after update of end_reason on binding
for each row when (new.run_id is not null) execute function cancel_run_of_binding();

-- The process that ran the node's tests is gone. Whoever changes the node holds the locks of its pools.
create or replace function cut_off_runs_of_node() returns trigger
language plpgsql as $$
begin
    perform end_run(id, jsonb_build_object('state', 'error', 'message', case
        when new.instance <> old.instance then 'Its node stopped while the test ran.'
        when new.stopped then 'Its node was stopped while the test ran.'
        else 'Its node stopped reporting while the test ran.' end))
    from run where node = new.name and finished_at is null and state = 'running';
    return null;
end $$;

create or replace trigger cut_off_runs after update of instance, stopped, lost on node
for each row when (new.instance <> old.instance or new.stopped or new.lost) execute function cut_off_runs_of_node();
