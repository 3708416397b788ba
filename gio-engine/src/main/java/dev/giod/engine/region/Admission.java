package dev.giod.engine.region;

import dev.giod.engine.channel.Channel;
import dev.giod.engine.channel.Constraints;
import dev.giod.engine.channel.Extent;
import dev.giod.engine.channel.Op;
import dev.giod.engine.channel.Status;
import dev.giod.engine.driver.CustomOperation;
import dev.giod.engine.driver.DeviceTest;
import dev.giod.engine.driver.SwitchDevice;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;

/** Checks a transfer against the device and the binding, and picks its job. Called under the region's lock. */
final class Admission {
    private Admission() {}

    static TransferJob jobFor(Opening opening, Binding binding, Request request) throws Nak {
        if (binding.unanswered() >= Channel.MAX_PENDING) {
            throw new Nak(Status.RESOURCE_UNAVAIL, "The binding has " + Channel.MAX_PENDING + " transfers pending.");
        }
        TransferJob job;
        if (request.op == Op.DIAG_RUN_TEST) {
            job = test(opening, binding, request);
        } else {
            opening.region().bindings.requireNormalUse();
            job = operation(opening, binding, request);
        }
        request.requireMemory();
        return job;
    }

    private static TransferJob test(Opening opening, Binding binding, Request request) throws Nak {
        opening.region().bindings.requireDiagnosing(binding);
        DeviceTest test = opening.test(request.transfer.test());
        if (test == null) {
            String known = opening.description().tests().stream()
                    .map(info -> info.number() + " (" + info.name() + ")")
                    .collect(Collectors.joining(", "));
            throw new Nak(
                    Status.NOT_SUPPORTED,
                    "This device has no test " + request.transfer.test() + ": use " + known + ".");
        }
        if (test.info().destructive()) {
            requireWritable(opening, binding);
        }
        return new TestJob(opening, binding, request, test);
    }

    private static TransferJob operation(Opening opening, Binding binding, Request request) throws Nak {
        int op = request.op;
        if (!Op.reads(op) && !Op.writes(op) && request.size > 0) {
            throw new Nak(
                    Status.NOT_UNDERSTOOD, "Operation " + op + " moves no data: leave out the data and the size.");
        }
        CustomOperation own = Op.isCustom(op) ? opening.operation(op) : null;
        if (own == null ? op == Op.WRITE : own.changesDevice()) {
            requireWritable(opening, binding);
        }
        if (own != null) {
            return new CustomJob(opening, binding, request, own);
        }
        if (op == Op.FLUSH) {
            return new FlushJob(opening, binding, request);
        }
        if (opening.device() instanceof SwitchDevice device) {
            return switching(opening, binding, request, device);
        }
        if (op == Op.SWITCH || op == Op.POSITION) {
            throw new Nak(Status.NOT_SUPPORTED, "This device is not a switch, and has no positions.");
        }
        Medium medium = opening.medium();
        return medium == null ? sequential(opening, binding, request) : randomAccess(opening, binding, request, medium);
    }

    private static TransferJob switching(Opening opening, Binding binding, Request request, SwitchDevice device)
            throws Nak {
        if (request.op == Op.POSITION) {
            return new SwitchJob(opening, binding, request, device, null);
        }
        if (request.op != Op.SWITCH) {
            throw new Nak(Status.NOT_SUPPORTED, "This device has positions and no data: send SWITCH or POSITION.");
        }
        requireWritable(opening, binding);
        String position = new String(request.transfer.params(), StandardCharsets.UTF_8);
        List<String> positions = opening.description().positions();
        if (!positions.contains(position)) {
            throw new Nak(
                    Status.NOT_UNDERSTOOD,
                    "The switch has no such position. Use one of " + String.join(", ", positions) + ".");
        }
        return new SwitchJob(opening, binding, request, device, position);
    }

    private static TransferJob sequential(Opening opening, Binding binding, Request request) throws Nak {
        if (request.op != Op.READ && request.op != Op.WRITE) {
            throw unknown(request.op);
        }
        // A stream cannot be read, modified and written back, so its granularity is always exact.
        checkConstraints(opening.description().constraints(), 0, request.size, true);
        return new StreamJob(opening, binding, request);
    }

    private static TransferJob randomAccess(Opening opening, Binding binding, Request request, Medium medium)
            throws Nak {
        long sizeBytes = opening.description().sizeBytes();
        switch (request.op) {
            case Op.READ, Op.WRITE, Op.READ_MEDIUM -> {
                if (request.offset < 0) {
                    throw new Nak(Status.NOT_UNDERSTOOD, "The offset must not be negative.");
                }
                Constraints constraints = opening.description().constraints();
                checkConstraints(constraints, request.offset, request.size, constraints.exactSize());
                return new ReadWriteJob(opening, binding, request, medium);
            }
            case Op.ZERO, Op.DISCARD -> {
                requireWritable(opening, binding);
                return new ZeroJob(opening, binding, request, medium, Range.of(request, sizeBytes, false));
            }
            case Op.CHECKSUM -> {
                requireRoom(request, ChecksumJob.DIGEST_BYTES);
                return new ChecksumJob(opening, binding, request, medium, Range.of(request, sizeBytes, true));
            }
            case Op.EXTENTS -> {
                requireRoom(request, Extent.ENCODED_BYTES);
                return new ExtentsJob(opening, binding, request, medium, Range.of(request, sizeBytes, false));
            }
            default -> throw unknown(request.op);
        }
    }

    private static void checkConstraints(Constraints constraints, long offset, int size, boolean exact) throws Nak {
        int granularity = constraints.granularityBytes();
        if (exact && (offset % granularity != 0 || size % granularity != 0)) {
            throw new Nak(Status.NOT_UNDERSTOOD, "This device takes only multiples of " + granularity + " bytes.");
        }
        if (constraints.onePiece() && constraints.maxBytes() > 0 && size > constraints.maxBytes()) {
            throw new Nak(
                    Status.NOT_UNDERSTOOD, "This device takes at most " + constraints.maxBytes() + " bytes at once.");
        }
    }

    private static void requireWritable(Opening opening, Binding binding) throws Nak {
        if (opening.description().readOnly()) {
            throw new Nak(Status.NOT_SUPPORTED, "The device is read-only.");
        }
        if (binding.isShared()) {
            throw new Nak(
                    Status.INVALID_STATE, "A shared binding is read-only: bind exclusively to change the device.");
        }
    }

    private static void requireRoom(Request request, int bytes) throws Nak {
        if (request.size < bytes) {
            throw new Nak(Status.NOT_UNDERSTOOD, "The reply needs a size of at least " + bytes + " bytes.");
        }
    }

    private static Nak unknown(int op) {
        return Op.nameOf(op)
                .map(name -> new Nak(Status.NOT_SUPPORTED, "A sequential device has no " + name + "."))
                .orElseGet(() -> new Nak(Status.NOT_UNDERSTOOD, "This device has no operation " + op + "."));
    }
}
