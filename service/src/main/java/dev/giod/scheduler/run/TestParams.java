package dev.giod.scheduler.run;

import dev.giod.engine.channel.Status;
import dev.giod.engine.driver.Config;
import dev.giod.engine.driver.ConfigException;
import dev.giod.engine.driver.TestRules;
import dev.giod.failure.Failure;
import java.util.List;

/** Refuses params that are bound to fail, before anything is stored or bound. */
public final class TestParams {
    public static final String SELF_TEST = "self-test";

    private TestParams() {}

    /** Throws a 400 that names the param. */
    public static void check(String test, List<TestRules> rules, Config params, long sizeBytes) {
        try {
            refuseWhatGiodSets(test, params);
            rules.stream()
                    .filter(known -> known.info().name().equals(test))
                    .findFirst()
                    .map(TestRules::check)
                    .orElse((given, size) -> checkUnlisted(test, given))
                    .accept(params, sizeBytes);
        } catch (ConfigException refused) {
            throw Failure.of(Status.NOT_UNDERSTOOD, String.valueOf(refused.getMessage()));
        }
    }

    private static void refuseWhatGiodSets(String test, Config params) {
        if (test.equals("smart") && params.has("acknowledged")) {
            throw params.refuse("acknowledged", "is set by giod: use POST /devices/NAME/acknowledge");
        }
        if (test.equals("performance") && params.has("baseline")) {
            throw params.refuse("baseline", "is set by giod, from the device's own history: remove it");
        }
    }

    private static void checkUnlisted(String test, Config params) {
        if (test.equals(SELF_TEST)) {
            params.allowOnly();
        }
    }
}
