package dev.giod.agent.device;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.Lab;
import dev.giod.testing.Scratch;
import dev.giod.testing.TestNode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A new config may lead to another disk by any of its keys. Each case is tried as a dry run too. */
class ChangedConfigTest {
    private static final String DRY = "?dryRun=true";

    private final Lab lab = new Lab(TestNode.shared().api());
    private final String name = Scratch.name("device");
    private final String slot = Scratch.name("slot");

    @ParameterizedTest
    @ValueSource(strings = {"'tells':'serial'", "'tells':'serial','path':'/shelf'"})
    void anotherSerialNumberIsRefused(String rest) {
        registerHealthy(rest);

        put(DRY, slot + "-other", rest).expectProblem(409, "mistaken-identity", "serial number");
        put("", slot + "-other", rest).expectProblem(409, "mistaken-identity", "serial number");

        assertThat(lab.awaitState(name, "available").text("/config/slot")).isEqualTo(slot);
        assertThat(lab.device(name).text("/health")).isEqualTo("healthy");
    }

    @ParameterizedTest
    @ValueSource(strings = {"'tells':'key'", "'tells':'key','path':'/shelf'", "'tells':'nothing','path':'/shelf'"})
    void whatMayBeAnotherDiskLosesTheVerdict(String rest) {
        registerHealthy(rest);

        assertThat(put(DRY, slot + "-other", rest).expect(200).text("/health")).isEqualTo("unknown");
        assertThat(put("", slot + "-other", rest).expect(200).text("/health")).isEqualTo("unknown");
    }

    @ParameterizedTest
    @ValueSource(strings = {"serial", "key"})
    void theSameDiskKeepsIt(String tells) {
        registerHealthy("'tells':'" + tells + "'");
        String changed = "'tells':'" + tells + "','speed':2";

        assertThat(put(DRY, slot, changed).expect(200).text("/health")).isEqualTo("healthy");
        assertThat(put("", slot, changed).expect(200).text("/health")).isEqualTo("healthy");
    }

    private void registerHealthy(String rest) {
        put("", slot, rest).expect(201);
        lab.api().post("/diagnostic-runs", "{'device':'%s','test':0}", name).expect(202);
        Lab.eventually().until(() -> lab.device(name).text("/health").equals("healthy"));
        lab.awaitState(name, "available");
    }

    private Answer put(String query, String inSlot, String rest) {
        String device = "{'driver':'shelf','pool':'%s','config':{'slot':'%s'," + rest + "}}";
        return lab.api().put("/devices/" + name + query, device, lab.pool(), inSlot);
    }
}
