-- Who may do what, and how a call is refused.

-- Undoes the call. The service turns the error into a failure with this code and detail, of the kind that has
-- this status.
create or replace function refuse(status integer, code text, detail text, udi_status text default '') returns void
language plpgsql as $$
begin
    raise exception using errcode = 'GI' || status, message = detail, hint = code, detail = coalesce(udi_status, '');
end $$;

-- A caller is {id, name, admin, pools}. This names it as the actor of the transaction's events.
create or replace function act_as(caller jsonb) returns text
language sql as $$ select set_config('giod.actor', caller ->> 'name', true) $$;

create or replace function may_use(caller jsonb, pool_name text) returns boolean
language sql immutable as $$ select caller -> 'pools' = '[]' or caller -> 'pools' ? pool_name $$;

create or replace function check_scope(caller jsonb, pool_name text) returns void
language plpgsql as $$
begin
    if not may_use(caller, pool_name) then
        perform refuse(403, 'forbidden', format('Your token is not for the pool %s. Ask an admin for one that is.', pool_name));
    end if;
end $$;

create or replace function owns(caller jsonb, owner text) returns boolean
language sql immutable as $$ select caller ->> 'id' = owner or (caller -> 'admin')::boolean $$;

create or replace function act_as_owner(caller jsonb, b binding) returns void
language plpgsql as $$
begin
    if not owns(caller, b.owner) then
        perform refuse(403, 'forbidden', format('The binding %s belongs to %s. Use one of your own.', b.id, b.holder));
    end if;
    perform check_scope(caller, b.pool), act_as(caller);
end $$;
