package dev.giod.data.unpack;

import dev.giod.data.archive.Bytes;
import java.util.List;

/** A file that holds other files. */
interface Archive extends AutoCloseable {
    /** A file, with its place among the {@link #entries}. */
    record Entry(String name, long sizeBytes, int index) {}

    /** Its regular files. Links are never followed. */
    List<Entry> entries();

    Bytes open(Entry entry);

    @Override
    void close();
}
