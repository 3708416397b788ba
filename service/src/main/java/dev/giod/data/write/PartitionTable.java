package dev.giod.data.write;

import dev.giod.api.model.Note;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** Tells where an image's GPT or MBR does not fit the image or its device. Numbers in both are little-endian. */
final class PartitionTable {
    /** Two sectors of 4 KiB, and the usual 128 entries of a GPT. */
    static final int HEAD_BYTES = 24 * 1024;

    static final List<Integer> SECTOR_SIZES = List.of(512, 4096);

    private static final long GPT_MARK = 0x5452415020494645L;
    private static final int MBR_MARK = 0xAA55;
    private static final int MBR_SECTOR_BYTES = 512;
    private static final int MBR_ENTRIES_AT = 446;
    private static final int MBR_ENTRY_BYTES = 16;
    private static final int MBR_MARK_AT = 510;
    private static final int MIN_GPT_ENTRY_BYTES = 128;
    private static final long MAX_SECTORS = 1L << 48;

    private PartitionTable() {}

    static boolean hasGptHeader(ByteBuffer bytes, int at) {
        return bytes.order(ByteOrder.LITTLE_ENDIAN).getLong(at) == GPT_MARK;
    }

    /** @param sectorBytes the device's, or 0 if it has none of its own */
    static List<Note> judge(ByteBuffer head, long imageBytes, int sectorBytes) {
        int tableSectorBytes = SECTOR_SIZES.stream()
                .filter(size -> hasGptHeader(head, size))
                .findFirst()
                .orElse(0);
        long sectors = tableSectorBytes > 0 ? gptSectors(head, tableSectorBytes) : mbrSectors(head);
        if (tableSectorBytes == 0) {
            // An MBR does not say what it was made for, but its partitions lie within the image.
            tableSectorBytes = sectorBytes > 0 && sectors * sectorBytes <= imageBytes ? sectorBytes : MBR_SECTOR_BYTES;
        }
        var notes = new ArrayList<Note>();
        if (sectors * tableSectorBytes > imageBytes) {
            notes.add(new Note(
                    "partitions-past-end",
                    "The partition table does not fit: it needs " + sectors * tableSectorBytes
                            + " bytes, and the image has " + imageBytes + ". Check whether the image was cut short."));
        }
        if (sectorBytes > 0 && sectorBytes != tableSectorBytes) {
            notes.add(new Note(
                    "sector-size-differs",
                    "The partition table does not fit: it is for sectors of " + tableSectorBytes
                            + " bytes, and the device has sectors of " + sectorBytes
                            + ". Use an image that was made for those."));
        }
        return notes;
    }

    /** Up to the end of the last partition. Many images leave out the backup table on purpose. */
    private static long gptSectors(ByteBuffer head, int sectorBytes) {
        long entriesSector = head.getLong(sectorBytes + 72);
        int count = head.getInt(sectorBytes + 80);
        int entryBytes = head.getInt(sectorBytes + 84);
        if (entriesSector < 0 || entriesSector > HEAD_BYTES || entryBytes < MIN_GPT_ENTRY_BYTES) {
            return 0;
        }
        long sectors = 0;
        for (long i = 0, at = entriesSector * sectorBytes;
                i < count && at + entryBytes <= HEAD_BYTES;
                i++, at += entryBytes) {
            boolean used = (head.getLong((int) at) | head.getLong((int) at + 8)) != 0;
            sectors = Math.max(sectors, used ? Math.min(MAX_SECTORS, head.getLong((int) at + 40)) + 1 : 0);
        }
        return sectors;
    }

    /** A file system's first sector has the same mark, but code where the entries' boot flags would be. */
    private static long mbrSectors(ByteBuffer head) {
        long sectors = 0;
        for (int at = MBR_ENTRIES_AT; at < MBR_MARK_AT; at += MBR_ENTRY_BYTES) {
            if (head.getChar(MBR_MARK_AT) != MBR_MARK || (head.get(at) & 0x7F) != 0) {
                return 0;
            }
            long end = Integer.toUnsignedLong(head.getInt(at + 8)) + Integer.toUnsignedLong(head.getInt(at + 12));
            sectors = Math.max(sectors, head.get(at + 4) == 0 ? 0 : end);
        }
        return sectors;
    }
}
