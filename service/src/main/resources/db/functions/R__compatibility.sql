-- Names that only 0.1.0 calls. Its nodes go on using the database during a rolling upgrade.

create or replace function device_duties(wanted uuid, process uuid) returns jsonb
language plpgsql as $$ begin return device_assignment(wanted, process); end $$;
