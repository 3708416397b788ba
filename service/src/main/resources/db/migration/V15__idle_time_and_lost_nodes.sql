-- When its last holder was drained.
alter table device rename column granted_at to idle_since;
update device d set idle_since = coalesce(
    (select max(ended_at) from (
        select ended_at from binding where device = d.name and device_id = d.id and granted_at is not null
        order by seq desc limit 100) latest),
    idle_since);

-- Rises each time that a new config puts another medium behind the name.
alter table device add column medium integer not null default 0;

-- True once a destructive test has begun on the binding that giod made for it.
alter table binding add column destructive boolean;
update binding b set destructive = true
from run r where b.holds and r.id = b.run_id and r.destructive and r.started_at is not null;

-- It has been silent for so long that what ran on it is given up.
alter table node add column lost boolean not null default false;

create index binding_queue_expiry on binding (pool, expires_at) where state = 'queued';
