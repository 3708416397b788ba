package dev.giod.data.web;

import static dev.giod.data.web.Bench.MIB;
import static dev.giod.data.web.Bench.random;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SingleTransferTest {
    @RegisterExtension
    final Bench bench = Bench.shared();

    @Test
    void writesAndReadsAtAnyOffset() throws IOException {
        Bound disk = bench.disk(new byte[4096]);

        assertThat(disk.transfer("{'op':'WRITE','offset':509,'data':'aGVsbG8='}")
                        .expect(200)
                        .body())
                .isEqualTo("{\"result\":\"ack\",\"udiStatus\":\"OK\",\"size\":5}");
        assertThat(disk.transfer("{'op':64,'offset':509,'size':5}").expect(200).body())
                .isEqualTo("{\"result\":\"ack\",\"udiStatus\":\"OK\",\"size\":5,\"data\":\"aGVsbG8=\"}");
        assertThat(new String(disk.medium(), 509, 5, US_ASCII)).isEqualTo("hello");
    }

    @Test
    void answersAShortReadAsANakAndAShortWriteAsAnError() throws IOException {
        Bound disk = bench.disk(new byte[4096]);

        Answer write =
                disk.transfer("{'op':'WRITE','offset':4094,'data':'aGVsbG8='}").expectProblem(507, "data-overrun");
        assertThat(write.number("/bytesTransferred")).isEqualTo(2);
        assertThat(disk.transfer("{'op':'READ','offset':4094,'size':5}")
                        .expect(200)
                        .body())
                .isEqualTo("{\"result\":\"nak\",\"udiStatus\":\"DATA_UNDERRUN\",\"size\":2,\"data\":\"aGU=\"}");
        assertThat(disk.transfer("{'op':'READ','offset':9999,'size':5}")
                        .expect(200)
                        .number("/size"))
                .isZero();
    }

    @Test
    void movesSixteenMebibytesAndNoMore() {
        Bound disk = bench.sparse(32 * MIB);
        String data = Base64.getEncoder().encodeToString(random(16 * MIB));

        disk.transfer("{'op':'WRITE','offset':1,'data':'%s'}", data).expect(200);
        assertThat(disk.transfer("{'op':'READ','offset':1,'size':%d}", 16 * MIB)
                        .text("/data")
                        .equals(data))
                .isTrue();

        disk.transfer("{'op':'READ','size':%d}", 16 * MIB + 1).expectProblem(413, "transfer-too-large", "/data");
        disk.transfer("{'op':'READ','size':%d}", Long.MAX_VALUE).expectProblem(413, "transfer-too-large");
        disk.transfer("{'op':'WRITE','data':'AAAA%s'}", data).expectProblem(413, "transfer-too-large", "/data");
    }

    @Test
    void refusesABlockThatMakesNoSenseAndChangesNothing() throws IOException {
        Bound disk = bench.disk(random(4096));

        disk.transfer("{'op':'FORMAT'}").expectProblem(400, "not-understood", "READ", "CHECKSUM");
        disk.transfer("{'op':9}").expectProblem(400, "not-understood");
        disk.transfer("{'op':'READ'}").expectProblem(400, "invalid-field", "size");
        disk.transfer("{'op':'WRITE','size':4}").expectProblem(400, "invalid-field", "data");
        disk.transfer("{'op':'WRITE','size':4,'data':'aGk='}").expectProblem(400, "invalid-field", "size");
        disk.transfer("{'op':'READ','size':2,'data':'aGk='}").expectProblem(400, "invalid-field", "data");
        disk.transfer("{'op':'WRITE','data':'aGk=','test':0}").expectProblem(400, "invalid-field", "test");
        disk.transfer("{'op':'WRITE','data':'aGk=','params':'aGk='}").expectProblem(400, "invalid-field", "params");
        disk.transfer("{'op':'ZERO','params':'%s'}", "AAAA".repeat(1400)).expectProblem(400, "invalid-field", "4000");
        disk.transfer("{'op':'DIAG_RUN_TEST','params':'aGk='}").expectProblem(400, "invalid-field", "JSON");

        assertThat(disk.medium()).isEqualTo(random(4096));
    }

    @Test
    void sendsCustomOperationsWithTheirParams() throws Exception {
        Bound disk = bench.disk(random(4096));
        String hundredBytes = Base64.getEncoder()
                .encodeToString(ByteBuffer.allocate(8).putLong(100).array());

        disk.transfer("{'op':'ZERO','offset':7,'params':'%s'}", hundredBytes).expect(200);
        String digest = disk.transfer(
                        "{'op':'CHECKSUM','offset':7,'size':32,'params':'%s','timeoutMillis':%d}",
                        hundredBytes, Long.MAX_VALUE)
                .expect(200)
                .text("/data");

        assertThat(HexFormat.of().formatHex(Base64.getDecoder().decode(digest))).isEqualTo(Bench.sha256(new byte[100]));
    }

    @Test
    void storesATestAsARunAndRefusesDataMeanwhile() {
        Bound disk = bench.sparse(MIB);

        disk.transfer("{'op':'DIAG_ENABLE'}").expect(200);
        disk.transfer("{'op':'READ','size':1}").expectProblem(409, "busy");
        disk.get("/data").expectProblem(409, "busy");
        disk.range("bytes=0-9").expectProblem(409, "busy");
        disk.put("/data", new byte[0]).expectProblem(409, "busy");
        assertThat(disk.transfer("{'op':'DIAG_RUN_TEST','test':'self-test'}")
                        .expect(200)
                        .text("/result"))
                .isEqualTo("ack");
        disk.transfer("{'op':'DIAG_DISABLE'}").expect(200);

        assertThat(disk.api().get("/diagnostic-runs?device=" + disk.device()).items("state"))
                .containsExactly("passed");
        disk.transfer("{'op':'DIAG_DISABLE'}").expectProblem(409, "invalid-state");
    }

    @Test
    void abortsAWaitingTransferByItsId() {
        Bound pipe = bench.pipe(16);
        var read = pipe.transferAsync("{'op':'READ','size':4,'transferId':'first'}");
        pipe.awaitTransfers(1);

        pipe.transfer("{'op':'READ','size':4,'transferId':'first'}").expectProblem(409, "transfer-id-in-use");
        pipe.request("DELETE", "/transfers/first").send().expect(204);

        assertThat(read.join().expectProblem(409, "aborted").text("/udiStatus")).isEqualTo("ABORTED");
        pipe.request("DELETE", "/transfers/first").send().expectProblem(404, "transfer-not-found");
    }

    @Test
    void timesOutWithTheCountOfWhatMoved() {
        Bound pipe = bench.pipe(2);

        pipe.transfer("{'op':'READ','size':4,'timeoutMillis':20}").expectProblem(504, "timeout");
        Answer write = pipe.transfer("{'op':'WRITE','data':'aGVsbG8=','timeoutMillis':700}")
                .expectProblem(504, "timeout");

        assertThat(write.number("/bytesTransferred")).isEqualTo(2);
    }
}
