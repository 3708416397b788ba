package dev.giod.deploy.promise;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.deploy.testing.Release;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A program written against a release works with this version, and no released migration has changed. */
class SurfacesIT {
    static final String ADVICE = "what breaks a promise of %s (see docs/compatibility.md)";

    @Test
    void thisVersionHasABaseline() {
        assertThat(Baseline.all())
                .as("the baselines, which deploy/record-baseline adds to")
                .isNotEmpty()
                .matches(all -> Release.VERSION.endsWith("-SNAPSHOT") || all.contains(new Baseline(Release.VERSION)));
    }

    @Test
    void theContractKeepsAllThatEachReleaseOffered() {
        var now = new Contract(Contract.now());
        for (Baseline baseline : Baseline.all()) {
            assertThat(now.breaksOf(new Contract(baseline.read(Contract.FILE_NAME))))
                    .as(ADVICE, baseline.version())
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource
    void keepsAllThatEachReleaseHad(Surface surface) {
        Facts now = surface.now();
        for (Baseline baseline : Baseline.all()) {
            String recorded = baseline.read(surface.fileName());

            assertThat(recorded).isNotBlank();
            assertThat(now.breaksOf(Facts.parse(recorded)))
                    .as(ADVICE, baseline.version())
                    .isEmpty();
        }
    }

    /** It is by this that an older giod knows to refuse the database, whose functions it would otherwise put back. */
    @Test
    void thisVersionHasAVersionedMigrationThatNoEarlierReleaseHad() {
        List<String> now = Surface.MIGRATIONS.now().toString().lines().toList();

        assertThat(Baseline.all())
                .filteredOn(baseline -> !baseline.version().equals(Release.VERSION))
                .allSatisfy(baseline -> assertThat(now)
                        .anyMatch(line -> !baseline.read("migrations.txt").contains(line)));
    }

    @Test
    void thePublicClassesOfTheEngineNameNoInternalOne() {
        List<String> named = Pattern.compile("engine\\.[\\w.$]+")
                .matcher(Surface.ENGINE.now().toString())
                .results()
                .map(MatchResult::group)
                .distinct()
                .toList();

        assertThat(named)
                .isSubsetOf(EngineFacts.publicClasses().stream()
                        .map(type -> type.getName().replace("dev.giod.", ""))
                        .toList());
    }
}
