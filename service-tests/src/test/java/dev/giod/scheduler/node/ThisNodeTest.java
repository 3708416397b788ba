package dev.giod.scheduler.node;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThisNodeTest {
    @ParameterizedTest
    @CsvSource({"Lab-1.example.com, lab-1.example.com", "Ann's MacBook, ann-s-macbook", "_ci_, ci", "___, giod"})
    void makesAValidNameOfAnyHostName(String hostName, String name) {
        assertThat(ThisNode.nameFor(hostName)).isEqualTo(name);
    }
}
