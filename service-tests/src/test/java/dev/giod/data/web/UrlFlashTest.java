package dev.giod.data.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.testing.Answer;
import dev.giod.testing.Api;
import dev.giod.testing.FileServer;
import dev.giod.testing.TestNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class UrlFlashTest {
    private static final byte[] IMAGE = Bench.random(2 * Bench.MIB);
    private static final byte[] OLD = new byte[IMAGE.length];

    @RegisterExtension
    final Bench bench = Bench.shared();

    private final FileServer server = new FileServer();
    private final byte[] file = Archives.unique(IMAGE);
    private final String url = server.publish("/allowed/card.img.zst", file);
    private Bound disk;

    @BeforeEach
    void bind() throws IOException {
        disk = bench.disk(OLD);
    }

    @AfterEach
    void stopTheServer() {
        server.close();
    }

    @Test
    void resumesABrokenDownloadThroughAnyNodeAndKeepsTheFile() throws Exception {
        server.breakOnceAt(Bench.MIB);

        Answer flash = disk.through(TestNode.sharedPeer()).flash("{'url':'%s'}", url);

        assertThat(flash.text("/result/verified")).as(flash.body()).isEqualTo("true");
        assertThat(flash.text("/fileSha256")).isEqualTo(Bench.sha256(file));
        assertThat(disk.medium()).isEqualTo(IMAGE);
        assertThat(disk.flash("{'url':'%s'}", url).number("/result/bytesMatched"))
                .isEqualTo(IMAGE.length);
        assertThat(server.sentBytes()).isEqualTo(file.length);
        assertThat(disk.api().get("/flashes?device=" + disk.device()).items("state"))
                .containsExactly("succeeded", "succeeded");

        server.publish("/allowed/card.img.zst", Archives.unique(OLD));
        disk.flash("{'url':'%s'}", url);
        assertThat(disk.medium()).as("after the vendor has replaced the file").isEqualTo(OLD);
    }

    @Test
    void leavesTheCardUntouchedUnlessItGetsTheFile() throws Exception {
        String wrong = "0".repeat(64);
        String outside = server.publish("/private/card.img.zst", file);

        expectFailure("download-failed", "404", "{'url':'%s'}", server.url("/allowed/missing"));
        expectFailure(
                "image-unsupported",
                "web page",
                "{'url':'%s'}",
                server.publish("/allowed/a.img", "<html>Sign in".getBytes(UTF_8)));
        expectFailure(
                "image-unsupported", "does not begin as xz", "{'url':'%s'}", server.publish("/allowed/a.xz", IMAGE));
        expectFailure("file-sha256-mismatch", Bench.sha256(file), "{'url':'%s','fileSha256':'%s'}", url, wrong);
        expectFailure("sha256-mismatch", Bench.sha256(IMAGE), "{'url':'%s','sha256':'%s'}", url, wrong);
        expectFailure("sha256-mismatch", "fileSha256", "{'url':'%s','sha256':'%s'}", url, Bench.sha256(file));
        expectFailure(
                "archive-truncated",
                "cut short",
                "{'url':'%s'}",
                server.publish("/allowed/cut", Arrays.copyOf(file, Bench.MIB)));
        expectFailure("range-not-satisfiable", "larger device", "{'url':'%s','offset':1}", url);
        expectFailure(
                "redirect-not-allowed",
                outside,
                "{'url':'%s'}",
                server.redirect("/allowed/away", "../private/card.img.zst"));
        server.callEverything("text/html");
        expectFailure(
                "download-failed",
                "sign in",
                "{'url':'%s'}",
                server.publish("/allowed/b.img", "Who are you?".getBytes(UTF_8)));

        disk.startFlash("{'url':'%s'}", outside).expectProblem(403, "url-not-allowed", "giod.images.allowed-urls");
        for (String stepUp : List.of("/allowed/../private/card.img.zst", "/allowed/%2e%2E%2fprivate/card.img.zst")) {
            disk.startFlash("{'url':'%s'}", server.url(stepUp)).expectProblem(400, "invalid-url");
        }
        assertThat(server.requests()).noneMatch(request -> request.contains("private"));
    }

    @Test
    void sendsCredentialsOnlyToTheirOwnServerAndStoresNone() throws IOException {
        try (var mirror = new FileServer()) {
            server.redirect("/allowed/second", mirror.publish("/allowed/copy", file) + "?signature=hunter3");
            String first =
                    server.redirect("/allowed/first", "second").replace("//", "//ci:hunter1@") + "?token=hunter2";

            Answer flash = disk.flash("{'url':'%s','findBmap':false}", first);
            Answer failed = disk.flash("{'url':'%s','findBmap':false}", first.replace("first", "missing"));

            assertThat(flash.text("/state")).isEqualTo("succeeded");
            assertThat(server.requests())
                    .contains(
                            "GET /allowed/first?token=hunter2 Basic Y2k6aHVudGVyMQ==",
                            "GET /allowed/second Basic Y2k6aHVudGVyMQ==");
            assertThat(mirror.requests()).containsExactly("GET /allowed/copy?signature=hunter3");
            List<String> rows = bench.node
                    .database()
                    .sql("select flash::text from flash union all select event::text from event"
                            + " where type like 'flash%' union all select new_event::text from new_event");
            assertThat(flash.body() + failed.body() + rows)
                    .contains("/allowed/first", "flash.finished")
                    .doesNotContain("hunter");
            Bench.eventually(() ->
                    assertThat(bench.node.dataDirectory().resolve("flashes")).isEmptyDirectory());
        }
    }

    @Test
    void showsItsDownloadAndCanBeAbortedOnlyByItsOwner() throws IOException {
        server.stallOnceAt(Bench.MIB);
        Api.Request request = disk.request("POST", "/flashes")
                .header("Idempotency-Key", "one")
                .json("{'url':'%s'}", url);
        String flash = "/flashes/" + request.send().expect(202).text("/id");
        Api peer = TestNode.sharedPeer().api();

        Bench.eventually(
                () -> assertThat(peer.get(flash).json().path("progress").toString())
                        .contains("downloading", "\"bytes\":" + Bench.MIB, "\"totalBytes\":" + file.length));
        assertThat(flash).endsWith(request.send().expect(202).text("/id"));
        disk.startFlash("{'url':'%s'}", url).expectProblem(409, "flash-running");
        peer.asNew("operator").delete(flash).expect(403);
        peer.delete(flash).expect(204);

        assertThat(peer.get(flash + "?waitSeconds=60").text("/state")).isEqualTo("aborted");
        assertThat(disk.medium()).isEqualTo(OLD);
    }

    @Test
    void endsWithItsBinding() {
        server.stallOnceAt(Bench.MIB);
        String flash =
                "/flashes/" + disk.startFlash("{'url':'%s'}", url).expect(202).text("/id");

        disk.release();

        assertThat(disk.api().get(flash + "?waitSeconds=60").text("/problem/code"))
                .isEqualTo("binding-ended");
    }

    private void expectFailure(String code, String words, String request, Object... arguments) throws IOException {
        Answer flash = disk.flash(request, arguments);

        assertThat(flash.text("/problem/code")).as(flash.body()).isEqualTo(code);
        assertThat(flash.text("/problem/detail")).contains(words, "Nothing was written");
        assertThat(Arrays.mismatch(disk.medium(), OLD)).isEqualTo(-1);
    }
}
