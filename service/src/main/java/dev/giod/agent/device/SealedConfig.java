package dev.giod.agent.device;

import java.util.Map;

/**
 * A config as it is stored, with references in place of secrets.
 *
 * @param unsaved the secrets that it names and that have no file yet, by their names
 */
record SealedConfig(Map<String, Object> values, Map<String, String> unsaved) {
    @Override
    public String toString() {
        return values.toString();
    }
}
