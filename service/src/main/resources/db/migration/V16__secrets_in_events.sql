-- 0.1.0 copied each config into an event as it came, and the events of a deleted device outlast it. Those lose the
-- config that have a key which is named like a secret, or a URL with a password.
update new_event set details = details - 'config'
where type in ('device.created', 'device.updated') and details ->> 'config' ~* (
    '("pass|"pwd?|password|passwd|passphrase|secret|token|community|credentials?|(api|access|auth|priv|private|secret)[-_]?key)": '
    || '|://[^/@:]*:[^/]+@');

update event set details = details - 'config'
where type in ('device.created', 'device.updated') and details ->> 'config' ~* (
    '("pass|"pwd?|password|passwd|passphrase|secret|token|community|credentials?|(api|access|auth|priv|private|secret)[-_]?key)": '
    || '|://[^/@:]*:[^/]+@');
