package dev.giod.inventory;

import dev.giod.inventory.Value.Mapping;
import dev.giod.inventory.Value.Scalar;
import dev.giod.inventory.Value.Sequence;
import dev.giod.inventory.Value.Style;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Reads YAML as far as its nodes. No object is constructed, so {@code no} and {@code 007} keep their spelling. */
final class YamlFile {
    /** Aliases multiply, so the file's size alone is no bound. */
    private static final int MAX_VALUES = 1_000_000;

    private int valueCount;

    private YamlFile() {}

    static List<Value> documents(String text) {
        var options = new LoaderOptions();
        options.setCodePointLimit(Inventory.MAX_BYTES);
        options.setMaxAliasesForCollections(MAX_VALUES);
        options.setNestingDepthLimit(Value.MAX_DEPTH);
        var reader = new StreamReader(text);
        var composer = new Composer(new ParserImpl(reader, options), new Resolver(), options);
        var file = new YamlFile();
        var documents = new ArrayList<Value>();
        try {
            while (composer.checkNode()) {
                documents.add(file.valueOf(composer.getNode(), 0));
            }
            return documents;
        } catch (MarkedYAMLException e) {
            throw malformed(e);
        } catch (ReaderException e) {
            throw new InventoryException(
                    TextDecoding.lineAt(text, text.indexOf(e.getCodePoint())),
                    "YAML does not allow the control character U+%04X: remove it.".formatted(e.getCodePoint()));
        } catch (YAMLException e) {
            throw new InventoryException(reader.getLine() + 1, "The YAML cannot be read: " + e.getMessage() + ".");
        } catch (IllegalArgumentException e) {
            // SnakeYAML parses the digits of an escape without checking them.
            throw new InventoryException(
                    reader.getLine() + 1, "A backslash begins a malformed escape: double it, or use single quotes.");
        }
    }

    private static InventoryException malformed(MarkedYAMLException e) {
        int line = lineOf(e.getProblemMark());
        if (e.getProblem().contains("TAB")) {
            return new InventoryException(line, "YAML cannot be indented with tabs: use spaces.");
        }
        Mark start = e.getContextMark();
        String context = start == null || lineOf(start) == line ? "" : " in what begins on line " + lineOf(start);
        String problem = e.getProblem().strip().replaceAll("\\p{Cc}", " ");
        return new InventoryException(line, "The YAML is malformed" + context + ": " + problem + ".");
    }

    private Value valueOf(Node node, int depth) {
        int line = lineOf(node.getStartMark());
        if (depth > Value.MAX_DEPTH || ++valueCount > MAX_VALUES) {
            throw new InventoryException(line, "The file nests too deeply or expands too far: use fewer aliases.");
        }
        if (!node.getTag().getValue().startsWith(Tag.PREFIX)) {
            throw new InventoryException(line, "A value that begins with ! is a YAML tag: put it in quotes.");
        }
        if (node instanceof ScalarNode scalar) {
            return new Scalar(line, scalar.getValue(), scalar.isPlain() ? Style.PLAIN : Style.QUOTED);
        }
        if (node instanceof SequenceNode sequence) {
            return new Sequence(
                    line,
                    sequence.getValue().stream()
                            .map(item -> valueOf(item, depth + 1))
                            .toList());
        }
        return mappingOf((MappingNode) node, depth);
    }

    private Mapping mappingOf(MappingNode node, int depth) {
        var mapping = new Mapping(lineOf(node.getStartMark()), new LinkedHashMap<>());
        var merged = new ArrayList<Value>();
        for (NodeTuple tuple : node.getValue()) {
            Value value = valueOf(tuple.getValueNode(), depth + 1);
            if (tuple.getKeyNode().getTag().equals(Tag.MERGE)) {
                merged.addAll(value instanceof Sequence several ? several.items() : List.of(value));
            } else if (tuple.getKeyNode() instanceof ScalarNode key) {
                mapping.add(lineOf(key.getStartMark()), key.getValue(), value);
            } else {
                throw mapping.refuse("A key must be text: put it in quotes.");
            }
        }
        for (Value defaults : merged) {
            Types.mapping("What << merges", defaults).entries().forEach(mapping.entries()::putIfAbsent);
        }
        return mapping;
    }

    private static int lineOf(Mark mark) {
        return mark.getLine() + 1;
    }
}
