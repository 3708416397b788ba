package dev.giod.http.contract;

import dev.giod.http.Problem;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One path of the contract, cut at its slashes, with its operations by HTTP method. */
public record Route(List<String> template, Map<String, Operation> operations) {
    public boolean matches(String[] segments) {
        if (segments.length != template.size()) {
            return false;
        }
        // Paths differ at their ends.
        for (int i = segments.length - 1; i >= 0; i--) {
            String part = template.get(i);
            if (part.startsWith("{") ? segments[i].isEmpty() : !part.equals(segments[i])) {
                return false;
            }
        }
        return true;
    }

    public Operation operation(String method) {
        Operation operation = operations.get(method);
        if (operation == null) {
            throw wrongMethod(operations.keySet(), method);
        }
        return operation;
    }

    public static Problem wrongMethod(Collection<String> methods, String asked) {
        String allowed = String.join(", ", methods);
        return Problem.of(405, "method-not-allowed", "This path takes " + allowed + ", not " + asked + ".")
                .withHeader("Allow", allowed);
    }

    public Map<String, String> variables(String[] segments) {
        var variables = new HashMap<String, String>(4);
        for (int i = 0; i < segments.length; i++) {
            String part = template.get(i);
            if (part.startsWith("{")) {
                variables.put(part.substring(1, part.length() - 1), Target.decodeSegment(segments[i]));
            }
        }
        return variables;
    }
}
