package dev.giod.engine.drivers.serial;

import static dev.giod.engine.console.Board.ascii;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.NativeLong;
import dev.giod.engine.console.Board;
import dev.giod.engine.driver.OpenException;
import dev.giod.engine.drivers.tcp.Ser2net;
import dev.giod.engine.kit.Needs;
import dev.giod.engine.kit.TestClient;
import dev.giod.engine.kit.Tool;
import dev.giod.engine.region.Region;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The real programs have the folder of their lock files built in, so the made-up tree links to it. */
class ExclusionTest extends SerialBench {
    private static final Path LOCKS = Path.of("/var/lock");
    private static final NativeLong TIOCEXCL = new NativeLong(0x540C);
    private static final NativeLong TIOCGEXCL = new NativeLong(0x80045440L, true);

    private final String unique = "port-" + UUID.randomUUID();
    private Board board;
    private Path node;
    private Path lockFile;

    @BeforeEach
    void plugInABoard() throws IOException {
        Needs.that(Files.isWritable(LOCKS), "to write in " + LOCKS);
        Files.createSymbolicLink(Files.createDirectory(directory.resolve("var")).resolve("lock"), LOCKS);
        Files.createSymbolicLink(directory.resolve("proc"), Path.of("/proc"));
        board = plugIn(unique);
        node = Path.of(board.path()).toRealPath();
        lockFile = LOCKS.resolve("LCK..pts_" + node.getFileName());
    }

    @AfterEach
    void removeWhatKilledProgramsLeft() throws IOException {
        for (Path file : OtherHolders.entriesOf(LOCKS)) {
            if (file.equals(lockFile) || file.toString().contains(unique)) {
                Files.deleteIfExists(file);
            }
        }
    }

    @Test
    void minicomStaysOffARegisteredPortByEitherPath() throws IOException {
        Region region = register(board);

        for (String path : List.of(node.toString(), board.path())) {
            Process minicom = minicom(path);
            try {
                Board.soon().until(() -> !minicom.isAlive());
                assertThat(directory.resolve("minicom.log")).content(ISO_8859_1).contains("is locked");
            } finally {
                minicom.destroyForcibly();
            }
        }

        TestClient.join(region.close());
        assertThat(lockFile).doesNotExist();
        assertThat(OtherHolders.entriesOf(LOCKS))
                .noneMatch(file -> file.toString().contains(unique));
    }

    @Test
    void aPortThatMinicomHoldsByAnotherNameIsRefusedUnopened() throws IOException {
        Process minicom = minicom(Files.createSymbolicLink(directory.resolve(unique + "-alias"), node)
                .toString());
        try {
            Board.soon()
                    .until(() -> Files.readString(directory.resolve("minicom.log"), ISO_8859_1)
                            .contains("Welcome"));

            assertRefusedUnopened();
        } finally {
            minicom.destroyForcibly().onExit().join();
        }
    }

    /** ser2net takes no lock on a pseudo-terminal that it is given by its node. */
    @Test
    void aPortThatSer2netHoldsIsRefusedUnopenedUntilSer2netHasDied() throws IOException {
        Path itsLock = LOCKS.resolve(LockFiles.PREFIX + board.path().replace('/', '_'));
        try (var ser2net = new Ser2net("serialdev," + board.path(), directory);
                Socket client = ser2net.connect()) {
            client.getOutputStream().write(ascii("up"));
            assertThat(board.receive(2)).isEqualTo(ascii("up"));

            assertRefusedUnopened();
            ser2net.close();
        }
        assertThat(itsLock).exists();

        register(board);

        assertThat(itsLock)
                .content()
                .isEqualTo("%10d\n", ProcessHandle.current().pid());
    }

    @Test
    void ser2netStaysOffARegisteredPort() throws IOException {
        register(board);

        try (var ser2net = new Ser2net("serialdev," + board.path(), directory);
                Socket client = ser2net.connect()) {
            client.setSoTimeout((int) TestClient.PATIENCE.toMillis());
            assertThat(new String(client.getInputStream().readAllBytes(), ISO_8859_1))
                    .contains("in use");
        }
    }

    @Test
    void aLockFileOfALiveOrUnknownProcessIsRespected() throws IOException {
        for (String text :
                List.of(ProcessHandle.current().parent().orElseThrow().pid() + " cu root\r\n", "")) {
            Files.writeString(lockFile, text);

            assertRefusedUnopened();
            assertThat(lockFile).content().isEqualTo(text);
        }
    }

    @Test
    void aPortWithAFlockIsRefusedUnopened() throws IOException {
        int other = openPort();
        try {
            assertThat(SerialLibc.flock(other, SerialLibc.LOCK_EX_NB)).isZero();

            assertRefusedUnopened();
        } finally {
            SerialLibc.close(other);
        }
    }

    @Test
    void anExclusivePortIsRefusedEvenToRoot() throws IOException {
        int other = openPort();
        try {
            assertThat(SerialLibc.ioctl(other, TIOCEXCL, new int[1])).isZero();

            assertThat(engine.refusal(spec(board, Map.of())).reason()).isEqualTo(OpenException.Reason.IN_USE);
            assertThat(isExclusive(other)).isTrue();
            assertThat(lockFile).doesNotExist();
        } finally {
            SerialLibc.close(other);
        }
    }

    @Test
    void anAdapterIsExclusiveAndHasAFlockForAsLongAsItIsRegistered() throws IOException {
        new SystemTree(directory).adapter("1-1", "A100", "ttyUSB0", "136:" + node.getFileName());
        int other = openPort();
        try {
            Region region = register(board);
            assertThat(isExclusive(other)).isTrue();
            assertThat(SerialLibc.flock(other, SerialLibc.LOCK_EX_NB)).isNegative();

            TestClient.join(region.close());

            assertThat(isExclusive(other)).isFalse();
            assertThat(SerialLibc.flock(other, SerialLibc.LOCK_EX_NB)).isZero();
        } finally {
            SerialLibc.close(other);
        }
    }

    @Test
    void aNodeThatCannotBeOpenedAsAPortKeepsNoLockFile() {
        Needs.root();
        Path sink = directory.resolve(unique + "-null");
        Tool.run("mknod", sink, "c", "1", "3");

        assertThat(engine.refusal("serial", Map.of("path", sink.toString())).reason())
                .isIn(OpenException.Reason.BAD_CONFIG, OpenException.Reason.FAILED);

        assertThat(OtherHolders.entriesOf(LOCKS))
                .noneMatch(file -> file.toString().contains(sink.getFileName().toString()));
    }

    /** A pseudo-terminal takes any settings, so only the hardware rig shows a refusal that needs this. */
    @Test
    void aPortsSettingsCanBePutBack() throws IOException {
        String before = board.settings();
        try (var terminal = PortDescriptor.open(node)) {
            Runnable undo = terminal.rememberSettings();
            Tool.run("stty", "-F", node, "1200", "cstopb");
            assertThat(board.settings()).isNotEqualTo(before);

            undo.run();
        }

        assertThat(board.settings()).isEqualTo(before);
    }

    private void assertRefusedUnopened() {
        try (var watch = new PortWatch(node)) {
            assertThat(engine.refusal(spec(board, Map.of())).reason()).isEqualTo(OpenException.Reason.IN_USE);
            assertThat(watch.sawAnOpen()).isFalse();

            SerialLibc.close(openPort());
            assertThat(watch.sawAnOpen()).isTrue();
        }
    }

    private int openPort() {
        return SerialLibc.open(node.toString(), SerialLibc.O_RDWR | SerialLibc.O_NOCTTY | SerialLibc.O_NONBLOCK);
    }

    private static boolean isExclusive(int descriptor) {
        var flag = new int[1];
        assertThat(SerialLibc.ioctl(descriptor, TIOCGEXCL, flag)).isZero();
        return flag[0] != 0;
    }

    private Process minicom(String path) throws IOException {
        var minicom = new ProcessBuilder(Needs.tool("minicom").toString(), "--device", path)
                .redirectErrorStream(true)
                .redirectOutput(directory.resolve("minicom.log").toFile());
        minicom.environment().putAll(Map.of("TERM", "vt100", "HOME", directory.toString(), "LC_ALL", "C"));
        return minicom.start();
    }
}
