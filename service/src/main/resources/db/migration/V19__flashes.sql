-- A flash is kept for as long as its binding is.
create table flash (
    id              uuid primary key,
    seq             bigint generated always as identity unique,
    binding_id      uuid not null references binding on delete cascade,
    device          text collate "C" not null,
    pool            text collate "C" not null,
    node            text collate "C" not null,
    requested_by    text not null,
    idempotency_key text,
    -- Its URLs have no user, password or query.
    request         jsonb not null,
    -- Set once the node has the file, and the flash has the right to it.
    file_sha256     text,
    state           text not null default 'running' check (state in ('running', 'succeeded', 'failed', 'aborted')),
    abort_asked     boolean not null default false,
    progress        jsonb,
    result          jsonb,
    problem         jsonb,
    created_at      timestamptz not null default clock_timestamp(),
    finished_at     timestamptz
);
create unique index flash_one_for_each_key on flash (binding_id, idempotency_key);
create unique index flash_one_running on flash (binding_id) where state = 'running';
create index flash_by_device on flash (device, seq);
create index flash_by_pool on flash (pool, seq);
