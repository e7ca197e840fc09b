package dev.pluginloader.processor.internal.importing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pluginloader.processor.internal.BuildException;
import dev.pluginloader.processor.internal.BuildLog;
import dev.pluginloader.processor.internal.Text;
import dev.pluginloader.processor.internal.configuration.ConfigurationFiles;
import dev.pluginloader.processor.internal.configuration.Document;
import dev.pluginloader.processor.internal.configuration.Entry;
import dev.pluginloader.processor.internal.configuration.Property;
import dev.pluginloader.processor.internal.files.FeatureFiles;
import dev.pluginloader.processor.internal.source.Checkout;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a feature's resources come to in the host.
 *
 * @param shared files that keep their paths
 * @param own files that go into the feature's private folder
 */
public record FeatureResources(
        Entry entry,
        NavigableMap<String, byte[]> shared,
        NavigableMap<String, byte[]> own,
        NavigableSet<String> autoConfigurations,
        NavigableSet<String> ignoredFactories) {

    static final String PRIVATE_FOLDER = "META-INF/pluginloader/";
    static final String SERVICES = "META-INF/services/";

    private static final String IMPORTS =
            "META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports";
    private static final String FACTORIES = "META-INF/spring.factories";
    private static final String FACTORIES_KEY = "org.springframework.boot.autoconfigure.EnableAutoConfiguration";

    /** With these among the host's classes, the next compilation would run the feature's code. */
    private static final Set<String> COMPILER_HOOKS =
            Set.of(SERVICES + "javax.annotation.processing.Processor", SERVICES + "com.sun.source.util.Plugin");

    public static FeatureResources of(Checkout checkout) throws IOException {
        Entry entry = checkout.entry();
        Selection selection = new Selection(checkout);
        selection.checkObstacles();
        FeatureResources resources =
                new FeatureResources(entry, new TreeMap<>(), new TreeMap<>(), new TreeSet<>(), new TreeSet<>());
        for (Map.Entry<String, byte[]> file :
                checkout.files().under(FeatureFiles.RESOURCES).entrySet()) {
            String path = file.getKey();
            if (selection.includesResource(path) && !COMPILER_HOOKS.contains(path)) {
                boolean filtered = ConfigurationFiles.isApplicationFile(path);
                resources.add(
                        path, filtered ? MavenTokens.fill(file.getValue(), checkout) : file.getValue(), selection);
            }
        }
        resources.autoConfigurations.removeIf(selection::leavesOutClass);
        return resources;
    }

    private void add(String path, byte[] content, Selection selection) {
        if (path.startsWith(PRIVATE_FOLDER)) {
            throw entry.error(
                    "exclude-resources",
                    "its resource " + path
                            + " lies in a folder that pluginloader writes. Add it to exclude-resources.");
        } else if (path.equals(IMPORTS)) {
            autoConfigurations.addAll(classNames(content));
        } else if (path.equals(FACTORIES)) {
            addFactories(content);
        } else if (ConfigurationFiles.isApplicationFile(path) || path.startsWith("db/migration/")) {
            own.put(path, content);
        } else if (path.startsWith(SERVICES) && classNames(content).stream().anyMatch(selection::leavesOutClass)) {
            shared.put(path, lines(classNames(content).stream().filter(name -> !selection.leavesOutClass(name))));
        } else {
            shared.put(path, content);
        }
    }

    private void addFactories(byte[] content) {
        for (Property property : properties(FACTORIES + ".properties", content)) {
            if (property.key().equals(FACTORIES_KEY)) {
                Arrays.stream(property.value().split(","))
                        .map(String::strip)
                        .filter(name -> !name.isEmpty())
                        .forEach(autoConfigurations::add);
            } else {
                ignoredFactories.add(property.key());
            }
        }
    }

    /** Tells what of this feature has no effect. */
    void report(BuildLog log) {
        if (!ignoredFactories.isEmpty()) {
            log.warn(
                    entry.at(
                            "repository",
                            "these keys of its spring.factories are not applied: " + String.join(", ", ignoredFactories)
                                    + "\nThey act on a whole application. Copy those that you need to the host's spring.factories."));
        }
        own.forEach((path, content) -> {
            if (ConfigurationFiles.isApplicationFile(path)) {
                report(properties(path, content), path, log);
            }
        });
    }

    private void report(List<Property> properties, String path, BuildLog log) {
        List<String> hostKeys = properties.stream()
                .map(property -> property.key().replaceFirst("\\[\\d+].*", ""))
                .filter(key -> key.matches("(spring|server)\\..*") && !key.startsWith("spring.config.activate."))
                .distinct()
                .sorted()
                .toList();
        if (!hostKeys.isEmpty()) {
            log.info("Feature " + entry.name() + ": only the host can apply these keys of its " + path + ": "
                    + String.join(", ", hostKeys));
        }
        for (Property property : properties) {
            if (MavenTokens.isToken(property.value())) {
                log.warn(entry.at(
                        "repository",
                        "in its " + property.location() + ", nothing fills in the Maven token of " + property.key()
                                + ".\nWrite the value out in the feature, or add the file to exclude-resources."));
            }
        }
    }

    private List<Property> properties(String path, byte[] content) {
        try {
            return Document.parse(path, content).stream()
                    .flatMap(document -> document.properties().stream())
                    .toList();
        } catch (BuildException ex) {
            throw new BuildException(entry.at("repository", "in its " + ex.getMessage()), ex);
        }
    }

    static List<String> classNames(byte[] content) {
        return Text.decodeProperties(content)
                .lines()
                .map(line -> line.replaceFirst("#.*", "").strip())
                .filter(line -> !line.isEmpty())
                .toList();
    }

    static byte[] lines(Stream<String> lines) {
        return lines.map(line -> line + "\n").collect(Collectors.joining()).getBytes(UTF_8);
    }
}
