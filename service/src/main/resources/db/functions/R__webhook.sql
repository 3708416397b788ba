-- Which node sends the webhook's next event, and when.

create or replace function next_for_webhook(w webhook) returns event
language sql stable as $$
    select * from event where type = 'device.health' and position > w.delivered_through order by position limit 1
$$;

-- Gives the process the next event to send as {messageId, event}, or null if there is none or it is not time. No other
-- process gets one until this one has reported, or its turn is over. The first call ever starts the webhook from now.
create or replace function take_webhook_turn(process uuid, turn_millis bigint) returns jsonb
language plpgsql as $$
declare
    w webhook;
    e event;
begin
    insert into webhook (delivered_through) select position from event_counter where not exists (select from webhook)
    on conflict do nothing;
    select * into w from webhook;
    if w.not_before > clock_timestamp() or (next_for_webhook(w)).position is null then
        return null;
    end if;
    select * into w from webhook where not_before <= clock_timestamp() for update skip locked;
    e := next_for_webhook(w);
    if e.position is null then
        return null;
    end if;
    update webhook
    set sender = process, tried_at = clock_timestamp(), not_before = clock_timestamp() + turn_millis * interval '1 millisecond';
    return jsonb_build_object('messageId', format('msg_%s_%s', replace(w.id::text, '-', ''), e.position), 'event', event_json(e));
end $$;

-- After each failure the pause doubles, from one second to five minutes.
create or replace function end_webhook_turn(process uuid, sent bigint, delivered boolean) returns void
language sql as $$
    update webhook
    set sender = null,
        delivered_through = case when delivered then greatest(delivered_through, sent) else delivered_through end,
        failures = case when delivered then 0 else least(failures + 1, 1000) end,
        not_before = clock_timestamp() + case when delivered then 0 else least(2 ^ failures, 300) end * interval '1 second'
    where sender = process
$$;
