package dev.giod.scheduler.run;

import static dev.giod.scheduler.health.Clinic.API;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.Scratch;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TestParamsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            self-test    | {'fast':true}               | params.fast
            smart        | {'timeoutSeconds':0}        | params.timeoutSeconds
            surface-scan | {'offset':8192}             | params.offset
            surface-scan | {'offset':1,'length':8192}  | params.length
            performance  | {'seconds':'long'}          | params.seconds
            burn-in      | {'passes':101}              | params.passes
            """)
    void refusesBadParamsBeforeARunIsStored(String test, String params, String named) {
        String disk = Scratch.name("disk");
        API.put("/devices/" + disk, "{'driver':'disk','config':{'sizeBytes':8192}}")
                .expect(201);

        Answer refusal = API.post(
                "/diagnostic-runs", "{'device':'%s','confirm':'%1$s','test':'%s','params':" + params + "}", disk, test);

        assertThat(refusal.expect(400).text("/detail")).contains(named);
        assertThat(API.get("/diagnostic-runs?device=" + disk).items("id")).isEmpty();
    }
}
