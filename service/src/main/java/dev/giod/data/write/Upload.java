package dev.giod.data.write;

import dev.giod.api.model.WriteResult;
import dev.giod.data.activity.Activity;
import dev.giod.data.archive.Input;
import dev.giod.data.image.BodyPipe;
import dev.giod.data.image.ByteSource;
import dev.giod.data.image.DecodedImage;
import dev.giod.data.image.Decoders;
import dev.giod.data.image.Inbound;
import dev.giod.data.image.RawImage;
import dev.giod.data.unpack.Layer;
import dev.giod.data.unpack.UnpackOptions;
import dev.giod.failure.Failure;
import dev.giod.image.Format;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** A body on its way to a device. Its first bytes decide whether it is the image, or must be unpacked. */
public final class Upload {
    private final Activity activity;
    private final UploadRequest request;
    private final Decoders decoders;
    private final Inbound body;
    private final ImageWrite write;
    private @Nullable Format codec;
    private boolean packed;

    public Upload(Activity activity, ByteSource source, UploadRequest request, Decoders decoders) {
        this.activity = activity;
        this.request = request;
        this.decoders = decoders;
        this.codec = request.unpack().codec();
        this.body = activity.keep(new Inbound(activity, source));
        this.write = new ImageWrite(activity, request.write());
    }

    public Mono<WriteResult> run() {
        return ImageWrite.requireWritable(activity)
                .then(Mono.fromRunnable(body::open))
                .then(activity.until(this::learnFormat))
                .then(Mono.defer(this::write));
    }

    private boolean learnFormat() {
        if (!request.mayBePacked()) {
            return true;
        }
        boolean unpack = request.unpack().unpack();
        byte[] head = body.peek(unpack ? Format.HEAD_BYTES : Format.CODEC_HEAD_BYTES);
        if (head == null) {
            return false;
        }
        Optional<Format> found =
                Format.startingWith(head).filter(format -> unpack || UploadRequest.NAMED_CODECS.contains(format));
        if (codec != null) {
            requireCodec(found, head);
        } else if (!unpack) {
            codec = found.orElse(null);
        }
        packed = codec != null || (unpack && (found.isPresent() || head.length == 0));
        request.requireFit(activity.binding().description(), !packed);
        return true;
    }

    private void requireCodec(Optional<Format> found, byte[] head) {
        if (!found.equals(Optional.ofNullable(codec)) && head.length >= Format.CODEC_HEAD_BYTES) {
            String hint =
                    found.map(other -> "It begins as " + other + " does. ").orElse("");
            throw Failure.of(
                            Failure.Kind.UNPROCESSABLE,
                            "archive-corrupt",
                            "The body is not " + codec + ". " + hint + "Use decompress=auto. Nothing was written.")
                    .withBytesTransferred(0);
        }
    }

    private Mono<WriteResult> write() {
        UnpackOptions asked = request.unpack();
        if (!packed && request.bmapSha256() == null && asked.entry() == null) {
            return write.raw(() -> new RawImage(activity, body), request.bodyBytes());
        }
        var options = new UnpackOptions(asked.unpack(), codec, asked.entry(), asked.findBmap(), asked.digest());
        var pipe = new BodyPipe(activity, body);
        return write.decoded(() -> new DecodedImage(activity, pipe, decoders, queue -> {
            try (Input input = pipe.open(queue::handOver)) {
                var file = new Layer("", input, request.bodyBytes().orElse(-1), null);
                return decoders.unpack(file, options, request.bmapSha256(), queue, activity.progress()::show);
            }
        }));
    }
}
