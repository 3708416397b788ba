-- True if its holder asked that the device be left as it is unless the binding writes to it.
alter table binding add column cleanup_only_if_written boolean;
