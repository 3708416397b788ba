package dev.giod.http.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.giod.start.StartRefused;
import dev.giod.testing.Answer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContractTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'type': 'array', 'items': {}, 'uniqueItems': true}                   | uniqueItems
            {'type': 'integer', 'minimum': 0, 'exclusiveMinimum': true}           | exclusiveMinimum
            {'type': 'integer', 'enum': [1, 2]}                                   | enum
            {'type': 'integer', 'maxLength': 2}                                   | maxLength
            {'type': 'string', 'format': 'uuid'}                                  | uuid
            {'type': 'string', 'pattern': '[a-z]'}                                | pattern
            {'anyOf': [{'type': 'string'}]}                                       | anyOf
            {'allOf': [{'type': 'string'}, {'type': 'string', 'minLength': 1}]}   | allOf
            {'allOf': [{'type': 'string'}], 'maxLength': 3}                       | maxLength
            {'oneOf': [{'type': 'object'}, {'type': 'string'}]}                   | oneOf
            {'properties': {}}                                                    | properties
            {'type': 'object', 'properties': {'deep': {'not': {}}}}               | not
            """)
    void refusesToStartOnARuleThatItWouldNotEnforce(String schema, String named) {
        assertThatThrownBy(() ->
                        operationOf("'requestBody': {'content': {'application/json': {'schema': " + schema + "}}}"))
                .isInstanceOf(StartRefused.class)
                .hasMessageMatching("openapi.yaml uses [^,]*" + named + ".*");
    }

    @Test
    void refusesAParameterThatItCouldNotRead() {
        assertThatThrownBy(
                        () -> operationOf("'parameters': [{'name': 'a', 'in': 'query', 'schema': {'type': 'array'}}]"))
                .isInstanceOf(StartRefused.class);
    }

    @Test
    void anOperationSaysHowLongItLastsAndItsTagMeansNothing() {
        assertThat(operationOf("'tags': ['Consoles']")).isEqualTo(operationOf("'tags': ['Pools']"));
        assertThat(operationOf("'x-length': 'endless'").length()).isEqualTo(Operation.Length.ENDLESS);
    }

    private static Operation operationOf(String fields) {
        String document = "{'servers': [{'url': ''}], 'paths': {'/a': {'post': {'operationId': 'a', 'x-role': 'admin', "
                + fields + "}}}}";
        return Contract.routesOf(Answer.JSON.readTree(document.replace('\'', '"')))
                .get(0)
                .operation("POST");
    }
}
