package dev.giod.engine.kit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.channel.Bind;
import dev.giod.engine.channel.Status;
import dev.giod.engine.channel.Transfer;
import dev.giod.engine.region.Region;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The kit for a switch. It moves the switch through all its positions, so nothing that matters may hang on it. */
public interface SwitchKit extends DriverKit {
    /** Where the switch really is, found without the driver. */
    String truePosition(Path directory) throws Exception;

    @Test
    default void movesToEachPositionFromEveryOtherAndFromItself(@TempDir Path directory) throws Exception {
        try (var rig = new Rig(this, directory)) {
            List<String> positions = rig.description().positions();
            assertThat(positions).as("the positions of a SwitchDevice").isNotEmpty();
            for (String from : positions) {
                for (String to : positions) {
                    rig.client().switchTo(from).expectAck();
                    rig.client().switchTo(to).expectAck();
                    assertThat(truePosition(directory))
                            .as("the switch, once a move is acknowledged")
                            .isEqualTo(to);
                    assertThat(rig.client().position())
                            .as("the position that it reads")
                            .isEqualTo(to);
                }
            }
        }
    }

    @Test
    default void staysWhereItIsWhenItIsReadTestedClosedAndOpened(@TempDir Path directory) throws Exception {
        try (var rig = new Rig(this, directory)) {
            Region region = rig.region();
            for (String position : rig.description().positions()) {
                try (TestClient client = rig.engine().bind(region)) {
                    client.switchTo(position).expectAck();
                    client.position();
                    client.diagnose(0, Map.of()).expectAck();
                }
                TestClient.join(region.close());
                region = rig.engine().restore(rig.spec());
                assertThat(truePosition(directory))
                        .as("the switch after reopening")
                        .isEqualTo(position);
                try (TestClient client = rig.engine().bind(region)) {
                    assertThat(client.position())
                            .as("the position that it reads after reopening")
                            .isEqualTo(position);
                }
            }
        }
    }

    @Test
    default void staysWhereItIsForWhatIsRefused(@TempDir Path directory) throws Exception {
        try (var rig = new Rig(this, directory)) {
            List<String> positions = rig.description().positions();
            var held = new AtomicBoolean(true);
            try (TestClient holder =
                    rig.engine().bind(rig.region(), Bind.exclusive().withFence(held::get))) {
                holder.switchTo(positions.get(0)).expectAck();
                holder.switchTo("no such position").expect(Status.NOT_UNDERSTOOD);
                holder.write(0, new byte[1]).expect(Status.NOT_SUPPORTED);
                held.set(false);
                holder.switchTo(positions.get(1)).expect(Status.ABORTED);
            }
            try (TestClient reader = rig.engine().bind(rig.region(), Bind.shared())) {
                reader.switchTo(positions.get(1)).expect(Status.INVALID_STATE);
            }
            assertThat(truePosition(directory)).as("the switch after refusals").isEqualTo(positions.get(0));
        }
    }

    @Test
    default void letsNoAbortedMoveLandAfterTheNextHolders(@TempDir Path directory) throws Exception {
        try (var rig = new Rig(this, directory)) {
            List<String> positions = rig.description().positions();
            CompletableFuture<Reply> move = rig.startAndReachTheDriver(Transfer.switchTo(positions.get(1)));
            TestClient.join(rig.client().channel().unbind());
            assertThat(move).as("a move after its binding has drained").isDone();
            try (TestClient next = rig.engine().bind(rig.region())) {
                next.switchTo(positions.get(0)).expectAck();
                next.diagnose(0, Map.of()).expectAck();
            }
            assertThat(truePosition(directory))
                    .as("the switch after the next holder's move")
                    .isEqualTo(positions.get(0));
        }
    }
}
