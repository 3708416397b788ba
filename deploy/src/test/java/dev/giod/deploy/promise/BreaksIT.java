package dev.giod.deploy.promise;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checks tell a break from an addition. */
class BreaksIT {
    private static final String CONTRACT = """
            openapi: 3.0.3
            info: {title: t, version: '1'}
            paths:
              /things:
                post:
                  x-role: operator
                  parameters: [{name: flush, in: query, schema: {type: boolean, default: true}}]
                  requestBody:
                    content:
                      application/json:
                        schema: {type: object, required: [size], properties: {size: {type: integer, maximum: 9}, note: {type: string}}}
                  responses:
                    '200':
                      description: d
                      content:
                        application/json:
                          schema: {type: object, properties: {id: {type: string}, state: {type: string, enum: [up]}}}
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /things                | /items                                                    | true
            name: flush            | name: sync                                                | true
            default: true          | default: false                                            | true
            x-role: operator       | x-role: admin                                             | true
            note:                  | remark:                                                   | true
            [size]                 | [size, note]                                              | true
            maximum: 9             | maximum: 8                                                | true
            {id:                   | {key:                                                     | true
            id: {type: string}     | id: {type: integer}                                       | true
            [up]                   | [up, down]                                                | true
            x-role: operator       | x-role: viewer                                            | false
            maximum: 9             | maximum: 10                                               | false
            note:                  | colour: {type: string}, note:                             | false
            {id:                   | {age: {type: integer}, id:                                | false
            parameters: [          | parameters: [{name: a, in: query, schema: {type: string}},| false
            """)
    void inTheContract(String before, String after, boolean breaks) {
        List<String> found = new Contract(CONTRACT.replace(before, after)).breaksOf(new Contract(CONTRACT));

        assertThat(!found.isEmpty()).as("whether it breaks: %s", found).isEqualTo(breaks);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"maximum": 9}   | {"maximum": 8}                | true
            {"minLength": 1} | {"minLength": 2}              | true
            {"maxItems": 9}  | {"maxItems": 9, "minItems": 1} | true
            {"maxLength": 9} | {"pattern": "^a$"}            | true
            {"maximum": 9}   | {"maximum": 10}               | false
            {"minimum": 1}   | {"minimum": 0}                | false
            {"maximum": 9}   | {}                            | false
            """)
    void inALimit(String before, String after, boolean breaks) {
        assertThat(!boundsOf(after).breaksOf(boundsOf(before)).isEmpty()).isEqualTo(breaks);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Failure.conflict("taken", "Wait.")                    | false
            perform refuse(409, 'taken', 'Wait.');                | false
            String A = "taken"; Failure.conflict(A, "Wait.")      | false
            Failure.conflict("in-use", "Wait.")                   | true
            Failure.of(Failure.Kind.OVER_LIMIT, "taken", "Wait.") | true
            """)
    void inAnErrorCode(String source, boolean breaks) {
        var now = new Facts();
        ErrorFacts.addCodes(source, now);

        assertThat(!now.breaksOf(Facts.parse("taken comes with the status 409")).isEmpty())
                .isEqualTo(breaks);
    }

    private static Facts boundsOf(String schema) {
        var facts = Facts.parse("size");
        facts.addBounds("size", Answer.JSON.readTree(schema));
        return facts;
    }

    @Test
    void inAnInterfaceThatProgramsImplement() {
        assertThat(factsOf(WithADefault.class).breaksOf(factsOf(Released.class)))
                .isEmpty();
        assertThat(factsOf(WithADuty.class).breaksOf(factsOf(Released.class)))
                .containsExactly("now: Type demands flush(): void");
        assertThat(factsOf(Altered.class).breaksOf(factsOf(Released.class)))
                .contains("no longer: Type has read(long): int", "no longer: Type has static END: int = -1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"a": [1, 2], "b": {"c": "x", "new": 1}} | 0
            {"a": [1, 2], "b": {"c": "y"}}           | 1
            {"a": [1, 2], "b": {}}                   | 1
            {"a": [1], "b": {"c": "x"}}              | 1
            {"a": [1, 2, 3], "b": {"c": "x"}}        | 1
            """)
    void inWhatWasStored(String found, int differences) {
        var recorded = Answer.JSON.readTree("{\"a\": [1, 2], \"b\": {\"c\": \"x\"}}");

        assertThat(Answers.differences("", recorded, Answer.JSON.readTree(found)))
                .hasSize(differences);
    }

    private static Facts factsOf(Class<?> type) {
        var facts = new Facts();
        EngineFacts.add(type, facts);
        return Facts.parse(facts.toString().replaceAll("(?m)^\\S+", "Type"));
    }

    public interface Released {
        int END = -1;

        int read(long offset);
    }

    public interface WithADefault extends Released {
        default void flush() {}
    }

    public interface WithADuty extends Released {
        void flush();
    }

    public interface Altered {
        int END = -2;

        int read(long offset) throws IOException;
    }
}
