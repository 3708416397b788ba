package dev.giod.data.unpack;

import dev.giod.api.model.Note;
import dev.giod.data.archive.BadArchive;
import dev.giod.data.archive.Codec;
import dev.giod.data.archive.DecoderMemory;
import dev.giod.data.archive.Input;
import dev.giod.data.cache.CacheFile;
import dev.giod.data.cache.FileCache;
import dev.giod.failure.Failure;
import dev.giod.image.Format;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Peels one file's layers until a disk is left. Whatever refuses a layer does so before the first extent. */
public final class Unpacker {
    static final int MAX_LAYERS = 6;

    private static final String AS_IT_IS = ", or set unpack to false to write it as it is.";

    private final UnpackOptions options;
    private final FileCache cache;
    private final Consumer<String> phase;
    private final DecoderMemory.Share memory;
    private final List<String> formats = new ArrayList<>();
    private final List<Note> notes = new ArrayList<>();
    private @Nullable String entry;
    private @Nullable Bmap bmap;
    private @Nullable String sha256;

    /**
     * For one file.
     *
     * @param phase hears {@code waiting} or {@code unpacking} while no extent can come, and else {@code writing}
     */
    public Unpacker(
            UnpackOptions options, @Nullable Bmap bmap, FileCache cache, DecoderMemory memory, Consumer<String> phase) {
        this.options = options;
        this.bmap = bmap;
        this.cache = cache;
        this.phase = phase;
        this.memory = memory.share(waits -> phase.accept(waits ? "waiting" : "writing"));
        this.entry = options.entry();
    }

    public Unpacked run(Layer file, ExtentSink sink) {
        Format codec = options.codec();
        if (codec != null) {
            decode(codec, file, sink);
        } else {
            open(file, sink);
        }
        return new Unpacked(formats, notes, sha256);
    }

    private void open(Layer layer, ExtentSink sink) {
        Format format = options.unpack() ? recognise(layer) : null;
        if (format == null) {
            disk(sink, extents -> RawDisk.read(layer, options.unpack(), formats, extents));
            return;
        }
        if (formats.size() == MAX_LAYERS) {
            throw BadArchive.unsupported(
                    "The file has more than " + MAX_LAYERS + " layers, one inside the other. Unpack it first.");
        }
        formats.add(format.toString());
        switch (format) {
            case ZIP, TAR -> withFile(layer, file -> extract(format, file, sink));
            case QCOW2 -> {
                Qcow2Header header = Qcow2Header.read(layer.input());
                withFile(layer, file -> disk(sink, extents -> new Qcow2(header, file, memory).read(extents)));
            }
            case ANDROID_SPARSE -> disk(sink, extents -> AndroidSparse.read(layer.input(), extents));
            default -> decode(format, layer, sink);
        }
    }

    private @Nullable Format recognise(Layer layer) {
        byte[] head = layer.input().peek(Format.HEAD_BYTES);
        if (head.length == 0) {
            throw BadArchive.unsupported(layer.title(formats.isEmpty()) + " is empty. Get it again.");
        }
        Format.refusal(layer.title(formats.isEmpty()), head).ifPresent(refusal -> {
            throw BadArchive.unsupported(refusal + AS_IT_IS);
        });
        return Format.startingWith(head).orElse(null);
    }

    private void decode(Format format, Layer layer, ExtentSink sink) {
        LongConsumer trailer = count -> notes.add(
                new Note("trailer-ignored", count + " bytes after the end of the " + format + " data were ignored."));
        try (var decoded = new Input(new Codec(format, layer.input(), memory, options.unpack() ? trailer : null))) {
            open(new Layer(format.strip(layer.name()), decoded, -1, null), sink);
        }
    }

    private void extract(Format format, CacheFile file, ExtentSink sink) {
        try (Archive archive = format == Format.ZIP ? new ZipArchive(file, memory) : new TarArchive(file)) {
            Choice choice = Choice.among(archive.entries(), entry);
            entry = choice.rest();
            if (bmap == null && options.findBmap()) {
                bmap = choice.bmap().map(beside -> readBmap(archive, beside)).orElse(null);
            }
            Archive.Entry chosen = choice.entry();
            if (choice.wasGuessed()) {
                notes.add(new Note(
                        "entry-chosen",
                        "Of the archive's files, " + Failure.excerpt(chosen.name()) + " was taken for the image."));
            }
            try (var inner = new Input(archive.open(chosen))) {
                open(new Layer(chosen.name(), inner, chosen.sizeBytes(), null), sink);
            }
        }
    }

    private static Bmap readBmap(Archive archive, Archive.Entry entry) {
        try (var text = new Input(archive.open(entry))) {
            return BmapParser.parse(text);
        }
    }

    /** Archives and qcow2 are read out of order, so a stream is first spooled to the cache. */
    private void withFile(Layer layer, Consumer<CacheFile> reader) {
        if (layer.file() != null) {
            reader.accept(layer.file());
            return;
        }
        try (CacheFile spool = cache.create(FileCache.spoolName())) {
            spool.drop();
            for (Input input = layer.input(); input.fill(1); ) {
                phase.accept("unpacking");
                spool.append(input.atHand());
            }
            spool.complete();
            reader.accept(spool);
        }
    }

    private void disk(ExtentSink sink, Consumer<ExtentSink> reader) {
        if (entry != null) {
            throw Failure.of(
                    Failure.Kind.UNPROCESSABLE,
                    "entry-not-found",
                    "The file holds no " + Failure.excerpt(entry) + ". Leave out the entry.");
        }
        phase.accept("writing");
        BmapFilter mapped = bmap == null ? null : new BmapFilter(bmap, sink);
        ExtentSink next = mapped == null ? sink : mapped;
        DigestSink hashed = options.digest() ? new DigestSink(next) : null;
        reader.accept(hashed == null ? next : hashed);
        if (mapped != null) {
            mapped.finish();
            formats.add("bmap");
        }
        sha256 = hashed == null ? null : hashed.finish();
    }
}
