package dev.giod.data.flash;

import static org.assertj.core.api.Assertions.assertThat;

import dev.giod.image.ImageUrl;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AllowedUrlsTest {
    /** Nothing is fetched. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            https://images.example.org/**,   https://u:p@IMAGES.example.org:443/a/b?c,      true
            https://images.example.org,      https://images.example.org/a/b,                true
            https://images.example.org/*,    https://images.example.org/a/b,                false
            https://images.example.org/*.xz, https://images.example.org/a?.xz,              false
            https://images.example.org/**,   http://images.example.org/a,                   false
            https://images.example.org/**,   https://images.example.org:8443/a,             false
            https://images.example.org/**,   https://images.example.org@other.example/a,    false
            https://images.example.org,      https://images.example.org.other.example/a,    false
            https://*.example.org/**,        https://a.b.example.org/c,                     true
            https://**.example.org/**,       https://other.example/a.example.org/c,         false
            http://images.example.org:*/**,  http://images.example.org/a,                   true
            """)
    void admitsOnlyWhatAGlobMeans(String glob, String url, boolean admitted) {
        assertThat(new AllowedUrls(List.of(glob)).test(ImageUrl.parse(url).orElseThrow()))
                .isEqualTo(admitted);
    }
}
