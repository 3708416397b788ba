package dev.giod.image;

/** A file could not be downloaded. The message gives the cause and the advice, and has no secret of the URL. */
public final class DownloadFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public enum Reason {
        /** The server gave something other than the file. */
        REFUSED,
        /** A redirect leads to where the caller may not go. */
        FORBIDDEN,
        /** The server cannot be reached, or cannot answer now. */
        AWAY
    }

    private final Reason reason;

    DownloadFailure(Reason reason, String message) {
        super(message, null, false, false);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
