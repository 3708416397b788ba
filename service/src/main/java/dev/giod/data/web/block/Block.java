package dev.giod.data.web.block;

import dev.giod.engine.channel.Op;
import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import dev.giod.engine.region.Description;
import dev.giod.failure.Failure;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The control block that a request to {@code /transfers} describes, checked against itself and the device.
 *
 * @param test a test's name or number
 */
record Block(
        int op,
        String opName,
        long offset,
        int sizeBytes,
        ByteBuffer params,
        Object test,
        @Nullable Duration timeout,
        @Nullable String transferId) {

    static final int MAX_BYTES = 16 << 20;

    /** The fields already have the types and ranges of the contract. */
    static Block of(JsonNode fields, Description device, int maxBytes) {
        int op = op(fields.get("op"), device);
        String name = nameOf(op, device);
        long size = size(fields, op, name);
        if (size > maxBytes) {
            throw Failure.of(
                    Failure.Kind.TOO_LARGE,
                    "transfer-too-large",
                    "One transfer moves at most " + maxBytes + " bytes. Stream more with GET or PUT"
                            + " /api/v1/bindings/{id}/data.");
        }
        byte[] params = fields.hasNonNull("params") ? fields.get("params").binaryValue() : new byte[0];
        if (params.length > Transfer.MAX_PARAMS_BYTES) {
            throw invalid("The field \"params\" may hold at most " + Transfer.MAX_PARAMS_BYTES + " bytes.");
        }
        if (params.length > 0 && (op == Op.READ || op == Op.WRITE)) {
            throw invalid(name + " takes no \"params\". Its place on the device is \"offset\".");
        }
        JsonNode test = fields.path("test");
        if (fields.hasNonNull("test") && op != Op.DIAG_RUN_TEST) {
            throw invalid("The field \"test\" is for DIAG_RUN_TEST alone. Leave it out.");
        }
        return new Block(
                op,
                name,
                fields.path("offset").asLong(0),
                (int) size,
                ByteBuffer.wrap(params),
                test.isString() ? test.stringValue() : test.asInt(0),
                fields.hasNonNull("timeoutMillis")
                        ? Duration.ofMillis(fields.get("timeoutMillis").asLong())
                        : null,
                fields.hasNonNull("transferId") ? fields.get("transferId").stringValue() : null);
    }

    /** The engine's own operations that change the medium, and so are flushed before they are answered. */
    boolean changesMedium() {
        return op == Op.WRITE || op == Op.ZERO || op == Op.DISCARD;
    }

    private static int op(JsonNode op, Description device) {
        if (op.isNumber()) {
            return op.intValue();
        }
        return device.opNamed(op.stringValue()).orElseThrow(() -> {
            Stream<String> standard = Stream.of("READ", "WRITE", "DIAG_ENABLE", "DIAG_DISABLE", "DIAG_RUN_TEST");
            String known = Stream.concat(standard, device.operations().stream().map(Description.Operation::name))
                    .collect(Collectors.joining(", "));
            return Failure.of(
                    Status.NOT_UNDERSTOOD,
                    "The field \"op\" names no operation of this device. Use one of " + known + ".");
        });
    }

    private static String nameOf(int op, Description device) {
        return device.operations().stream()
                .filter(operation -> operation.code() == op)
                .map(Description.Operation::name)
                .findFirst()
                .or(() -> Op.nameOf(op))
                .orElse("Operation " + op);
    }

    private static long size(JsonNode fields, int op, String name) {
        boolean hasSize = fields.hasNonNull("size");
        long size = fields.path("size").asLong(0);
        if (size > MAX_BYTES) {
            return size;
        }
        if (!fields.hasNonNull("data")) {
            if (op == Op.WRITE || (Op.writes(op) && !Op.reads(op) && size > 0)) {
                throw invalid(name + " needs the field \"data\": the bytes, in base64.");
            }
            if (op == Op.READ && !hasSize) {
                throw invalid("READ needs the field \"size\": how many bytes to read.");
            }
            return size;
        }
        int dataBytes = fields.get("data").binaryValue().length;
        if (!Op.writes(op)) {
            throw invalid(name + " sends nothing to the device. Leave out the field \"data\".");
        }
        // An operation in both directions may want more room for its reply.
        if (hasSize && (Op.reads(op) ? size < dataBytes : size != dataBytes)) {
            throw invalid("The field \"size\" is " + size + ", but \"data\" holds " + dataBytes + " bytes.");
        }
        return Math.max(size, dataBytes);
    }

    static Failure invalid(String detail) {
        return Failure.invalid("invalid-field", detail);
    }
}
