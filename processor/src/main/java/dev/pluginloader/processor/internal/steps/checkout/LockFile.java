package dev.pluginloader.processor.internal.steps.checkout;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pluginloader.processor.internal.buildtool.BuildTool;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.steps.checkout.git.Revision;
import dev.pluginloader.processor.internal.steps.config.Address;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.Constructor;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.representer.Representer;

/** {@code pluginloader.lock}: the commit of each Git feature, by the feature's name. */
record LockFile(NavigableMap<String, Locked> features, BuildTool tool) {

    static final String NAME = "pluginloader.lock";

    private static final String VERSION = "1";

    /** The keys of the file, which SnakeYAML binds. */
    public static final class Content {
        public String version = "none";
        public @Nullable Map<String, Locked> features;
    }

    /** The keys of one feature. */
    public static final class Locked {
        public String repository = "";
        public String requested = "";
        public String ref = "";
        public String commit = "";

        Revision revision() {
            return new Revision(ref, commit);
        }
    }

    void put(FetchedSources checkout) {
        Locked locked = new Locked();
        locked.repository = checkout.entry().repository().text();
        locked.requested = checkout.entry().ref().requested();
        locked.ref = checkout.revision().ref();
        locked.commit = checkout.revision().commit();
        features.put(checkout.entry().name(), locked);
    }

    static Optional<LockFile> read(HostModule host, BuildTool tool) throws IOException {
        Path file = host.module().resolve(NAME);
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        Content content;
        try (InputStream in = Files.newInputStream(file)) {
            content = Objects.requireNonNullElse(yaml().loadAs(in, Content.class), new Content());
        } catch (YAMLException ex) {
            throw new BuildException(
                    NAME + " does not parse: " + ex.getMessage() + "\nResolve any merge conflict, or delete the file. "
                            + relock(tool),
                    ex);
        }
        if (!VERSION.equals(content.version)) {
            throw new BuildException(
                    NAME + ": its format version is " + content.version + ", and this pluginloader reads version "
                            + VERSION + ".\nUpgrade pluginloader, or delete the file. " + relock(tool));
        }
        NavigableMap<String, Locked> features = new TreeMap<>(Objects.requireNonNullElse(content.features, Map.of()));
        features.forEach((name, locked) -> {
            if (locked == null || !String.valueOf(locked.commit).matches("[0-9a-f]{40}")) {
                throw new BuildException(
                        NAME + ": feature '" + name + "' has no full commit id.\nRemove its lines. " + relock(tool));
            }
        });
        return Optional.of(new LockFile(features, tool));
    }

    private static String relock(BuildTool tool) {
        return "Run '" + tool.lockCommand("") + "' and commit the result.";
    }

    /** The revision of every Git entry. One that this file lacks, or has with another ref, is an error. */
    Map<String, Revision> revisions(List<ImportEntry> entries) {
        Map<String, Revision> revisions = new HashMap<>();
        List<String> problems = new ArrayList<>();
        for (ImportEntry entry :
                entries.stream().filter(each -> each.repository().isGit()).toList()) {
            Locked locked = features.get(entry.name());
            // The address does not count: a mirror is right if it has the commit, and a fetch finds that out.
            if (locked != null && entry.ref().requested().equals(locked.requested)) {
                revisions.put(entry.name(), locked.revision());
            } else {
                String state = locked == null
                        ? "it is not in " + NAME
                        : "it asks for " + entry.ref() + " of " + entry.repository() + ", but " + NAME + " has "
                                + locked.revision().ref() + " of " + Address.parse(locked.repository);
                problems.add(
                        entry.at(entry.ref().kind().key(), state + "\nRun '" + tool.lockCommand(entry.name()) + "'."));
            }
        }
        BuildException.throwIfAny(problems);
        return revisions;
    }

    Optional<Revision> revision(String name) {
        return Optional.ofNullable(features.get(name)).map(Locked::revision);
    }

    /** Written as nodes, which fix the order and the quotes, so that a new lock changes only the lines of what has moved. */
    void write(HostModule host) throws IOException {
        List<NodeTuple> entries = new ArrayList<>();
        features.forEach((name, locked) -> entries.add(new NodeTuple(
                quoted(name),
                mapping(List.of(
                        field("repository", quoted(locked.repository)),
                        field("requested", quoted(locked.requested)),
                        field("ref", quoted(locked.ref)),
                        field("commit", quoted(locked.commit)))))));
        Node version = new ScalarNode(Tag.INT, VERSION, null, null, ScalarStyle.PLAIN);
        StringWriter text =
                new StringWriter().append("# Written by '" + tool.lockCommand("") + "'. Commit this file.\n");
        yaml().serialize(mapping(List.of(field("version", version), field("features", mapping(entries)))), text);
        OutputFiles.replace(host.module().resolve(NAME), text.toString().getBytes(UTF_8));
    }

    private static Node mapping(List<NodeTuple> fields) {
        return new MappingNode(Tag.MAP, fields, DumperOptions.FlowStyle.BLOCK);
    }

    private static NodeTuple field(String key, Node value) {
        return new NodeTuple(new ScalarNode(Tag.STR, key, null, null, ScalarStyle.PLAIN), value);
    }

    private static Node quoted(String text) {
        return new ScalarNode(Tag.STR, text, null, null, ScalarStyle.SINGLE_QUOTED);
    }

    private static Yaml yaml() {
        LoaderOptions reading = new LoaderOptions();
        reading.setAllowDuplicateKeys(false);
        DumperOptions writing = new DumperOptions();
        writing.setSplitLines(false);
        Representer representer = new Representer(writing);
        representer.getPropertyUtils().setSkipMissingProperties(true); // The version says whether others matter.
        return new Yaml(new Constructor(reading), representer, writing);
    }
}
