package dev.giod.data.image;

import dev.giod.data.activity.Activity;
import dev.giod.data.activity.Allocation;
import dev.giod.data.activity.Chunks;
import dev.giod.engine.buffer.Buffer;
import dev.giod.engine.buffer.BufferAccount;
import org.jspecify.annotations.Nullable;

/** A body that is the image. Its chunks become buffers with no copy. */
public final class RawImage implements ImageSource {
    private static final int MAX_PARTS = 64;
    private static final int CHUNKS_IN_A_PIECE = 4;

    private final Inbound body;
    private final BufferAccount account;
    private final Chunks chunks;
    private final Allocation allocation;

    public RawImage(Activity activity, Inbound body) {
        this.body = body;
        this.account = activity.binding().buffers();
        this.chunks = new Chunks(activity.binding());
        this.allocation = new Allocation(activity);
    }

    @Override
    public @Nullable Piece poll() {
        if (!allocation.isWaiting() && !body.hasQueued()) {
            body.requireLiveClient();
            return null;
        }
        int maxBytes = CHUNKS_IN_A_PIECE * chunks.sizeBytes();
        Buffer piece = allocation.poll(() -> account.adopt(body.take(maxBytes)));
        if (piece == null) {
            return null;
        }
        for (int parts = 1; parts < MAX_PARTS && piece.size() < maxBytes && body.hasQueued(); parts++) {
            try (Buffer more = allocation.poll(() -> account.adopt(body.take(maxBytes)))) {
                if (more == null) {
                    break;
                }
                piece.copy(more, 0, more.size(), piece.size(), 0);
            }
        }
        return new Piece.Data(piece);
    }

    @Override
    public boolean isExhausted() {
        return body.isExhausted() && !allocation.isWaiting();
    }

    @Override
    public void close() {
        allocation.close();
    }
}
