package dev.giod.scheduler.token;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.giod.access.Caller;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class OidcSettingsTest {
    private final OidcSettings settings = new OidcSettings(
            "email", "https://example.org/role", Set.of("admin"), Set.of("operator"), Set.of("viewer"), "teams");

    @Test
    void aPoolsClaimThatWasAskedForMustBeThere() {
        assertThatThrownBy(() -> callerWith("operator", "other", "cards"))
                .hasMessageContaining("\"teams\" names no pool");
        assertThat(callerWith("operator", "teams", "cards").mayUse("disks")).isFalse();
        assertThat(callerWith("operator", "teams", "*").mayUse("disks")).isTrue();
    }

    @Test
    void aRoleIsAWholeValueAndNeverAWordOfOne() {
        assertThatThrownBy(() -> callerWith("not admin", "teams", "*")).hasMessageContaining("gives no role");
    }

    @Test
    void aUserWhoIsCalledAdminOwnsNothingOfTheAdmins() {
        Caller caller = callerWith("admin", "email", "admin\n");

        assertThat(caller.id()).isEqualTo("https://issuer#1");
        assertThat(caller.name()).isEqualTo("admin?");
        assertThat(caller.toString()).doesNotContain("secret");
    }

    private Caller callerWith(String role, String claim, String value) {
        return settings.callerOf(
                Map.of("iss", "https://issuer", "sub", "1", "https://example.org/role", role, claim, value), "secret");
    }
}
