-- Each function deletes one batch of what is older than its age, and returns how many rows that was. Any number of
-- nodes may call them at once.

create or replace function drop_old_runs(age_millis bigint, batch_size integer) returns integer
language plpgsql as $$
declare
    cutoff constant timestamptz := now() - age_millis * interval '1 millisecond';
    dropped integer;
begin
    delete from run where id = any (array(
        select id from run where created_at < cutoff and finished_at < cutoff
        order by created_at limit batch_size for update skip locked));
    get diagnostics dropped = row_count;
    return dropped;
end $$;

-- It looks only at the first bindings that were made, which spares every release an index on the time of its end.
create or replace function drop_old_bindings(age_millis bigint, batch_size integer) returns integer
language plpgsql as $$
declare
    cutoff constant timestamptz := now() - age_millis * interval '1 millisecond';
    dropped integer;
begin
    delete from binding where id = any (array(
        select id from binding
        where id = any (array(select id from binding where state = 'ended' and not holds order by seq limit batch_size))
          and ended_at < cutoff
        for update skip locked));
    get diagnostics dropped = row_count;
    return dropped;
end $$;

-- Events go strictly from the front, so that one number says what a reader can still get.
create or replace function drop_old_events(age_millis bigint, batch_size integer) returns integer
language plpgsql as $$
declare
    cutoff constant timestamptz := now() - age_millis * interval '1 millisecond';
    -- A webhook that a node still tries to deliver keeps what it has yet to send.
    owed constant bigint := (
        select (next_for_webhook(w)).position from webhook w where tried_at > now() - interval '1 day');
    first bigint;
    last bigint;
begin
    select dropped_through into first from event_counter for update;
    select coalesce(min(position) filter (where time >= cutoff) - 1, max(position)) into last
    from (select position, time from event where position > first order by position limit batch_size) oldest;
    last := least(coalesce(last, first), owed - 1);
    if last <= first then
        return 0;
    end if;
    delete from event where position > first and position <= last;
    update event_counter set dropped_through = last;
    return last - first;
end $$;

-- Refuses a reader who would miss events. It is stable so that it sees what the reader's own statement sees. 0 stands
-- for the start of whatever is kept.
create or replace function events_kept_after(seen bigint) returns boolean
language plpgsql stable as $$
begin
    if seen > 0 and seen < (select dropped_through from event_counter) then
        perform refuse(410, 'events-expired', format(
            'Some events after %s are no longer kept. Read the present state anew and go on from now, or from 0.', seen));
    end if;
    return true;
end $$;
