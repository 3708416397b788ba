package dev.giod.data.write;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class UploadLogTest {
    private final AtomicLong losses = new AtomicLong();
    private final UploadLog log = new UploadLog(losses::get);

    @Test
    void forgetsAnOlderImageWhenANewOneBegins() {
        upload(0, 100, null);
        upload(100, 100, null);
        upload(0, 100, null);

        assertThat(resumeFrom(0, null)).isEqualTo(100);
    }

    @Test
    void followsAnUploadThroughItsContinuationsButNotOverAGap() {
        upload(10, 20, "a");
        upload(25, 20, "a");
        upload(46, 20, "a");

        assertThat(resumeFrom(10, "a")).isEqualTo(45);
        assertThat(resumeFrom(46, "a")).isEqualTo(66);
        assertThat(resumeFrom(11, "a")).isEqualTo(11);
    }

    @Test
    void stopsWhereAnotherUploadWroteOverIt() {
        upload(10, 90, "a");
        upload(0, 10, "b");
        upload(60, 5, "b");
        assertThat(resumeFrom(10, "a")).isEqualTo(60);

        upload(0, 11, null);
        assertThat(resumeFrom(10, null)).isEqualTo(10);
    }

    @Test
    void keepsOnlyWhatWasFlushedBeforeALoss() {
        var written = new AtomicLong(40);
        log.begin(0, Optional.empty(), written::get);
        assertThat(resumeFrom(0, null)).isEqualTo(40);

        written.set(90);
        losses.incrementAndGet();

        assertThat(resumeFrom(0, null)).isEqualTo(40);
    }

    private void upload(long offset, long length, String id) {
        log.begin(offset, Optional.ofNullable(id), () -> length).end();
    }

    private long resumeFrom(long offset, String id) {
        log.beforeFlush().run();
        return log.pointFrom(offset, Optional.ofNullable(id)).getNextOffset();
    }
}
