package dev.giod.data.write;

import dev.giod.agent.binding.LiveBinding;
import dev.giod.api.model.Note;
import dev.giod.data.activity.Activity;
import dev.giod.data.activity.Allocation;
import dev.giod.engine.channel.Transfer;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import reactor.core.publisher.Mono;

/** Looks, once an image is written, for what would keep the device from booting or mounting. */
final class Inspection {
    private static final int TAIL_BYTES = 4096;
    private static final int GPT_ENTRIES_BYTES = 16 * 1024;

    private final Activity activity;
    private final LiveBinding device;
    private final WriteOptions options;
    private final Intake image;
    private final List<Note> notes = new ArrayList<>();

    Inspection(Activity activity, WriteOptions options, Intake image) {
        this.activity = activity;
        this.device = activity.binding();
        this.options = options;
        this.image = image;
    }

    Mono<List<Note>> run() {
        if (options.inspect()) {
            notes.addAll(PartitionTable.judge(
                    image.head(), image.takenBytes(), device.region().sectorBytes()));
        }
        long tailOffset = device.description().sizeBytes() - TAIL_BYTES;
        if (!(options.inspect() || options.clearBackupGpt()) || tailOffset < 0) {
            return Mono.just(notes);
        }
        return Allocation.of(activity, () -> device.buffers().allocate(TAIL_BYTES), () -> {})
                .flatMap(tail -> activity.exchange(Transfer.readMedium(tailOffset, tail))
                        .flatMap(read -> read.isAcked()
                                ? judgeTail(ByteBuffer.wrap(tail.toByteArray()))
                                : options.clearBackupGpt() ? Mono.error(device.failureOf(read)) : Mono.empty()))
                .thenReturn(notes);
    }

    /** A GPT has a backup in its disk's last sector, which firmware and the kernel may trust over a new table. */
    private Mono<Void> judgeTail(ByteBuffer tail) {
        long sizeBytes = device.description().sizeBytes();
        long imageEnd = options.offset() + image.definedBytes();
        int sectorBytes = PartitionTable.SECTOR_SIZES.stream()
                .filter(size -> sizeBytes - size >= imageEnd && PartitionTable.hasGptHeader(tail, TAIL_BYTES - size))
                .findFirst()
                .orElse(0);
        if (sectorBytes == 0) {
            return Mono.empty();
        }
        if (!options.clearBackupGpt()) {
            notes.add(
                    new Note(
                            "old-backup-gpt",
                            "The device ends with the backup GPT of an earlier image, which can confuse a boot. To erase it, set clearBackupGpt."));
            return Mono.empty();
        }
        notes.add(new Note("backup-gpt-cleared", "The backup GPT of an earlier image was erased."));
        long from = Math.max(imageEnd, sizeBytes - sectorBytes - GPT_ENTRIES_BYTES);
        Transfer flush = Transfer.flushSince(device.channel().lossCount());
        return activity.perform(Transfer.zero(from, sizeBytes - from)).then(activity.perform(flush));
    }
}
