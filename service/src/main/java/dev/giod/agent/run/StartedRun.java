package dev.giod.agent.run;

import dev.giod.api.model.DiagnosticRun;
import java.util.Map;
import java.util.UUID;

/**
 * A run that the database has as running.
 *
 * @param testParams what the test gets
 */
record StartedRun(DiagnosticRun document, int testNumber, Map<String, Object> testParams) {
    UUID id() {
        return UUID.fromString(document.getId());
    }
}
