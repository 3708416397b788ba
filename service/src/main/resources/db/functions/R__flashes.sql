-- Flashes. Each runs on a binding, whose fence is all that keeps it off a device that has passed on.

-- A flash whose binding has ended can never go on. If its node is away too, nobody is there to store that.
create or replace function flash_json(f flash) returns jsonb
language sql stable as $$
    select jsonb_build_object(
        'id', f.id, 'binding', f.binding_id, 'device', f.device, 'pool', f.pool, 'node', f.node,
        'url', f.request -> 'url', 'fileSha256', f.file_sha256, 'requestedBy', f.requested_by, 'createdAt', f.created_at,
        'state', f.state, 'result', f.result, 'problem', f.problem, 'finishedAt', f.finished_at,
        'progress', f.progress, 'stale', f.state = 'running' and n.online is not true)
        || case when f.state = 'running' and b.state = 'ended' and n.online is not true then jsonb_build_object(
            'state', 'failed', 'finishedAt', b.ended_at, 'progress', null, 'stale', false, 'problem', jsonb_build_object(
                'title', 'Gone', 'status', 410, 'code', 'binding-ended',
                'detail', 'The binding ended while its node was away. The device may be partly written: flash it again.'))
        else '{}' end
    from binding b left join node n on n.name = f.node where b.id = f.binding_id
$$;

create or replace function create_flash(caller jsonb, new_id uuid, on_binding uuid, asked jsonb, file text, key text)
returns jsonb
language plpgsql as $$
declare
    b constant binding := (select binding from binding where id = on_binding);
    f flash;
begin
    perform act_as_owner(caller, b);
    insert into flash (id, binding_id, device, pool, node, requested_by, idempotency_key, request, file_sha256)
    values (new_id, b.id, b.device, b.pool, b.node, caller ->> 'name', key, asked, file)
    on conflict do nothing returning * into f;
    if found then
        perform add_event('flash.started', null, jsonb_build_object('flash', f.id, 'url', asked -> 'url', 'fileSha256', file),
                          f.pool, f.device, f.node, b.id);
        return flash_json(f);
    end if;
    select * into f from flash where binding_id = b.id and idempotency_key = key;
    if not found then
        perform refuse(409, 'flash-running', 'This binding has a flash that still runs. Wait for its end, or abort it.');
    elsif f.request <> asked then
        perform refuse(422, 'idempotency-key-reused', 'This Idempotency-Key was used for another request. Use a new one.');
    end if;
    return flash_json(f);
end $$;

-- Returns the flashes that their node is to abort. Progress is not worth a wait for the disk.
create or replace function store_flash_progress(reports jsonb) returns setof uuid
language plpgsql as $$
begin
    perform set_config('synchronous_commit', 'off', true);
    return query
    with stored as (
        update flash f set progress = r.progress, file_sha256 = coalesce(f.file_sha256, r."fileSha256")
        from jsonb_to_recordset(reports) r(id uuid, progress jsonb, "fileSha256" text)
        where f.id = r.id and f.state = 'running' returning f.id, f.abort_asked)
    select id from stored where abort_asked;
end $$;

create or replace function abort_flash(caller jsonb, wanted uuid) returns void
language plpgsql as $$
declare
    b binding;
begin
    select binding.* into b from flash join binding on binding.id = flash.binding_id where flash.id = wanted;
    if not found then
        perform refuse(404, 'flash-not-found', format('There is no flash %s. Check it against the list.', wanted));
    end if;
    perform act_as_owner(caller, b);
    update flash set abort_asked = true where id = wanted and state = 'running';
    if found then
        perform notify_nodes('flash-abort', wanted::text);
    end if;
end $$;

create or replace function finish_flash(wanted uuid, process uuid, outcome text, file text, answer jsonb, fault jsonb)
returns void
language plpgsql as $$
declare
    f flash;
begin
    update flash
    set state = outcome, file_sha256 = coalesce(file_sha256, file), result = answer, problem = fault, progress = null,
        finished_at = clock_timestamp()
    where id = wanted and state = 'running' and exists (select from node where name = flash.node and instance = process)
    returning * into f;
    if found then
        perform add_event(
            'flash.finished', null,
            jsonb_build_object('flash', f.id, 'state', f.state, 'fileSha256', f.file_sha256, 'code', fault -> 'code'),
            f.pool, f.device, f.node, f.binding_id);
        perform notify_nodes('flash', wanted::text);
    end if;
end $$;
