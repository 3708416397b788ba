package dev.giod.naming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.giod.failure.Failure;
import dev.giod.testing.Lab;
import dev.giod.testing.TestDatabase;
import dev.giod.testing.TestNode;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelectorTest {
    private static final TestDatabase DATABASE = TestNode.shared().database();
    private static final String LABELS = """
            {"board": "rpi4", "example.com/rack": "007", "empty": "", "in": "notin", "built": "9223372036854775806",
             "huge": "9223372036854775808"}""";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                               | true
            board=rpi4                       | true
            ' board == rpi4 '                | true
            board=rpi                        | false
            board!=rpi4                      | false
            absent!=rpi4                     | true
            board in (rpi3, rpi4)            | true
            board in(rpi3)                   | false
            absent in (a)                    | false
            board notin (rpi3,rpi4)          | false
            absent notin (a)                 | true
            board                            | true
            !board                           | false
            ! absent                         | true
            empty=                           | true
            absent=                          | false
            empty in (a,)                    | true
            empty=,board                     | true
            board=rpi4,absent                | false
            example.com/rack=007             | true
            example.com/rack=7               | false
            example.com/rack>6               | true
            example.com/rack<7               | false
            board>1                          | false
            absent<1                         | false
            empty<1                          | false
            example.com/rack<0               | false
            example.com/rack>007             | false
            built>9223372036854775805        | true
            built>9223372036854775806        | false
            built<9223372036854775807        | true
            huge>1                           | false
            empty in ()                      | true
            in in (notin)                    | true
            """)
    void matchesAsKubernetesDoes(String selector, boolean matches) {
        assertThat(DATABASE.sql("select ?::jsonb @@ ?::jsonpath", LABELS, Selector.toJsonPath(selector)))
                .containsExactly(matches ? "t" : "f");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            =a          | 1
            a=b,        | 5
            a=b c       | 5
            a b         | 3
            a in b      | 6
            a in (b     | 8
            a in (b c)  | 9
            a="b"       | 3
            a=b,-c=d    | 5
            a=b,x/y/z   | 5
            !a=b        | 3
            a>b         | 3
            a>-1        | 3
            a===b       | 4
            a=é         | 3
            """)
    void namesThePositionOfAFault(String selector, int position) {
        assertThatThrownBy(() -> Selector.toJsonPath(selector))
                .isInstanceOf(Failure.class)
                .hasMessageContaining("at position " + position + ":");
    }

    @Test
    void aWaiterMayHaveTheLongestSelector() {
        var lab = new Lab(TestNode.shared().api());
        lab.addMemory();
        String holder = lab.bind();
        String values =
                Stream.generate(() -> UUID.randomUUID().toString()).limit(110).collect(Collectors.joining(","));

        String waiter = lab.queue("'selector':'serial notin (" + values + ")'");
        lab.release(holder);

        lab.awaitGrant(waiter);
    }

    @Test
    void refusesASelectorPastItsLimits() {
        assertThatThrownBy(() -> Selector.toJsonPath("a,".repeat(200) + "a")).hasMessageContaining("at most 128");
        assertThatThrownBy(() -> Selector.toJsonPath(" ".repeat(4097))).hasMessageContaining("at most 4096");
    }
}
