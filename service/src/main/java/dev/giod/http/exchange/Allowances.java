package dev.giod.http.exchange;

import dev.giod.failure.Failure;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * What the calls in progress may hold of this node, for each token and in all. Streams are counted apart from short
 * requests, so a caller that has used up its streams can still renew and release.
 */
@Component
@SuppressWarnings("EnumOrdinal") // Arrays by kind cost a small read nothing, where maps would box each count.
public final class Allowances {
    /** What the node needs of its heap before any call. */
    private static final long IDLE_HEAP_BYTES = 48L << 20;

    private static final long MIN_SPARE_HEAP_BYTES = 16L << 20;

    /** So much JSON is part of any call, so small calls get through while large ones have spent the allowance. */
    private static final long FREE_JSON_BYTES = 16 << 10;

    /** Enough for the largest body of the most values. */
    private static final long MIN_JSON_BYTES_PER_TOKEN = 8L << 20;

    public enum Kind {
        REQUESTS,
        STREAMS,
        JSON_BYTES
    }

    private static final int KINDS = Kind.values().length;

    /** Calls, and bytes of JSON. */
    private final long[] perToken;

    /** Bytes of heap. */
    private final long[] perNode;

    private final long[] usedByAll = new long[KINDS];
    private final Map<String, long[]> usedByToken = new HashMap<>();

    Allowances(LimitSettings settings) {
        long spare = Math.max(MIN_SPARE_HEAP_BYTES, Runtime.getRuntime().maxMemory() - IDLE_HEAP_BYTES);
        long json = Math.max(MIN_JSON_BYTES_PER_TOKEN, spare / 8);
        perToken = new long[] {settings.requestsPerToken(), settings.streamsPerToken(), json};
        // A quarter for requests, a half for streams and a quarter for JSON.
        perNode = new long[] {spare / 4, spare / 2, 2 * json};
    }

    public Claim newClaim() {
        return new Claim();
    }

    private Failure tokenRefusal(Kind kind) {
        String full = "Your token has its limit of " + perToken[kind.ordinal()];
        return switch (kind) {
            case REQUESTS ->
                Failure.of(
                        Failure.Kind.OVER_LIMIT,
                        "too-many-requests",
                        full + " requests in progress on this node. Send fewer at once, or have"
                                + " giod.limits.requests-per-token raised.");
            case STREAMS ->
                Failure.of(
                        Failure.Kind.OVER_LIMIT,
                        "too-many-streams",
                        full + " transfers, consoles, feeds and long polls on this node. Close some, or have"
                                + " giod.limits.streams-per-token raised.");
            case JSON_BYTES ->
                Failure.of(
                        Failure.Kind.OVER_LIMIT,
                        "too-much-json",
                        "Your token's large JSON bodies and answers fill its share of this node's memory. Let some"
                                + " finish, then try again.");
        };
    }

    private static Failure nodeRefusal(Kind kind) {
        String what = switch (kind) {
            case REQUESTS -> "requests";
            case STREAMS -> "streams";
            case JSON_BYTES -> "large JSON bodies and answers";
        };
        return Failure.unavailable(
                "node-busy",
                "This node has as many " + what + " in progress as its heap can hold. Try again shortly, or have its"
                        + " -Xmx raised.");
    }

    /** What one call holds. It may be released from any thread and any number of times, and then takes no more. */
    public final class Claim {
        private final long[] held = new long[KINDS];
        private final long[] heldBytes = new long[KINDS];
        private @Nullable String token;
        private long jsonBytes;
        private boolean released;

        /** Counts the call as a request or a stream of that caller, or throws the refusal. */
        void open(String callerId, Kind kind, int heapBytes) {
            synchronized (usedByToken) {
                token = callerId;
                take(kind, 1, heapBytes);
            }
        }

        /** Counts more memory of an open call, or throws the refusal. */
        public void holdJson(long bytes) {
            jsonBytes += bytes;
            if (jsonBytes > FREE_JSON_BYTES) {
                synchronized (usedByToken) {
                    long more = jsonBytes - held[Kind.JSON_BYTES.ordinal()];
                    take(Kind.JSON_BYTES, more, more);
                }
            }
        }

        public void release() {
            synchronized (usedByToken) {
                long[] used = released ? null : usedByToken.get(token);
                released = true;
                if (used == null) {
                    return;
                }
                long left = 0;
                for (int i = 0; i < KINDS; i++) {
                    usedByAll[i] -= heldBytes[i];
                    used[i] -= held[i];
                    left += used[i];
                }
                if (left == 0) {
                    usedByToken.remove(token);
                }
            }
        }

        private void take(Kind kind, long amount, long heapBytes) {
            if (released) {
                return;
            }
            int i = kind.ordinal();
            long[] used = usedByToken.computeIfAbsent(token, first -> new long[KINDS]);
            if (used[i] + amount > perToken[i]) {
                throw tokenRefusal(kind);
            }
            if (usedByAll[i] + heapBytes > perNode[i]) {
                throw nodeRefusal(kind);
            }
            used[i] += amount;
            usedByAll[i] += heapBytes;
            heldBytes[i] += heapBytes;
            held[i] += amount;
        }
    }
}
