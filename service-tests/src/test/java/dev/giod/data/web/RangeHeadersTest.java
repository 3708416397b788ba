package dev.giod.data.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.giod.data.activity.Span;
import dev.giod.failure.Failure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RangeHeadersTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bytes=0-0                        | 0   | 1
            bytes=10-                        | 10  | 990
            bytes=-1                         | 999 | 1
            bytes=-5000                      | 0   | 1000
            bytes=990-5000                   | 990 | 10
            bytes=1-99999999999999999999999  | 1   | 999
            BYTES=007-008                    | 7   | 2
            bytes=, 5-6 ,                    | 5   | 2
            """)
    void selectsWhatTheRfcSays(String header, long offset, long length) {
        assertThat(RangeHeaders.range(header, 1000)).contains(new Span(offset, length));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "bytes=1000-",
                "bytes=-0",
                "bytes=5-4",
                "bytes=0-1,3-4",
                "bytes=",
                "bytes=-",
                "bytes=a-b",
                "bytes=+1-2",
                "bytes=1-2-3",
                "bytes 0-1",
                "bytes =0-1",
                "0-1",
                "bytes=18446744073709551617-"
            })
    void refusesWhatItCannotServe(String header) {
        assertThatThrownBy(() -> RangeHeaders.range(header, 1000))
                .isInstanceOfSatisfying(
                        Failure.class, failure -> assertThat(failure.kind()).isEqualTo(Failure.Kind.OUT_OF_RANGE));
    }

    @Test
    void ignoresAnUnknownUnit() {
        assertThat(RangeHeaders.range("sectors=0-1", 1000)).isEmpty();
    }
}
