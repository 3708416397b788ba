package dev.giod.http.contract;

import dev.giod.failure.Failure;
import dev.giod.http.Problem;
import io.netty.handler.codec.http.HttpHeaderNames;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Enumeration;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServerRequest;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Reads a request's body as JSON, in UTF-8, 16 or 32 and whatever its content type says, since curl says "form". */
public final class JsonBody {
    public static final int USUAL_MAX_BYTES = 1 << 20;
    private static final int MAX_DEPTH = 32;
    private static final int MAX_TOKENS = 10_000;
    private static final int MAX_NAME_CHARS = 512;
    private static final int MAX_FAULT_CHARS = 300;
    private static final Duration MAX_SILENCE = Duration.ofSeconds(60);

    /** A body is there as a tree, as the model that a controller gets, and as the text for the database. */
    private static final int HEAP_BYTES_PER_BYTE = 4;

    private static final int HEAP_BYTES_PER_TOKEN = 128;

    /** A client that sends a byte at a time must not cost an array for each. */
    private static final int MIN_CHUNK_BYTES = 1024;

    private static final JsonMapper STRICT = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_DEPTH)
                            .maxTokenCount(MAX_TOKENS)
                            .maxNameLength(MAX_NAME_CHARS)
                            .build())
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .build())
            .enable(JsonNodeFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private final Deque<byte[]> chunks = new ArrayDeque<>();
    private final int maxBytes;
    private final LongConsumer heap;
    private long sizeBytes;
    private long countedBytes;

    private JsonBody(int maxBytes, LongConsumer heap) {
        this.maxBytes = maxBytes;
        this.heap = heap;
    }

    /**
     * Reads and checks a body.
     *
     * @param heap is told of the memory that the body is about to take, and may throw a refusal */
    public static Mono<JsonNode> read(HttpServerRequest request, Schema schema, int maxBytes, LongConsumer heap) {
        String encoding = request.requestHeaders().get(HttpHeaderNames.CONTENT_ENCODING, "identity");
        if (!encoding.equalsIgnoreCase("identity")) {
            return Mono.error(Problem.of(415, "unsupported-media-type", "Send the JSON body with no Content-Encoding.")
                    .withHeader("Accept-Encoding", "identity"));
        }
        return Mono.defer(() -> {
            var body = new JsonBody(maxBytes, heap);
            body.makeRoom(statedLength(request));
            return request.receive()
                    .asByteArray()
                    .timeout(MAX_SILENCE, Mono.error(JsonBody::stalled))
                    .doOnNext(body::add)
                    .then(Mono.fromSupplier(() -> body.parse(schema)));
        });
    }

    private void makeRoom(long totalBytes) {
        if (totalBytes > maxBytes) {
            throw tooLarge();
        }
        if (totalBytes > countedBytes) {
            heap.accept((totalBytes - countedBytes) * HEAP_BYTES_PER_BYTE);
            countedBytes = totalBytes;
        }
    }

    private void add(byte[] chunk) {
        sizeBytes += chunk.length;
        makeRoom(sizeBytes);
        if (chunks.isEmpty() || chunks.getLast().length >= MIN_CHUNK_BYTES) {
            chunks.add(chunk);
        } else {
            byte[] last = chunks.removeLast();
            byte[] joined = Arrays.copyOf(last, last.length + chunk.length);
            System.arraycopy(chunk, 0, joined, last.length, chunk.length);
            chunks.add(joined);
        }
    }

    private JsonNode parse(Schema schema) {
        JsonNode body;
        try (JsonParser parser = STRICT.createParser(drain())) {
            JsonToken first = parser.nextToken();
            if (first == null) {
                body = STRICT.createObjectNode();
            } else {
                body = first == JsonToken.START_OBJECT ? readFields(parser, schema) : STRICT.readTree(parser);
                if (parser.nextToken() != null) {
                    throw malformed("more follows its end", parser.currentTokenLocation());
                }
            }
            heap.accept(parser.currentTokenCount() * HEAP_BYTES_PER_TOKEN);
        } catch (StreamConstraintsException e) {
            throw Failure.invalid(
                    "json-too-complex",
                    "The body may nest " + MAX_DEPTH + " levels deep, and have " + MAX_TOKENS
                            + " names, values and brackets, and names of " + MAX_NAME_CHARS
                            + " characters. It has more, or an endless number or text.");
        } catch (JacksonException e) {
            // Jackson ends some messages with advice for programmers.
            String fault = e.getOriginalMessage()
                    .replaceFirst("(?s)(: enable `| \\(start marker| \\(for \\w+ starting).*", "");
            throw malformed(Failure.excerpt(fault, MAX_FAULT_CHARS), e.getLocation());
        } catch (NumberFormatException e) {
            throw malformed("a number is too large or too small", null);
        }
        StrictInput.checkBody(schema, body);
        return body;
    }

    /** Decodes base64 on the way, since as text it would take four times the memory. */
    private static JsonNode readFields(JsonParser parser, Schema schema) {
        ObjectNode fields = STRICT.createObjectNode();
        for (String name = parser.nextName(); name != null; name = parser.nextName()) {
            Schema field = schema.properties().getOrDefault(name, Schema.ANYTHING);
            if (parser.nextToken() == JsonToken.VALUE_STRING && field.format().equals("byte")) {
                fields.put(name, readBase64(parser, name, field));
            } else {
                JsonNode value = STRICT.readTree(parser);
                fields.set(name, value);
            }
        }
        return fields;
    }

    private static byte[] readBase64(JsonParser parser, String name, Schema field) {
        try {
            return parser.getBinaryValue();
        } catch (JacksonException e) {
            throw Failure.invalid(
                    "invalid-field", "The field " + StrictInput.quote(name) + " must be " + field.expectation() + ".");
        }
    }

    /** Lets go of each chunk once it has been read. */
    @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing else.
    private InputStream drain() {
        return new SequenceInputStream(new Enumeration<InputStream>() {
            @Override
            public boolean hasMoreElements() {
                return !chunks.isEmpty();
            }

            @Override
            public InputStream nextElement() {
                return new ByteArrayInputStream(chunks.remove());
            }
        });
    }

    /** The body's Content-Length, or 0 if it has none. */
    public static long statedLength(HttpServerRequest request) {
        String length = request.requestHeaders().get(HttpHeaderNames.CONTENT_LENGTH);
        return length == null ? 0 : Long.parseLong(length);
    }

    private static Failure malformed(String fault, @Nullable TokenStreamLocation at) {
        String place =
                at == null || at.getLineNr() < 1 ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
        return Failure.invalid("malformed-json", "The body is not valid JSON" + place + ": " + fault + ".");
    }

    private static Failure stalled() {
        return Failure.of(
                Failure.Kind.CALLER_SILENT,
                "request-timeout",
                "No byte of the body came for " + MAX_SILENCE.toSeconds() + " seconds.");
    }

    private Failure tooLarge() {
        String limit = maxBytes < USUAL_MAX_BYTES ? (maxBytes >> 10) + " KiB" : (maxBytes >> 20) + " MiB";
        return Failure.of(
                Failure.Kind.TOO_LARGE,
                "body-too-large",
                "The JSON body is larger than this route's " + limit
                        + ". Stream device data with PUT /api/v1/bindings/{id}/data.");
    }
}
