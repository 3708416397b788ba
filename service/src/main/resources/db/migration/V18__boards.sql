alter table device
    -- Of a member: its board, and its role there.
    add column board_id      uuid references device,
    add column role          text,
    -- Being unplugged is no fault of this member now: its board has the card, or may power the console.
    add column may_be_absent boolean not null default false,
    -- Of a board that is not known to be off, with its card back: whether its node is to try, or has given up.
    add column reset         text check (reset in ('due', 'failed')),
    -- Of a board: the state that one of its members keeps it in, and why.
    add column member_state  text,
    add column member_reason text;
create unique index device_members on device (board_id, role) where board_id is not null;
create index device_reset_due on device (node) where reset = 'due';

alter table binding
    -- Of a member's binding: its board's, and its role.
    add column parent_id uuid,
    add column role      text,
    -- Of a board's binding: the ids of its members', by role.
    add column members   jsonb,
    -- Of a console's binding: the offsets of its part of the output.
    add column log_from  bigint,
    add column log_to    bigint;
create index binding_members on binding (parent_id) where parent_id is not null;
