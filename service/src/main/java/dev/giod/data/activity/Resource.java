package dev.giod.data.activity;

/** Something that an {@link Activity} lets go of when it ends. Closing again does nothing. */
public interface Resource extends AutoCloseable {
    @Override
    void close();
}
