package dev.giod.data.web;

import dev.giod.data.activity.Span;
import dev.giod.data.unpack.UnpackOptions;
import dev.giod.data.write.UploadRequest;
import dev.giod.data.write.WriteOptions;
import dev.giod.engine.channel.Status;
import dev.giod.engine.region.Description;
import dev.giod.failure.Failure;
import dev.giod.http.Call;
import dev.giod.http.Problem;
import dev.giod.image.Format;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;

/** Reads what a {@code PUT} of data asks for from its query and headers, and checks it against itself and the device. */
final class UploadHeaders {
    private UploadHeaders() {}

    static UploadRequest read(Call call, Description device) {
        HttpHeaders headers = call.request().requestHeaders();
        Format codec = codec(call, headers).orElse(null);
        boolean detect = codec == null && call.query("decompress").isPresent();
        boolean unpack = call.queryBoolean("unpack", false);
        if (call.query("entry").isPresent() && !unpack) {
            throw conflict("An entry is taken only from a file that is unpacked. Add unpack=true.");
        }
        if (device.isSequential()) {
            refuseReading(call, headers);
        }
        long offset = call.queryLong("offset").orElse(0);
        OptionalLong bodyBytes = contentLength(headers);
        String contentRange = headers.get(HttpHeaderNames.CONTENT_RANGE);
        if (contentRange != null) {
            Span range = RangeHeaders.contentRange(contentRange);
            requireAgreement(
                    call,
                    range,
                    bodyBytes,
                    codec != null
                            || detect
                            || unpack
                            || call.query("bmapSha256").isPresent());
            offset = range.offset();
            if (!isFromNbdkit(call)) {
                bodyBytes = OptionalLong.of(range.length());
            }
        }
        WriteOptions write = writeOptions(call, device, offset, unpack);
        var options = new UnpackOptions(
                unpack, codec, call.query("entry").orElse(null), call.queryBoolean("findBmap", true), write.digest());
        var request = new UploadRequest(
                write, bodyBytes, options, detect, digest(call, "bmapSha256").orElse(null));
        request.requireFit(device, !request.mayBePacked());
        return request;
    }

    private static WriteOptions writeOptions(Call call, Description device, long offset, boolean unpack) {
        Optional<String> sha256 = digest(call, "sha256");
        boolean verify = call.queryBoolean("verify", false);
        // A sequential device has no medium, and its flush would wait behind other callers' writes.
        boolean flush = !device.isSequential() && (verify || call.queryBoolean("flush", true));
        return new WriteOptions(
                offset,
                sha256,
                sha256.isPresent() || call.queryBoolean("digest", verify),
                verify,
                flush,
                call.queryBoolean("compare", false),
                unpack && offset == 0 && !device.isSequential(),
                call.queryBoolean("clearBackupGpt", false),
                call.query("transferId"));
    }

    private static void refuseReading(Call call, HttpHeaders headers) {
        SequentialCalls.refuseOffset(call, headers.contains(HttpHeaderNames.CONTENT_RANGE));
        for (String option : List.of("verify", "compare", "clearBackupGpt")) {
            if (call.queryBoolean(option, false)) {
                throw Failure.of(
                        Status.NOT_SUPPORTED, "A sequential device cannot be read back. Leave out " + option + ".");
            }
        }
    }

    private static Optional<String> digest(Call call, String name) {
        return call.query(name).map(hex -> hex.toLowerCase(Locale.ROOT));
    }

    /**
     * nbdkit's curl plug-in names one byte too many in its Content-Range, and crashes if the answer has a body. It shows
     * in libcurl's total for "unknown", which curl itself sends only with its own name.
     */
    static boolean isFromNbdkit(Call call) {
        HttpHeaders headers = call.request().requestHeaders();
        return headers.get(HttpHeaderNames.CONTENT_RANGE, "").endsWith("/-1")
                && !headers.get(HttpHeaderNames.USER_AGENT, "").startsWith("curl/");
    }

    static OptionalLong contentLength(HttpHeaders headers) {
        return headers.contains(HttpHeaderNames.TRANSFER_ENCODING)
                ? OptionalLong.empty()
                : OptionalLong.of(Long.parseLong(headers.get(HttpHeaderNames.CONTENT_LENGTH, "0")));
    }

    private static Optional<Format> codec(Call call, HttpHeaders headers) {
        Optional<Format> asked = call.query("decompress").flatMap(UploadHeaders::codecNamed);
        String encoding = String.join(",", headers.getAll(HttpHeaderNames.CONTENT_ENCODING))
                .toLowerCase(Locale.ROOT);
        if (encoding.isEmpty() || encoding.equals("identity")) {
            return asked;
        }
        Format encoded = codecNamed(encoding.replaceFirst("^x-", ""))
                .orElseThrow(() -> Problem.of(
                                415,
                                "unsupported-encoding",
                                "Content-Encoding must be one of gzip, zstd, xz and bzip2.")
                        .withHeader("Accept-Encoding", "gzip, zstd, xz, bzip2"));
        if (asked.isPresent() && asked.get() != encoded) {
            throw conflict("decompress says " + asked.get() + " and Content-Encoding says " + encoded + ". Send one.");
        }
        return Optional.of(encoded);
    }

    private static Optional<Format> codecNamed(String name) {
        return UploadRequest.NAMED_CODECS.stream()
                .filter(format -> format.toString().equals(name))
                .findFirst();
    }

    private static void requireAgreement(Call call, Span range, OptionalLong contentLength, boolean decoded) {
        if (decoded) {
            throw conflict("Content-Range cannot place a compressed body. Use offset.");
        }
        if (call.queryLong("offset").orElse(range.offset()) != range.offset()) {
            throw conflict("offset and Content-Range name different places. Send one of them.");
        }
        if (contentLength.orElse(range.length()) != range.length()) {
            throw conflict("Content-Range covers " + range.length() + " bytes, but the body has "
                    + contentLength.getAsLong() + ". Its last byte is inclusive.");
        }
    }

    private static Failure conflict(String detail) {
        return Failure.invalid("conflicting-options", detail);
    }
}
