package dev.giod.engine.region;

import dev.giod.engine.driver.ConfigException;
import dev.giod.engine.driver.OpenException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Reads secrets, each a file in one of the node's folders. A name is never a path, so it cannot lead out of them. */
record SecretFiles(List<Path> directories) {
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,127}");
    private static final int MAX_BYTES = 1 << 20;

    /** @throws UncheckedIOException around an {@link OpenException}, if the node lacks the secret */
    String read(String key, String name) {
        if (!NAME.matcher(name).matches()) {
            throw new ConfigException("The secret for " + key + " has a name that no secret can have: use letters,"
                    + " digits, dots, dashes and underscores, and no path.");
        }
        Path file = directories.stream()
                .map(directory -> directory.resolve(name))
                .filter(Files::isRegularFile)
                .findFirst()
                // The name is left out, in case someone has written the secret itself there.
                .orElseThrow(() -> refusal("This node lacks the secret that is named for " + key
                        + ": put it in a file of that name in " + directories.get(0) + "."));
        try {
            String text = Files.size(file) > MAX_BYTES ? "" : Files.readString(file);
            String clean = text.replace("\r\n", "\n").replaceAll("\\A\uFEFF|\n\\z", "");
            if (clean.isEmpty()) {
                throw refusal("The secret " + file + " is empty or above 1 MiB: put only its text there.");
            }
            return clean;
        } catch (IOException e) {
            throw refusal("The secret " + file + " cannot be read: save it as UTF-8, and let giod's user read it.");
        }
    }

    private static UncheckedIOException refusal(String sentence) {
        return new UncheckedIOException(new OpenException(OpenException.Reason.FAILED, sentence));
    }
}
