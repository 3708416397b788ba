package dev.giod.engine.drivers.serial;

import dev.giod.engine.driver.OpenException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds out who has locked a port without opening it, since each open raises DTR and RTS under its holder. */
final class OtherHolders {
    static final long NOBODY = 0;
    static final long UNKNOWN = -1;

    private static final Pattern PROCESS = Pattern.compile("\\s*0*([1-9]\\d{0,8})(?!\\d)");
    private static final int MAX_LOCK_BYTES = 128;

    private OtherHolders() {}

    /** Sees a flock, and a lock file under any name whose process has the port open, as far as {@code proc} shows. */
    static void refuseIfAny(Path systemRoot, Path lockDirectory, Path node) throws OpenException {
        for (Path file : entriesOf(lockDirectory)) {
            long holder = file.getFileName().toString().startsWith(LockFiles.PREFIX) ? processIn(file) : NOBODY;
            if (holder > 0
                    && holder != ProcessHandle.current().pid()
                    && entriesOf(systemRoot.resolve("proc/" + holder + "/fd")).stream()
                            .anyMatch(descriptor -> isSame(descriptor, node))) {
                throw lockedBy(node, file);
            }
        }
        if (hasFlock(systemRoot, node)) {
            throw PortDescriptor.refusal(node, SerialLibc.EBUSY);
        }
    }

    static OpenException lockedBy(Path node, Path file) {
        return new OpenException(
                OpenException.Reason.IN_USE,
                "Another program has locked " + node + ": close it there. Its lock file is " + file + ".");
    }

    /** The process that a lock file names, in digits or in Kermit's four bytes. */
    static long processIn(Path file) {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            return Files.exists(file, LinkOption.NOFOLLOW_LINKS) ? UNKNOWN : NOBODY;
        }
        try (InputStream in = Files.newInputStream(file, LinkOption.NOFOLLOW_LINKS)) {
            byte[] bytes = in.readNBytes(MAX_LOCK_BYTES);
            if (bytes.length == Integer.BYTES && (bytes[0] == 0 || bytes[Integer.BYTES - 1] == 0)) {
                int process =
                        ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).getInt();
                return process > 0 ? process : UNKNOWN;
            }
            Matcher digits = PROCESS.matcher(new String(bytes, StandardCharsets.ISO_8859_1));
            return digits.lookingAt() ? Long.parseLong(digits.group(1)) : UNKNOWN;
        } catch (IOException e) {
            return Files.exists(file) ? UNKNOWN : NOBODY;
        }
    }

    /** Signal 0 is no signal. Unlike {@code proc}, it also knows other users' processes under systemd's sandbox. */
    static boolean isAlive(long process) {
        return SerialLibc.kill((int) process, 0) == 0 || SerialLibc.errno() != SerialLibc.ESRCH;
    }

    static List<Path> entriesOf(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.toList();
        } catch (IOException | UncheckedIOException hidden) {
            return List.of();
        }
    }

    static boolean isSame(Path link, Path node) {
        try {
            return Files.isSameFile(link, node);
        } catch (IOException gone) {
            return false;
        }
    }

    private static boolean hasFlock(Path systemRoot, Path node) {
        try (Stream<String> locks = Files.lines(systemRoot.resolve("proc/locks"))) {
            Map<String, Object> status = Files.readAttributes(node, "unix:dev,ino");
            long device = (Long) status.getOrDefault("dev", 0L);
            String inode = String.format(
                    Locale.ROOT,
                    " %02x:%02x:%s ",
                    (device >> 8) & 0xFFF,
                    (device & 0xFF) | ((device >> 12) & 0xFFF00),
                    status.get("ino"));
            return locks.anyMatch(lock -> lock.contains("FLOCK") && lock.contains(inode));
        } catch (IOException | UncheckedIOException notLinux) {
            return false;
        }
    }
}
