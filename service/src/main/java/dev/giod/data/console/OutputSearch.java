package dev.giod.data.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import dev.giod.api.model.ExpectResult;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Looks for a pattern in output that arrives in pieces. Each piece is searched with the end of what came before. */
public final class OutputSearch {
    /** A longer match is found only if it arrives in one piece. */
    static final int MAX_MATCH_BYTES = 16 * 1024;

    static final int MAX_OUTPUT_BYTES = 1 << 20;

    private static final int SHOWN_BYTES = 200;
    private static final byte SUBSTITUTE = 0x1A;

    private final Pattern pattern;
    private final boolean plain;
    private byte[] seen = new byte[0];
    private int length;
    private long next;
    private long gapBytes;

    public OutputSearch(Pattern pattern, long from) {
        this(pattern, from, false);
    }

    /** With {@code plain}, escape sequences are left out of the search and of its result. */
    public OutputSearch(Pattern pattern, long from, boolean plain) {
        this.plain = plain;
        this.pattern = pattern;
        this.next = from;
    }

    public long next() {
        return next;
    }

    /**
     * Searches on through this piece.
     *
     * @param moreIsThere whether the log already goes on after this piece, so that its end is no end for {@code $} */
    public Optional<ExpectResult> feed(Console.Output piece, boolean moreIsThere) {
        if (piece.offset() != next) {
            gapBytes += piece.offset() - next;
            length = 0;
        }
        append(piece.bytes());
        next = piece.next();

        // One more byte is kept before the window, as context: without it, ^ and \b would match at the cut.
        int start = Math.max(0, length - piece.bytes().length - MAX_MATCH_BYTES - 1);
        byte[] window = Arrays.copyOfRange(seen, start, length);
        if (start > 0 && window[0] < 0) {
            window[0] = SUBSTITUTE;
        }
        int[] places = plain ? Escapes.outside(window) : null;
        byte[] searched = places == null ? window : bytesAt(places, window);
        byte[] text = wellFormed(searched.clone());
        Matcher match = pattern.matcher(text);
        if (!match.find(start > 0 ? 1 : 0)) {
            return Optional.empty();
        }
        boolean mayBeCutShort = match.end() == text.length && searched.length - match.start() <= MAX_MATCH_BYTES;
        int end = places == null || match.end() == 0 ? match.end() : places[match.end() - 1] + 1;
        return moreIsThere && mayBeCutShort ? Optional.empty() : Optional.of(result(match, searched, start + end));
    }

    /** Whether a match could have been missed for its length. */
    public boolean isPastLongestMatch() {
        return length > MAX_MATCH_BYTES;
    }

    /** The last of the output, as text. */
    public String last(int bytes) {
        return output(Math.max(0, length - bytes), length);
    }

    /** The latest output for a message, with any bytes that may stand in the way of a match. */
    public String tail() {
        return Escapes.shown(last(SHOWN_BYTES));
    }

    private ExpectResult result(Matcher match, byte[] searched, int end) {
        int start = Math.max(0, end - MAX_OUTPUT_BYTES);
        return new ExpectResult()
                .output(output(start, end))
                .match(text(searched, match.start(), match.end()))
                .groups(IntStream.rangeClosed(1, match.groupCount())
                        .mapToObj(group ->
                                match.start(group) < 0 ? "" : text(searched, match.start(group), match.end(group)))
                        .toList())
                .offset(next - length + start)
                .next(next - length + end)
                .gapBytes(gapBytes);
    }

    private void append(byte[] bytes) {
        if (length + bytes.length > seen.length) {
            int kept = Math.min(length, MAX_OUTPUT_BYTES + MAX_MATCH_BYTES);
            seen = Arrays.copyOfRange(seen, length - kept, length + kept / 2 + bytes.length);
            length = kept;
        }
        System.arraycopy(bytes, 0, seen, length, bytes.length);
        length += bytes.length;
    }

    private String output(int start, int end) {
        String text = text(seen, start, end);
        return plain ? Escapes.removedFrom(text) : text;
    }

    private static String text(byte[] bytes, int start, int end) {
        return new String(bytes, start, end - start, UTF_8);
    }

    private static byte[] bytesAt(int[] places, byte[] bytes) {
        var chosen = new byte[places.length];
        for (int i = 0; i < places.length; i++) {
            chosen[i] = bytes[places[i]];
        }
        return chosen;
    }

    /**
     * RE2/J trusts its input to be UTF-8, and one byte of line noise would swallow the letters after it. Each such byte
     * is replaced in place, which keeps offsets true. A character that has not all arrived is left off.
     */
    private static byte[] wellFormed(byte[] bytes) {
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer input = ByteBuffer.wrap(bytes);
        CharBuffer ignored = CharBuffer.allocate(bytes.length);
        for (CoderResult step = decoder.decode(input, ignored, false);
                step.isError();
                step = decoder.decode(input, ignored, false)) {
            bytes[input.position()] = SUBSTITUTE;
        }
        return input.hasRemaining() ? Arrays.copyOf(bytes, input.position()) : bytes;
    }
}
