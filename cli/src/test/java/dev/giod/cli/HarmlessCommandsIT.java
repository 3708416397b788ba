package dev.giod.cli;

import static dev.giod.cli.Card.MIB;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Lab;
import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import org.junit.jupiter.api.Test;

/** Only a command that says so destroys data, even in a pool that wipes. */
class HarmlessCommandsIT {
    private static final byte[] DATA = Card.noise(MIB);

    private final Lab lab = Lab.withRules("{'cleanup':'zero'}");
    private final User user = User.of(lab.api()).with("POOL", lab.pool());

    @Test
    void noCommandThatReadsOrIsRefusedChangesAFullDisk() throws IOException {
        Card card = Card.in(lab, MIB, DATA);
        Files.write(user.file("large.img"), new byte[MIB + 1]);
        Files.write(user.file("small.img"), new byte[1]);
        var statuses = new LinkedHashMap<String, Integer>();
        statuses.put("test smart -p $POOL", 9);
        statuses.put("test surface-scan -p $POOL", 0);
        statuses.put("test burn-in -p $POOL", 2);
        statuses.put("test burn-in -p $POOL --confirm another", 2);
        statuses.put("test burn-in -p $POOL --confirm $POOL --param passes=0", 2);
        statuses.put("test burn-in -d " + card, 2);
        statuses.put("test misspelt -p $POOL", 2);
        statuses.put("dump copy.img -p $POOL", 0);
        statuses.put("dump copy.img -p $POOL --offset 9999999", 2);
        statuses.put("flash large.img -p $POOL", 2);
        statuses.put("flash small.img -p $POOL --offset 9999999", 2);
        statuses.put("console -p $POOL", 2);
        statuses.put("run -p $POOL -- misspelt", 127);
        statuses.put("run -p $POOL -- sh -ec 'gioctl dump copy.img; gioctl test self-test; gioctl test burn-in'", 2);
        statuses.put("run --shared -p $POOL -- gioctl flash small.img", 5);

        for (var command : statuses.entrySet()) {
            user.run("gioctl %s", command.getKey()).expect(command.getValue());

            lab.awaitState(card.name(), "available");
            assertThat(card.holds(DATA))
                    .as("whether the data outlived %s", command.getKey())
                    .isTrue();
        }
    }

    @Test
    void aCommandThatWritesIsStillFollowedByTheWipe() throws IOException {
        Card card = Card.in(lab, MIB, DATA);

        user.run("printf x | gioctl flash - -p $POOL").expect(0);

        lab.awaitState(card.name(), "available");
        assertThat(card.holds(new byte[MIB])).isTrue();
    }
}
