package dev.giod.cli.client;

import java.util.Locale;
import java.util.regex.Pattern;

/** The service advises callers of its API. This says the same to a user of gioctl, in one sentence. */
public final class Wording {
    private static final Pattern NEXT_SENTENCE = Pattern.compile("\\. ([A-Z][a-z]*[ ,]|(?='gioctl ))");

    private Wording() {}

    public static String of(String detail) {
        String reworded = detail.replace("GET /diagnostic-runs lists", "'gioctl runs' lists")
                .replace("GET /api/v1/tokens lists", "'gioctl token list' shows")
                .replaceAll("GET /(devices|pools|nodes) (lists|shows)", "'gioctl $1' $2")
                .replace("Switch the board off first", "Run 'gioctl power off' first")
                .replace("POST /bindings makes", "'gioctl bind' makes")
                .replace("send \"queue\": true", "leave out --no-wait")
                .replaceAll("set confirm to \"([^\"]*)\"", "give --confirm $1")
                .replace("set unpack to false", "give --raw")
                .replace("set findBmap to false", "give --no-bmap")
                .replace("set clearBackupGpt", "give --clear-backup-gpt")
                .replace("Set fileSha256 to it", "Give it with --file-sha256")
                .replace("set fileSha256 to it", "give it with --file-sha256")
                .replace("Set entry to", "Give --entry with")
                .replace("Move its data through /data or /transfers", "Choose a serial or tcp device");
        return NEXT_SENTENCE
                .matcher(reworded)
                .replaceAll(next -> "; " + next.group(1).toLowerCase(Locale.ROOT));
    }
}
