package dev.pluginloader.processor.internal.steps.config;

import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.reader.UnicodeReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Flattens YAML as Spring does, but from the node tree: lines are kept, and {@code 1.10} stays text. */
final class YamlDocuments {

    private static final int MAX_ALIASES = 10_000;
    private static final int MAX_NODES = 200_000;
    private static final int MAX_DEPTH = 50;

    /** YAML reserves {@code @}, so a token that Maven has yet to fill in is disguised while the file is parsed. */
    private static final Pattern MAVEN_TOKEN = Pattern.compile("@(?=[\\w.-]+@)");

    private static final String DISGUISE = "\uE000";

    private final String file;
    private int nodes;

    private YamlDocuments(String file) {
        this.file = file;
    }

    static List<Document> parse(String file, byte[] content) {
        StringWriter text = new StringWriter();
        try (Reader reader = new UnicodeReader(new ByteArrayInputStream(content))) {
            reader.transferTo(text);
        } catch (IOException ex) {
            throw new BuildException(file + ": the file is not valid UTF-8. Save it as UTF-8.", ex);
        }

        try {
            return new YamlDocuments(file)
                    .read(MAVEN_TOKEN.matcher(text.toString()).replaceAll(DISGUISE));
        } catch (MarkedYAMLException ex) {
            // The parser's own message quotes the line, which may hold a secret.
            Mark mark = ex.getProblemMark();
            String context = ex.getContextMark() == null
                    ? ""
                    : " (" + ex.getContext() + " from line "
                            + (ex.getContextMark().getLine() + 1) + ")";
            throw new Location(file, mark == null ? 1 : mark.getLine() + 1)
                    .error("the YAML does not parse: " + ex.getProblem() + context
                            + "\nCheck the indentation and the quotes there.");
        } catch (YAMLException ex) {
            throw new BuildException(file + ":1: the YAML does not parse: " + ex.getMessage(), ex);
        }
    }

    private List<Document> read(String text) {
        LoaderOptions options = new LoaderOptions();
        options.setMaxAliasesForCollections(MAX_ALIASES);
        options.setNestingDepthLimit(MAX_DEPTH);
        Composer composer = new Composer(counting(new StreamReader(text), options), new Resolver(), options);
        List<Document> documents = new ArrayList<>();
        while (composer.checkNode()) {
            List<Property> properties = new ArrayList<>();
            Node root = composer.getNode();
            flatten("", root, root, 0, properties);
            documents.add(new Document(properties));
        }
        return documents;
    }

    /** The composer holds a whole document before anything else could count it. */
    private ParserImpl counting(StreamReader reader, LoaderOptions options) {
        return new ParserImpl(reader, options) {
            private int parsed;

            @Override
            public Event getEvent() {
                Event event = super.getEvent();
                if (event instanceof NodeEvent && ++parsed > MAX_NODES) {
                    throw new Location(file, event.getStartMark().getLine() + 1)
                            .error("the YAML is past the limit of " + MAX_NODES + " nodes. Split it.");
                }
                return event;
            }
        };
    }

    private void flatten(String key, Node keyNode, Node node, int depth, List<Property> into) {
        count(node, depth);
        if (node instanceof MappingNode mapping) {
            members(mapping, depth)
                    .forEach((name, member) -> flatten(
                            key.isEmpty() ? name : key + "." + name,
                            member.getKeyNode(),
                            member.getValueNode(),
                            depth + 1,
                            into));
        } else if (node instanceof SequenceNode sequence) {
            List<Node> items = sequence.getValue();
            for (int i = 0; i < items.size(); i++) {
                flatten(key + "[" + i + "]", items.get(i), items.get(i), depth + 1, into);
            }
        } else if (node instanceof ScalarNode scalar) {
            String value =
                    scalar.getTag().equals(Tag.NULL) ? "" : scalar.getValue().replace(DISGUISE, "@");
            into.add(new Property(key, value, locate(keyNode)));
        }
    }

    /** The members of a mapping, with those that {@code <<} merges into it. */
    private Map<String, NodeTuple> members(MappingNode mapping, int depth) {
        Map<String, NodeTuple> members = new LinkedHashMap<>();
        List<Node> merged = new ArrayList<>();
        for (NodeTuple member : mapping.getValue()) {
            Node key = member.getKeyNode();
            count(key, depth);
            if (key.getTag().equals(Tag.MERGE)) {
                Node value = member.getValueNode();
                merged.addAll(value instanceof SequenceNode several ? several.getValue() : List.of(value));
            } else if (members.put(nameOf(key), member) != null) {
                throw locate(key).error("the key '" + nameOf(key) + "' appears twice. Remove one.");
            }
        }
        for (Node source : merged) {
            if (!(source instanceof MappingNode other)) {
                throw locate(source).error("'<<' can only merge a mapping. Point it at the anchor of one.");
            }
            members(other, depth + 1).forEach(members::putIfAbsent);
        }
        return members;
    }

    private static String nameOf(Node key) {
        return key instanceof ScalarNode scalar
                ? scalar.getValue()
                : "[" + key.getStartMark().getIndex() + "]";
    }

    private void count(Node node, int depth) {
        if (++nodes > MAX_NODES || depth > MAX_DEPTH) {
            throw locate(node)
                    .error("with its aliases expanded, the YAML is past the limit of " + MAX_NODES + " nodes or "
                            + MAX_DEPTH + " levels. Use fewer nested aliases.");
        }
    }

    private Location locate(Node node) {
        return new Location(file, node.getStartMark().getLine() + 1);
    }
}
