package dev.giod.agent.binding;

import static dev.giod.testing.Lab.eventually;

import dev.giod.testing.Lab;
import dev.giod.testing.TestNode;
import java.sql.SQLException;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class RenewalsTest {
    private final Lab lab = new Lab(TestNode.shared().api());

    @Test
    void aBindingThatIsBeingChangedHoldsUpNoOtherAndIsRenewedAfterwards() throws SQLException {
        lab.addMemory();
        lab.addMemory();
        String busy = lab.bind();
        String other = lab.bind();
        Instant busyBefore = expiry(busy);
        Instant otherBefore = expiry(other);

        try (var release = TestNode.shared().database().connect();
                var statement = release.createStatement()) {
            release.setAutoCommit(false);
            statement.execute("select end_binding('" + busy + "', 'released')");
            lab.write(busy, 0, new byte[1]).send().expect(200);
            lab.write(other, 0, new byte[1]).send().expect(200);

            eventually().until(() -> expiry(other).isAfter(otherBefore));
            lab.release(other);
            release.rollback();
        }

        eventually().until(() -> expiry(busy).isAfter(busyBefore));
    }

    private Instant expiry(String binding) {
        return Instant.parse(lab.binding(binding).text("/expiresAt"));
    }
}
