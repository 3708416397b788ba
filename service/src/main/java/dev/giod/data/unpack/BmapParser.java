package dev.giod.data.unpack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.giod.data.archive.Input;
import dev.giod.failure.Failure;
import dev.giod.image.Sha256;
import dev.giod.inventory.InventoryException;
import dev.giod.inventory.TextDecoding;
import java.io.ByteArrayOutputStream;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Reads a bmap of version 1 or 2, however an editor has saved it. */
final class BmapParser {
    /** About 35,000 ranges. */
    static final int MAX_BYTES = 4 << 20;

    /** Reading one takes several times its size in heap, so they take turns. */
    private static final Object TURN = new Object();

    private static final Pattern RANGE = Pattern.compile("(\\d{1,18})(?:\\s*-\\s*(\\d{1,18}))?");

    private record Blocks(String text, @Nullable String checksum) {}

    private final Map<String, String> fields = new HashMap<>();
    private final List<Blocks> blocks = new ArrayList<>();

    private BmapParser() {}

    static Bmap parse(Input input) {
        synchronized (TURN) {
            var bytes = new ByteArrayOutputStream();
            while (input.fill(1)) {
                bytes.writeBytes(input.peek(input.atHand().remaining()));
                input.skip(input.atHand().remaining());
                require(bytes.size() <= MAX_BYTES, "it is larger than " + (MAX_BYTES >> 20) + " MiB");
            }
            try {
                return new BmapParser().read(withoutSignature(TextDecoding.text(bytes.toByteArray())));
            } catch (InventoryException | XMLStreamException e) {
                throw invalid("it is not well-formed XML");
            }
        }
    }

    /** bmaptool takes a file that gpg has signed in clear text. The signature is not checked. */
    private static String withoutSignature(String text) {
        int start = text.indexOf("\n\n");
        int end = text.indexOf("-----BEGIN PGP SIGNATURE");
        return text.startsWith("-----BEGIN PGP SIGNED") && start > 0 && end > start
                ? text.substring(start + 2, end)
                : text;
    }

    private Bmap read(String text) throws XMLStreamException {
        readElements(text.strip());
        require(fields.getOrDefault("version", "").matches("[12]\\.\\d+"), "it is no bmap of version 1 or 2");
        String type = fields.getOrDefault("ChecksumType", "sha1").toUpperCase(Locale.ROOT);
        require(type.matches("MD5|SHA(1|224|256|384|512)"), "its ChecksumType is unknown");
        String algorithm = type.replace("SHA", "SHA-");
        requireOwnChecksum(text, algorithm);
        long imageBytes = number("ImageSize");
        long blockBytes = number("BlockSize");
        require(imageBytes > 0 && blockBytes > 0, "its image or its blocks have no size");
        long blockCount = (imageBytes - 1) / blockBytes + 1;
        require(number("BlocksCount") == blockCount, "its BlocksCount does not fit its ImageSize");
        var ranges = new ArrayList<Bmap.Range>();
        long next = 0;
        long mapped = 0;
        for (Blocks range : blocks) {
            Matcher ends = RANGE.matcher(range.text());
            require(ends.matches(), "a range is malformed");
            long first = Long.parseLong(ends.group(1));
            long last = ends.group(2) == null ? first : Long.parseLong(ends.group(2));
            require(
                    first >= next && last >= first && last < blockCount,
                    "a range is out of order, or outside the image");
            ranges.add(new Bmap.Range(
                    first * blockBytes, Math.min(imageBytes, (last + 1) * blockBytes), range.checksum()));
            mapped += last + 1 - first;
            next = last + 1;
        }
        require(number("MappedBlocksCount") == mapped, "its ranges do not add up to its MappedBlocksCount");
        return new Bmap(imageBytes, algorithm, ranges);
    }

    /** With no DTD, a file can name no other file and no entity of its own. */
    private void readElements(String text) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        require(!text.contains("<!DOCTYPE"), "it has a DOCTYPE");
        XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(text));
        while (xml.hasNext()) {
            if (xml.next() != XMLStreamConstants.START_ELEMENT) {
                continue;
            }
            switch (xml.getLocalName()) {
                case "bmap" -> fields.put("version", requireNonNullElse(xml.getAttributeValue(null, "version"), ""));
                case "Range" -> {
                    String checksum = xml.getAttributeValue(null, "chksum");
                    String stated = checksum != null ? checksum : xml.getAttributeValue(null, "sha1");
                    blocks.add(new Blocks(xml.getElementText().strip(), stated));
                }
                case "ImageSize",
                        "BlockSize",
                        "BlocksCount",
                        "MappedBlocksCount",
                        "ChecksumType",
                        "BmapFileChecksum",
                        "BmapFileSHA1" ->
                    fields.put(xml.getLocalName(), xml.getElementText().strip());
                default -> require(fields.containsKey("version"), "it is no bmap");
            }
        }
    }

    /** It was taken with zeros in its own place. An editor may have changed the line ends since, and the last one. */
    private void requireOwnChecksum(String text, String algorithm) {
        String stated = fields.getOrDefault("BmapFileChecksum", fields.get("BmapFileSHA1"));
        if (stated == null) {
            return;
        }
        String blank = text.replace(stated, "0".repeat(stated.length()));
        boolean matches = Stream.<Supplier<String>>of(
                        () -> blank, () -> blank.strip() + "\n", () -> blank.replace("\n", "\r\n"))
                .map(form -> Sha256.algorithm(algorithm).digest(form.get().getBytes(UTF_8)))
                .anyMatch(digest -> HexFormat.of().formatHex(digest).equalsIgnoreCase(stated));
        require(matches, "its own checksum is wrong");
    }

    private long number(String field) {
        String text = fields.getOrDefault(field, "");
        require(text.matches("\\d{1,18}"), "its " + field + " is missing, or no number");
        return Long.parseLong(text);
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw invalid(fault);
        }
    }

    private static Failure invalid(String fault) {
        return Failure.of(
                Failure.Kind.UNPROCESSABLE,
                "bmap-invalid",
                "The bmap cannot be used: " + fault + "." + BmapFilter.ADVICE);
    }
}
