package dev.giod.cli.transfer;

import static java.util.Objects.requireNonNull;

import dev.giod.cli.client.Wording;
import dev.giod.cli.exit.Failure;
import dev.giod.cli.terminal.ProgressBar.Step;
import dev.giod.image.BmapNames;
import dev.giod.image.Download;
import dev.giod.image.Format;
import dev.giod.image.ImageUrl;
import java.io.File;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The image that the user named, with its bmap. One at a URL is downloaded only once a node turns out not to. */
final class NamedImage {
    private final FlashOptions options;
    private final @Nullable ImageUrl url;
    private final String text;
    private @Nullable LocalImage local;
    private volatile @Nullable FileImage bmap;
    private volatile @Nullable TemporaryImage download;
    private @Nullable Failure failure;

    /** What is wrong with a local file is found here, before any device is bound. */
    NamedImage(String text, FlashOptions options, boolean forMany) {
        this.options = options;
        this.text = text;
        this.url = urlIn(text);
        if (options.bmap != null) {
            bmap = openBmap(options.bmap);
        }
        if (url != null) {
            return;
        }
        LocalImage image = LocalImage.open(text);
        requireImage(image);
        boolean readAgain = forMany || options.fileSha256 != null || (!options.raw && image.isPacked());
        if (image instanceof PipedImage && readAgain) {
            image = new TemporaryImage(image.name()).copyOf(image);
        }
        requireDigests(image);
        local = image;
        if (options.looksForBmap() && !text.equals("-")) {
            BmapNames.beside(text).stream()
                    .filter(name -> new File(name).isFile())
                    .findFirst()
                    .ifPresent(name -> bmap = openBmap(name));
        }
    }

    /** With its secrets, or null for a local image. */
    @Nullable
    String url() {
        return url == null ? null : text;
    }

    /** The bmap that gioctl has. A node finds one beside a URL, or in an archive, by itself. */
    Optional<FileImage> bmap() {
        return Optional.ofNullable(bmap);
    }

    Optional<Step> downloading() {
        return Optional.ofNullable(download).map(file -> file.progress("Downloading"));
    }

    /** All devices get the result of one download, good or bad. */
    synchronized LocalImage local() {
        if (local == null && failure == null) {
            try {
                local = fetch(requireNonNull(url));
            } catch (Failure e) {
                failure = e;
            } finally {
                download = null;
            }
        }
        if (failure != null) {
            throw failure;
        }
        return requireNonNull(local);
    }

    private LocalImage fetch(ImageUrl from) {
        var file = new TemporaryImage(from.fileName());
        download = file;
        FileImage image = file.download(from);
        requireImage(image);
        requireDigests(image);
        if (options.looksForBmap()) {
            Download.findBmap(from, anywhere -> true)
                    .ifPresent(at -> bmap = new TemporaryImage(at.fileName()).download(at));
        }
        return image;
    }

    private void requireImage(LocalImage image) {
        Optional<String> refusal = options.raw ? Optional.empty() : Format.refusal(image.name(), image.head());
        if (refusal.isPresent()) {
            throw Failure.badInput(Wording.of(refusal.get()) + ", or give --raw to write it as it is.");
        }
    }

    private void requireDigests(LocalImage image) {
        if (options.fileSha256 != null && !options.fileSha256.equals(image.sha256())) {
            throw Failure.badInput("The SHA-256 of " + image.name() + " is " + image.sha256() + ", not "
                    + options.fileSha256 + ": check the digest, or get the file again.");
        }
        boolean isTheImage = image instanceof FileImage && (options.raw || !image.isPacked());
        if (options.sha256 != null && isTheImage && !options.sha256.equals(image.sha256())) {
            throw Failure.badInput("The SHA-256 of " + image.name() + " is " + image.sha256() + ", not "
                    + options.sha256 + ": flash the right image.");
        }
    }

    private static FileImage openBmap(String text) {
        ImageUrl at = urlIn(text);
        if (at != null) {
            return new TemporaryImage(at.fileName()).download(at);
        }
        LocalImage file = LocalImage.open(text);
        return file instanceof FileImage whole ? whole : new TemporaryImage(file.name()).copyOf(file);
    }

    private static @Nullable ImageUrl urlIn(String text) {
        if (!ImageUrl.isMeantBy(text)) {
            return null;
        }
        return ImageUrl.parse(text)
                .orElseThrow(
                        () -> Failure.badInput(
                                "The URL is not of the form http://HOST/PATH or https://HOST/PATH, or has .. in its path: correct it."));
    }
}
