package dev.giod.agent.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.giod.engine.kit.LoopDevice;
import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.Lab;
import dev.giod.testing.Puppet;
import dev.giod.testing.Scratch;
import dev.giod.testing.TestNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LifeCycleTest {
    private final Lab lab = Lab.withRules("{'cleanup':'zero'}");
    private final Api api = lab.api();
    private final Puppet puppet = new Puppet();

    @AfterEach
    void resume() {
        puppet.resume();
    }

    /** The last holder left data up to the last byte, and the next one finds none. */
    @ParameterizedTest
    @ValueSource(strings = {"disk", "memory"})
    void theNextHolderOfAZeroPoolFindsNothing(String driver) {
        byte[] data = new byte[10_001];
        Arrays.fill(data, (byte) 9);
        lab.add(driver, "{\"sizeBytes\":" + data.length + "}", "{}");
        String first = lab.bind();
        lab.write(first, 0, data).send().expect(200);
        String next = lab.queue();

        lab.release(first);

        lab.awaitGrant(next);
        assertThat(lab.readAll(next)).isEqualTo(new byte[data.length]);
    }

    @Test
    void aPipeIsEmptiedForItsNextHolder() {
        lab.add("pipe", "{\"capacityBytes\":16}", "{}");
        String first = lab.bind();
        lab.write(first, 0, new byte[] {1, 2}).send().expect(200);
        String next = lab.queue();
        lab.release(first);
        lab.awaitGrant(next);

        lab.write(next, 0, new byte[] {3}).send().expect(200);

        assertThat(api.get("/bindings/" + next + "/data?length=1").bytes()).containsExactly(3);
    }

    /** A wipe is slow and someone waits: it runs once, and the grant follows its success. */
    @Test
    void aWaiterIsGrantedOnlyAfterTheWipe() {
        String device = lab.add(puppet);
        String first = lab.bind();
        String next = lab.queue();
        puppet.stall();

        lab.release(first);
        puppet.awaitStalledCall();

        assertThat(lab.device(device).text("/state")).isEqualTo("cleaning");
        assertThat(api.get("/bindings/" + next + "?waitSeconds=2").text("/state"))
                .isEqualTo("queued");
        api.delete("/devices/" + device).expectProblem(409, "device-in-use", "cleaning");
        puppet.resume();
        lab.awaitGrant(next);
        assertThat(puppet.wipes).hasValue(1);
    }

    /** A hundred dirty devices in one pool do not starve the one in another. */
    @Test
    void slowWipesHoldUpNoOtherDevice() {
        List<Puppet> slow = Stream.generate(Puppet::new).limit(100).toList();
        try {
            slow.forEach(lab::add);
            slow.forEach(Puppet::stall);
            slow.stream().map(each -> lab.bind()).toList().forEach(lab::release);
            slow.forEach(Puppet::awaitStalledCall);

            Lab other = Lab.withRules("{'cleanup':'zero'}");
            String device = other.add(puppet);
            other.release(other.bind());

            other.awaitState(device, "available");
            assertThat(puppet.wipes).hasValue(1);
        } finally {
            slow.forEach(Puppet::resume);
        }
    }

    @Test
    void aFailedWipeQuarantinesAndRunsAgainWhenTheDeviceIsPutBack() {
        String device = lab.add(puppet);
        puppet.failWipes = true;
        lab.release(lab.bind());

        assertThat(lab.awaitState(device, "quarantined").text("/stateReason")).contains("zero", "worn out");
        lab.ask().expectProblem(409, "no-device-available");

        puppet.failWipes = false;
        api.delete("/devices/" + device + "/maintenance").expect(204);
        lab.awaitState(device, "available");
        assertThat(puppet.wipes).hasValue(1);
    }

    @Test
    void aSharedBindingLeavesNothingToWipe() {
        String device = lab.add(puppet);

        lab.release(lab.bind("'mode':'shared'"));

        lab.awaitState(device, "available");
        assertThat(puppet.wipes).hasValue(0);
    }

    @Test
    void maintenanceBeginsWhenTheHolderIsDone() {
        String device = lab.add(puppet);
        String holder = lab.bind();
        String waiter = lab.queue();

        Answer asked = api.put("/devices/" + device + "/maintenance", "{'reason':'New cable'}")
                .expect(200);
        assertThat(asked.text("/state")).isEqualTo("bound");
        lab.write(holder, 0, new byte[1]).send().expect(200);
        lab.release(holder);

        assertThat(lab.awaitState(device, "maintenance").text("/stateReason")).isEqualTo("New cable");
        assertThat(lab.binding(waiter).text("/state")).isEqualTo("queued");
        api.delete("/devices/" + device + "/maintenance").expect(204);
        lab.awaitGrant(waiter);
    }

    /** One of two matching devices is offline: a bind gets the live one, and the next waits for the other. */
    @Test
    void anUnpluggedDeviceIsPassedOverAndReturnsByItself() {
        String unplugged = lab.add(puppet);
        String live = lab.addMemory();
        puppet.unplug();

        assertThat(lab.ask().expect(201).text("/device")).isEqualTo(live);
        assertThat(lab.awaitState(unplugged, "offline").text("/stateReason")).contains("Nothing is plugged in");
        String waiter = lab.queue();

        puppet.plugIn();
        assertThat(lab.awaitGrant(waiter).text("/device")).isEqualTo(unplugged);
        assertThat(puppet.wipes).as("wipes after a grant that nobody got").hasValue(0);
    }

    @Test
    void aWipeThatMeetsAnotherDiskIsRepeatedOnTheRightOne() {
        String device = lab.add(puppet);
        String holder = lab.bind();
        lab.write(holder, 0, new byte[] {1}).send().expect(200);
        puppet.stall();
        lab.release(holder);
        puppet.awaitStalledCall();

        puppet.swapped = true;
        puppet.resume();
        lab.awaitState(device, "offline");
        puppet.swapped = false;

        lab.awaitState(device, "available");
        assertThat(puppet.bytes).containsOnly(0);
    }

    @Test
    void aDiskThatMayBeAnotherIsWipedOnlyOnceItIsConfirmed() {
        String device = lab.add(puppet);
        String confirm = "/devices/" + device + "/confirm";
        String holder = lab.bind();
        lab.write(holder, 0, new byte[] {1}).send().expect(200);
        puppet.unplug();
        lab.awaitState(device, "offline");
        lab.release(holder);
        api.post(confirm).expectProblem(409, "not-confirmed", "Nothing is plugged in");

        puppet.anonymous = true;
        puppet.plugIn();
        Lab.eventually()
                .until(() -> api.get("/devices/" + device).text("/stateReason").contains("gioctl confirm"));
        assertThat(puppet.wipes).hasValue(0);

        Answer confirmed = TestNode.sharedPeer().api().post(confirm).expect(200);

        assertThat(confirmed.text("/state")).isNotEqualTo("offline");
        lab.awaitState(device, "available");
        assertThat(puppet.bytes).containsOnly(0);
        api.post(confirm).expect(200);
        assertThat(api.get("/events?device=" + device).json().findValuesAsString("type"))
                .containsOnlyOnce("device.confirmed");
    }

    /** A registered path now leads to another disk: it is refused, and no byte of it changes. */
    @Test
    void aSwappedDiskIsNeitherGrantedNorWiped(@TempDir Path folder) throws IOException {
        try (var own = LoopDevice.create(folder, 1 << 20, 512);
                var other = LoopDevice.attach(
                        Files.write(folder.resolve("other"), "x".repeat(1 << 20).getBytes()))) {
            Path link = Files.createSymbolicLink(Scratch.allowedFile("link"), own.path());
            String device = lab.add("disk", "{\"path\":\"" + link + "\"}", "{}");
            Files.delete(link);
            Files.createSymbolicLink(link, other.path());

            for (Api node : List.of(TestNode.sharedPeer().api(), api)) {
                Answer refusal =
                        node.post("/bindings", "{'device':'%s'}", device).expect(409);
                assertThat(refusal.text("/udiStatus")).isEqualTo("MISTAKEN_IDENTITY");
            }

            lab.awaitState(device, "offline");
            api.delete("/devices/" + device).expect(204);
            assertThat(Files.readString(other.path())).isEqualTo("x".repeat(1 << 20));
        }
    }

    @Test
    void theDatabaseRefusesAStateThatSkipsAStep() {
        String device = lab.addMemory();
        api.put("/devices/" + device + "/maintenance", "{}").expect(200);

        assertThatThrownBy(() -> TestNode.shared()
                        .database()
                        .sql("update device set held_as = 'exclusive' where name = ?", device))
                .hasMessageContaining("may not go from maintenance to bound");
    }
}
