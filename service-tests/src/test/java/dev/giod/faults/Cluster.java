package dev.giod.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.giod.database.embedded.EmbeddedPostgres;
import dev.giod.faults.History.Tenure;
import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.GiodProcess;
import dev.giod.testing.Lab;
import dev.giod.testing.Scratch;
import dev.giod.testing.Shell;
import dev.giod.testing.TcpProxy;
import dev.giod.testing.TestBoard;
import dev.giod.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Three giod processes with an image and a board each, on a PostgreSQL of their own that each reaches through its own proxy. */
final class Cluster implements AutoCloseable {
    static final int NODES = 3;

    /** For what must happen after a fault. Starting a JVM can take minutes on a crowded machine. */
    static final Duration PATIENCE = Duration.ofMinutes(10);

    private static final int DISK_MEBIBYTES = 64;

    private final Path databaseFolder = Scratch.folder("database");
    private final EmbeddedPostgres postgres = TestDatabase.startEmbedded(databaseFolder);
    private final TestDatabase database = TestDatabase.of(postgres);
    private final List<TcpProxy> networks = new ArrayList<>();
    private final List<GiodProcess> nodes = new ArrayList<>();
    private final List<FakeClock> clocks = new ArrayList<>();
    private final List<SmallDisk> disks = new ArrayList<>();
    private final List<String> errorsOfKilledNodes = new ArrayList<>();
    private final long nanosAtEpoch = System.nanoTime() - ChronoUnit.NANOS.between(Instant.EPOCH, Instant.now());
    private final Map<String, TestBoard> boards = new ConcurrentHashMap<>();
    private int clockSteps;

    /** Sets the nodes up for those faults. They do not run yet. */
    Cluster(Set<Fault> faults) {
        for (int i = 0; i < NODES; i++) {
            networks.add(database.proxy());
            var node = GiodProcess.on(
                    database.through(networks.get(i)),
                    "giod.node.timeout=3s",
                    "giod.database.timeout=3s",
                    "giod.forwarding.timeout=2s");
            nodes.add(node);
            if (faults.contains(Fault.STEP_CLOCK)) {
                clocks.add(FakeClock.installIn(node));
            }
            if (faults.contains(Fault.FILL_DISK)) {
                disks.add(new SmallDisk(DISK_MEBIBYTES));
                node.withSettings("giod.data-dir=" + disks.get(i).path());
            }
        }
    }

    void start() throws IOException {
        nodes.forEach(GiodProcess::launch);
        nodes.forEach(Cluster::awaitStart);
        for (int i = 0; i < NODES; i++) {
            register(i, devices().get(i), Client.POOL, "disk", "{'sizeBytes':%d}".formatted(Client.DEVICE_BYTES));
            var lab = new Lab(node(i).api(), BoardClient.POOL);
            TestBoard board = TestBoard.in(lab, "card", "power");
            boards.put(board.name, board);
        }
    }

    /** By their names. */
    Map<String, TestBoard> boards() {
        return boards;
    }

    void register(int node, String device, String pool, String driver, String config) {
        put(node, "/devices/" + device, "{'driver':'%s','pool':'%s','config':%s}".formatted(driver, pool, config));
    }

    /** Tries until it is stored, since the nodes' short time-outs can run out on a busy machine. */
    void put(int node, String path, String json) {
        Answer answer = await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .until(() -> node(node).api().put(path, json), tried -> tried.status() != 503);
        assertThat(answer.status()).as("%s", answer).isIn(200, 201);
    }

    GiodProcess node(int index) {
        return nodes.get(index);
    }

    /** The device of each node, in the nodes' order. */
    List<String> devices() {
        return nodes.stream().map(node -> "disk-of-" + node.name()).toList();
    }

    List<Api> apis() {
        return nodes.stream().map(GiodProcess::api).toList();
    }

    void begin(Fault fault, int node) throws IOException {
        switch (fault) {
            case KILL_NODE -> {
                node(node).kill();
                errorsOfKilledNodes.addAll(node(node).errors());
                node(node).launch();
            }
            case FREEZE_NODE -> node(node).freeze();
            case CUT_OFF_NODE -> networks.get(node).cut();
            case SILENCE_DATABASE_FOR_NODE -> networks.get(node).blackhole();
            case KILL_DATABASE -> signalDatabase("KILL");
            case RESTART_DATABASE -> signalDatabase("INT");
            case STEP_CLOCK -> clocks.get(node).setOffset(Duration.ofDays(clockSteps++ % 2 == 0 ? -400 : 400));
            case FILL_DISK -> disks.get(node).fill();
        }
    }

    void end(Fault fault, int node) throws IOException {
        switch (fault) {
            case KILL_NODE -> awaitStart(node(node));
            case FREEZE_NODE -> node(node).thaw();
            case CUT_OFF_NODE, SILENCE_DATABASE_FOR_NODE -> networks.get(node).restore();
            case KILL_DATABASE, RESTART_DATABASE -> awaitDatabase();
            case STEP_CLOCK -> clocks.get(node).setOffset(Duration.ZERO);
            case FILL_DISK -> disks.get(node).makeRoom();
        }
    }

    /** The server's supervisor starts it again. */
    private void signalDatabase(String signal) throws IOException {
        awaitDatabase();
        String pid = Files.readAllLines(databaseFolder.resolve("postgresql/postmaster.pid"))
                .get(0);
        Shell.run("kill -" + signal + " " + Long.parseLong(pid));
    }

    private void awaitDatabase() {
        await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .ignoreExceptions()
                .until(() -> !database.sql("select 1").isEmpty());
    }

    /** A node refuses to start while the database is away, and a service manager would start it again. */
    private static void awaitStart(GiodProcess node) {
        await().atMost(PATIENCE).until(() -> {
            if (!node.isAlive()) {
                assertThat(node.output()).containsPattern("giod: The database");
                node.launch();
            }
            return node.output().contains("giod is ready");
        });
    }

    List<Tenure> tenures() {
        String times = Stream.of("granted_at", "expires_at", "coalesce(ended_at, now())")
                .map(time -> "(extract(epoch from " + time + ") * 1e9)::bigint")
                .collect(Collectors.joining(", "));
        return database
                .sql(
                        "select concat_ws(' ', id, device, epoch, " + times
                                + ") from binding where granted_at is not null and pool in (?, ?)",
                        Client.POOL,
                        BoardClient.POOL)
                .stream()
                .map(row -> row.split(" "))
                .map(row -> new Tenure(
                        row[0],
                        row[1],
                        Long.parseLong(row[2]),
                        onOurClock(row[3]),
                        onOurClock(row[4]),
                        onOurClock(row[5])))
                .toList();
    }

    List<String> errors() {
        return Stream.concat(errorsOfKilledNodes.stream(), nodes.stream().flatMap(node -> node.errors().stream()))
                .toList();
    }

    private long onOurClock(String epochNanos) {
        return nanosAtEpoch + Long.parseLong(epochNanos);
    }

    @Override
    public void close() throws IOException {
        nodes.forEach(GiodProcess::close);
        disks.forEach(SmallDisk::close);
        for (TcpProxy network : networks) {
            network.close();
        }
        postgres.close();
    }
}
