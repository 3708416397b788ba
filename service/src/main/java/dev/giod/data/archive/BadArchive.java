package dev.giod.data.archive;

import java.io.IOException;

/** An archive that cannot be decoded. The message is a sentence for whoever sent it. */
public final class BadArchive extends IOException {
    private static final long serialVersionUID = 1;

    private final String code;

    BadArchive(String code, String message) {
        super(message);
        this.code = code;
    }

    /** A stable word for the kind of fault. */
    public String code() {
        return code;
    }
}
