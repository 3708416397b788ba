package dev.giod.data.web;

import static dev.giod.data.web.Bench.MIB;
import static dev.giod.data.web.Bench.random;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.engine.kit.Needs;
import dev.giod.testing.TestNode;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RealClientsTest {
    @RegisterExtension
    final Bench bench = Bench.shared();

    private Bound disk;

    @BeforeEach
    void bindADisk() throws IOException {
        disk = bench.disk(random(4 * MIB));
    }

    @Test
    void curlUploadsAndDownloadsInEveryWay() {
        Needs.tool("curl");

        String printed = disk.shell("""
                get() { curl -fsS -H "$AUTH" "$@"; }
                fresh() { head -c 4M /dev/urandom >image; }
                fresh; get -T image "$URL/data"; cmp image "$MEDIUM"
                fresh; cat image | get -T - "$URL/data"; cmp image "$MEDIUM"
                fresh; get -X PUT --data-binary @image "$URL/data"; cmp image "$MEDIUM"
                fresh; head -c 1000 image | get -T - "$URL/data"; get -C 1000 -T image "$URL/data"; cmp image "$MEDIUM"
                get -r 0-99999 -o copy "$URL/data"; get -C - -o copy "$URL/data"; cmp copy image
                get -r -5 "$URL/data" | cmp - <(tail -c 5 image)
                get --http1.0 "$URL/data" | cmp - image
                """);

        assertThat(printed).contains("\"bytesWritten\":4194304", "\"bytesWritten\":4193304");
    }

    @Test
    void wgetUploadsAndResumesADownload() {
        Needs.tool("wget");

        assertThat(disk.shell("""
                head -c 4M /dev/urandom >image
                wget -q -O - --header "$AUTH" --method PUT --body-file image "$URL/data"
                head -c 12345 image >data
                wget -q -c --header "$AUTH" "$URL/data"
                cmp data image
                """)).contains("4194304");
    }

    @Test
    void pythonUsesOneConnectionAndSeesAnErrorThatCameWhileItWasSending() {
        Needs.tool("python3");

        assertThat(disk.shell("""
                python3 - <<'END'
                import http.client, os, urllib.parse
                url = urllib.parse.urlsplit(os.environ["URL"] + "/data")
                connection = http.client.HTTPConnection(url.netloc)
                def call(method, body=None):
                    connection.request(method, url.path, body, dict([os.environ["AUTH"].split(": ")]))
                    answer = connection.getresponse()
                    return answer.status, answer.read()
                image = os.urandom(4 << 20)
                print(call("PUT", image)[0], call("HEAD")[0], call("GET")[1] == image)
                print(call("PUT", image * 8)[0], call("PUT", iter([image] * 8))[0])
                END
                """)).isEqualTo("200 200 True\n416 507");
    }

    @Test
    void nbdkitMakesABindingABlockDevice() {
        Needs.tool("nbdkit");
        Needs.tool("nbdcopy");

        assertThat(disk.shell("""
                head -c 4M /dev/urandom >image
                nbdkit -U - curl "$URL/data" header="$AUTH" --run 'nbdcopy image "$uri" && nbdcopy "$uri" copy' >log
                cmp image "$MEDIUM"
                cmp image copy
                """)).isEmpty();
    }

    @Test
    void curlFlashesAndReadsThroughAnotherNode() throws IOException {
        Needs.tool("curl");
        Bound elsewhere = disk.through(TestNode.sharedPeer());

        assertThat(elsewhere.shell("""
                head -c 4M /dev/urandom >image
                gzip -1 <image | curl -fsS -H "$AUTH" -T - "$URL/data?decompress=auto&verify=true"
                curl -fsS -H "$AUTH" "$URL/data" | cmp - image
                """)).contains("\"verified\":true");
    }
}
