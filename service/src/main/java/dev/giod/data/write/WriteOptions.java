package dev.giod.data.write;

import java.util.Optional;

/**
 * How an image goes to its device.
 *
 * @param sha256 what the image must have, in lower case
 * @param digest whether the result is to have the image's SHA-256
 * @param compare whether to read first, and write only what differs
 * @param inspect whether to look at the image's partition table, and at the device's end
 */
public record WriteOptions(
        long offset,
        Optional<String> sha256,
        boolean digest,
        boolean verify,
        boolean flush,
        boolean compare,
        boolean inspect,
        boolean clearBackupGpt,
        Optional<String> transferId) {}
