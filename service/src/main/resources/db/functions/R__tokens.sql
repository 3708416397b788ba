-- Tokens. Only the hash of a secret reaches the database, and no document shows that.

create or replace function token_json(t token) returns jsonb
language sql stable as $$
    select jsonb_build_object(
        'id', t.id, 'name', t.name, 'role', t.role, 'pools', t.pools, 'createdAt', t.created_at,
        'revokedAt', t.revoked_at)
$$;

create or replace function announce_token(event_type text, actor text, t token) returns void
language plpgsql as $$
begin
    perform add_event(event_type, actor, jsonb_build_object('id', t.id, 'name', t.name, 'role', t.role, 'pools', t.pools));
    perform notify_nodes('token', t.id::text);
end $$;

create or replace function create_token(actor text, token_name text, token_role text, token_pools text[], hash bytea) returns jsonb
language plpgsql as $$
declare
    created token;
begin
    insert into token (name, role, pools, secret_hash) values (token_name, token_role, token_pools, hash)
    returning * into created;
    perform announce_token('token.created', actor, created);
    return token_json(created);
end $$;

-- Returns whether there is such a token, be it revoked now or before.
create or replace function revoke_token(actor text, token_id uuid) returns boolean
language plpgsql as $$
declare
    revoked token;
begin
    update token set revoked_at = clock_timestamp() where id = token_id and revoked_at is null returning * into revoked;
    if found then
        perform announce_token('token.revoked', actor, revoked);
    end if;
    return exists (select from token where id = token_id);
end $$;
