package dev.pluginloader.processor.internal.steps.resources;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.internal.contract.PrivatePaths;
import dev.pluginloader.processor.internal.buildtool.Resolver;
import dev.pluginloader.processor.internal.steps.config.Document;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.steps.config.Property;
import dev.pluginloader.processor.internal.steps.feature.FeatureModule;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.steps.sources.Code;
import dev.pluginloader.processor.internal.steps.sources.JavaSource;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a feature's resources come to in the host.
 *
 * @param shared files that keep their paths
 * @param own files that only the feature sees, by their paths below {@link #folder}
 * @param hostKeys the keys of its configuration files that only the host could apply
 */
public record FeatureResources(
        ImportEntry entry,
        NavigableMap<String, Path> shared,
        NavigableMap<String, Path> own,
        NavigableSet<String> autoConfigurations,
        NavigableSet<String> hostKeys) {

    static final String SERVICES = "META-INF/services/";
    private static final String OTHER_MODULES = "META-INF/modules/";
    private static final String IMPORTS =
            "META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports";
    private static final String FACTORIES = "META-INF/spring.factories";
    private static final String FACTORIES_KEY = "org.springframework.boot.autoconfigure.EnableAutoConfiguration";

    /** Calls that ask a class's own loader, which knows no private folder. */
    private static final Set<String> DIRECT_READS = Set.of("getResource", "getResourceAsStream", "getBundle");

    /** What frameworks find by themselves, some of them through their own class loader. */
    private static final Pattern CONVENTIONAL = Pattern.compile(
            "(META-INF|static|public|resources|templates|db|graphql|config/liquibase)/.*|(application|bootstrap|logback|log4j|logging|banner|messages|ValidationMessages|schema|data|import|git|ehcache|hazelcast|hibernate|quartz|spring)([._-][^/]*)?\\.(ya?ml|properties|xml|sql|txt)|config/application.*");

    static FeatureResources of(ImportedFeature feature, List<JavaSource> sources, Staging staging, BuildLog log)
            throws IOException {
        FeatureResources resources = new FeatureResources(
                feature.entry(), new TreeMap<>(), new TreeMap<>(), new TreeSet<>(), new TreeSet<>());
        if (feature.entry().standalone()) {
            resources.addStandalone(feature.parts(), feature.ownLoader() ? List.of() : sources, staging);
        } else if (feature.isMerged()) {
            for (FeatureModule part : feature.own()) {
                resources.addMerged(part, staging, log);
            }
        }
        resources.readConfiguration(sources, log);
        return resources;
    }

    public String folder() {
        return PrivatePaths.folderOf(entry.name());
    }

    /** Where each module of a standalone feature has its files, below {@link #folder}. They may use the same paths. */
    public static String folderOfModule(int index) {
        return index == 0 ? "" : OTHER_MODULES + index + "/";
    }

    /** The files of one module of a standalone feature, by their paths on its class path. */
    public SortedMap<String, Path> ofModule(int index) {
        String folder = folderOfModule(index);
        SortedMap<String, Path> files = new TreeMap<>();
        own.forEach((path, file) -> {
            if (index == 0 ? !path.startsWith(OTHER_MODULES) : path.startsWith(folder)) {
                files.put(path.substring(folder.length()), file);
            }
        });
        return files;
    }

    /** Code that the host's loader defines cannot see a private folder, so the files that such code reads are shared too. */
    private void addStandalone(List<FeatureModule> parts, List<JavaSource> inHostLoader, Staging staging)
            throws IOException {
        List<Code> readers = inHostLoader.stream()
                .map(JavaSource::code)
                .filter(FeatureResources::asksClassLoader)
                .toList();
        for (int index = 0; index < parts.size(); index++) {
            for (Map.Entry<String, FeatureModule.Resource> resource :
                    parts.get(index).resources().entrySet()) {
                String path = resource.getKey();
                Path file = staging.of(entry, path, resource.getValue());
                own.put(folderOfModule(index) + path, file);
                if (!readers.isEmpty()
                        && !path.startsWith("META-INF/")
                        && !PrivatePaths.isApplicationFile(path)
                        && (!CONVENTIONAL.matcher(path).matches()
                                || readers.stream().anyMatch(code -> names(code, path)))) {
                    shared.putIfAbsent(path, file);
                }
            }
        }
    }

    /** Whether the code reads a file without Spring's {@code ResourceLoader}. */
    static boolean readsDirectly(Code code, String path) {
        return names(code, path)
                && (asksClassLoader(code)
                        || code.calls().stream().anyMatch(call -> call.name().equals("ClassPathResource." + Code.NEW)));
    }

    private static boolean asksClassLoader(Code code) {
        return code.calls().stream().anyMatch(call -> DIRECT_READS.contains(call.method()));
    }

    private static boolean names(Code code, String path) {
        return code.literals().stream().anyMatch(literal -> literal.endsWith(path))
                || (code.calls().stream().anyMatch(call -> call.method().equals("getBundle"))
                        && code.literals()
                                .contains(path.replaceFirst("(_\\w+)?\\.properties$", "")
                                        .replace('/', '.')));
    }

    /** As on a class path, the first module that has a path wins, and registrations add up. */
    private void addMerged(FeatureModule part, Staging staging, BuildLog log) throws IOException {
        for (Map.Entry<String, FeatureModule.Resource> resource :
                part.resources().entrySet()) {
            String path = resource.getKey();
            Path file = staging.of(entry, path, resource.getValue());
            if (path.startsWith(PrivatePaths.ROOT)) {
                throw entry.error(
                        EntryKey.EXCLUDE_RESOURCES,
                        "its resource " + path
                                + " lies in a folder that pluginloader writes. Add it to exclude-resources.");
            } else if (path.equals(IMPORTS)) {
                autoConfigurations.addAll(classNames(file));
            } else if (path.equals(FACTORIES)) {
                addFactories(file, log);
            } else if (PrivatePaths.isApplicationFile(path) || path.startsWith("db/migration/")) {
                own.putIfAbsent(path, file);
            } else if (path.startsWith(SERVICES)
                    && !Resolver.COMPILER_HOOKS.contains(path)
                    && (shared.containsKey(path) || classNames(file).stream().anyMatch(part::leavesOut))) {
                List<String> earlier = classNames(shared.getOrDefault(path, file));
                shared.put(
                        path,
                        staging.of(Stream.concat(earlier.stream(), classNames(file).stream())
                                .distinct()
                                .filter(name -> !part.leavesOut(name))));
            } else if (!Resolver.COMPILER_HOOKS.contains(path)) { // The next compilation would run the feature's code.
                shared.putIfAbsent(path, file);
            }
        }
        autoConfigurations.removeIf(part::leavesOut);
    }

    private void addFactories(Path file, BuildLog log) throws IOException {
        Set<String> ignored = new TreeSet<>();
        for (Property property : properties(FACTORIES + ".properties", file)) {
            if (property.key().equals(FACTORIES_KEY)) {
                Arrays.stream(property.value().split(","))
                        .map(String::strip)
                        .filter(name -> !name.isEmpty())
                        .forEach(autoConfigurations::add);
            } else {
                ignored.add(property.key());
            }
        }
        if (!ignored.isEmpty()) {
            log.warn(
                    entry.at(
                            EntryKey.REPOSITORY,
                            "these keys of its spring.factories are not applied: " + String.join(", ", ignored)
                                    + "\nThey act on a whole application. Copy those that you need to the host's spring.factories."));
        }
    }

    /** Finds what of its configuration files has no effect. */
    private void readConfiguration(List<JavaSource> sources, BuildLog log) throws IOException {
        List<Property> properties = new ArrayList<>();
        for (Map.Entry<String, Path> file : own.entrySet()) {
            if (PrivatePaths.isApplicationFile(file.getKey())) {
                properties.addAll(properties(file.getKey(), file.getValue()));
            }
        }
        for (Property property : properties) {
            if (Property.holdsMavenToken(property.value())) {
                log.warn(entry.at(
                        EntryKey.REPOSITORY,
                        "in its " + property.location() + ", nothing fills in the Maven token of " + property.key()
                                + ".\nWrite the value out in the feature, or add the file to exclude-resources."));
            }
        }
        if (!entry.standalone() && !properties.isEmpty()) {
            List<String> xml = new ArrayList<>();
            for (Map.Entry<String, Path> file : shared.entrySet()) {
                if (file.getKey().endsWith(".xml")) {
                    xml.add(Document.text(file.getValue()));
                }
            }
            hostKeys.addAll(UnreadKeys.of(
                    properties,
                    sources.stream()
                            .flatMap(source -> source.code().literals().stream())
                            .toList(),
                    xml));
        }
    }

    private List<Property> properties(String path, Path file) throws IOException {
        try {
            return Document.parse(path, Document.read(file)).stream()
                    .flatMap(document -> document.properties().stream())
                    .toList();
        } catch (BuildException ex) {
            throw new BuildException(entry.at(EntryKey.REPOSITORY, "in its " + ex.getMessage()), ex);
        }
    }

    static List<String> classNames(Path file) throws IOException {
        return Document.text(file)
                .lines()
                .map(line -> line.replaceFirst("#.*", "").strip())
                .filter(line -> !line.isEmpty())
                .toList();
    }
}
