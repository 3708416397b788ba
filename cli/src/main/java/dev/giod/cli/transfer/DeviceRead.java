package dev.giod.cli.transfer;

import dev.giod.cli.api.DataApi;
import dev.giod.cli.client.BulkBuffers;
import dev.giod.cli.client.Disconnection;
import dev.giod.cli.client.HttpExchange;
import dev.giod.cli.client.Service;
import dev.giod.cli.model.Extent;
import dev.giod.cli.model.ExtentList;
import dev.giod.cli.terminal.ProgressBar;
import dev.giod.cli.terminal.ProgressBar.Step;
import dev.giod.cli.terminal.Terminal;
import dev.giod.cli.terminal.Text;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicLong;

/** Reads a part of a device through one binding, and goes on after a break at the first byte that it has not written. */
final class DeviceRead {
    private static final int BUFFER_BYTES = 256 << 10;
    /** A shorter hole is quicker to read than to ask around. */
    private static final long MIN_SKIPPED_BYTES = 4 << 20;

    private final Service service;
    private final String binding;
    private final Destination destination;
    private final long start;
    private final long end;
    private final ByteBuffer buffer = BulkBuffers.allocate(BUFFER_BYTES);
    private final Setbacks setbacks = new Setbacks();
    private final AtomicLong position;

    DeviceRead(Service service, String binding, long offset, long lengthBytes, Destination destination) {
        this.service = service;
        this.binding = binding;
        this.destination = destination;
        this.start = offset;
        this.end = offset + lengthBytes;
        this.position = new AtomicLong(offset);
    }

    void run() throws IOException {
        try (var unused = new ProgressBar(() -> Step.ofBytes("Reading", position.get() - start, end - start))) {
            var extents = DataApi.listExtents(binding).offset(start).length(end - start);
            for (boolean more = start < end; more; ) {
                ExtentList page = service.persist(extents);
                for (Extent extent : page.items()) {
                    if (extent.zero() && extent.length() >= MIN_SKIPPED_BYTES) {
                        readUpTo(extent.offset());
                        destination.writeZeros(extent.length());
                        position.addAndGet(extent.length());
                    }
                }
                extents.cursor(page.next());
                more = page.next() != null;
            }
            readUpTo(end);
            destination.finish();
        }
    }

    private void readUpTo(long limit) throws IOException {
        while (position.get() < limit) {
            var call = DataApi.readData(binding).offset(position.get()).length(limit - position.get());
            HttpExchange exchange = service.persist(() -> service.open(call));
            try (exchange) {
                copy(exchange, limit);
            } catch (Disconnection broken) {
                setbacks.bear(broken, position.get() - start);
                Terminal.tell("The download broke off, and resumes at " + Text.bytes(position.get() - start) + ".");
            }
        }
    }

    /** Only full buffers are written, so that blocks of zeros stay lined up with those of the file. */
    private void copy(HttpExchange exchange, long limit) throws IOException {
        while (position.get() < limit) {
            int countBytes = (int) Math.min(BUFFER_BYTES, limit - position.get());
            buffer.clear().limit(countBytes);
            while (buffer.hasRemaining()) {
                if (exchange.read(buffer) < 0) {
                    throw new Disconnection(true, "The answer ended before the device did: check any proxy.");
                }
            }
            destination.write(buffer.flip());
            position.addAndGet(countBytes);
        }
    }
}
