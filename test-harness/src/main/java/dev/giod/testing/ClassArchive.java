package dev.giod.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * An archive of the libraries' classes, which takes a third off each of the tests' many starts of this checkout's giod. The
 * first process lists what it loads, and the archive is made from that beside the tests that follow.
 */
final class ClassArchive {
    private final Path libraries = GiodProcess.CHECKOUT.resolve("service/target/class-path");
    private final Path list;
    private final Path archive;
    private boolean listing;

    ClassArchive() throws IOException {
        int key = (Files.readString(libraries) + System.getProperty("java.home")).hashCode();
        Path folder = Files.createDirectories(GiodProcess.CHECKOUT.resolve("target"));
        list = folder.resolve("classes-" + Integer.toHexString(key));
        archive = Path.of(list + ".jsa");
    }

    /** The flags for a start, each after a space. */
    String flags() throws IOException {
        // bin/giod splits JAVA_OPTS at white space.
        if (archive.toString().matches("(?s).*\\s.*")) {
            return "";
        }
        if (Files.exists(archive)) {
            return " -XX:SharedArchiveFile=" + archive;
        }
        listing = list.toFile().createNewFile();
        return listing ? " -XX:DumpLoadedClassList=" + list : "";
    }

    /** If the process did not get ready, the next one makes the list. */
    void afterStart(boolean ready) throws IOException {
        if (listing && !ready) {
            Files.delete(list);
        } else if (listing) {
            // The list's last line may be half written.
            String dump =
                    "sed '$d' \"$1\" >\"$1.whole\" && \"$0\" -Xshare:dump -XX:+UseSerialGC -XX:SharedClassListFile=\"$1.whole\""
                            + " -XX:SharedArchiveFile=\"$1.new\" -cp \"$(cat \"$2\")\" && mv \"$1.new\" \"$1.jsa\"";
            new ProcessBuilder(
                            "sh",
                            "-c",
                            dump,
                            System.getProperty("java.home") + "/bin/java",
                            list.toString(),
                            libraries.toString())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
        }
        listing = false;
    }
}
