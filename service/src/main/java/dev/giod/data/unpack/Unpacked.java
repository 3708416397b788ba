package dev.giod.data.unpack;

import dev.giod.api.model.Note;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of an image once all of it has passed.
 *
 * @param formats its layers, from the outside in
 * @param sha256 null unless it was asked for
 */
public record Unpacked(
        List<String> formats, List<Note> notes, @Nullable String sha256) {
    public Unpacked {
        formats = List.copyOf(formats);
        notes = List.copyOf(notes);
    }
}
