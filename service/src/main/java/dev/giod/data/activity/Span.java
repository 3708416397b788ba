package dev.giod.data.activity;

import dev.giod.failure.Failure;

/** A run of bytes on a device. */
public record Span(long offset, long length) {

    public static Span within(long offset, long length, long sizeBytes) {
        if (offset > sizeBytes || length > sizeBytes - offset) {
            String what = length == 0 ? "The offset " + offset + " is" : length + " bytes at offset " + offset + " go";
            throw unsatisfiable(
                    what + " past the end of the device, which has " + sizeBytes + " bytes. Nothing was changed.",
                    sizeBytes);
        }
        return new Span(offset, length);
    }

    public static Failure unsatisfiable(String detail, long sizeBytes) {
        return Failure.of(Failure.Kind.OUT_OF_RANGE, "range-not-satisfiable", detail)
                .withSizeBytes(sizeBytes);
    }

    public long end() {
        return offset + length;
    }
}
