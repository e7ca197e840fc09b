package dev.pluginloader.processor.internal.steps.resources;

import dev.pluginloader.internal.contract.BuildRefusal;
import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.internal.contract.PrivatePaths;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.buildtool.Resolver;
import dev.pluginloader.processor.internal.steps.config.Document;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.steps.config.Property;
import dev.pluginloader.processor.internal.steps.config.Refusals;
import dev.pluginloader.processor.internal.steps.feature.FeatureModule;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.steps.sources.CallsAndLiterals;
import dev.pluginloader.processor.internal.steps.sources.JavaSource;
import dev.pluginloader.processor.internal.steps.sources.JavaSources;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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

    public static final String SERVICES = "META-INF/services/";
    private static final String OTHER_MODULES = "META-INF/modules/";
    private static final String IMPORTS =
            "META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports";
    private static final String FACTORIES = "META-INF/spring.factories";
    private static final String FACTORIES_KEY = "org.springframework.boot.autoconfigure.EnableAutoConfiguration";

    /** What only words a failure, or serves tests. */
    private static final String HARMLESS_FACTORIES =
            ".*\\.diagnostics\\..*|org\\.springframework\\.(boot\\.)?test\\..*";

    /** Calls that ask a class's own loader, which knows no private folder. */
    private static final Set<String> DIRECT_READS = Set.of("getResource", "getResourceAsStream", "getBundle");

    /** What frameworks find by themselves, some of them through their own class loader. */
    private static final Pattern CONVENTIONAL = Pattern.compile(
            "(META-INF|static|public|resources|templates|db|graphql|config/liquibase)/.*|(application|bootstrap|logback|log4j|logging|banner|messages|ValidationMessages|schema|data|import|git|ehcache|hazelcast|hibernate|quartz|spring)([._-][^/]*)?\\.(ya?ml|properties|xml|sql|txt)|config/application.*");

    static FeatureResources of(
            ImportedFeature feature, JavaSources sources, Staging staging, HostModule host, Refusals refusals)
            throws IOException {
        FeatureResources resources = new FeatureResources(
                feature.entry(), new TreeMap<>(), new TreeMap<>(), new TreeSet<>(), new TreeSet<>());
        if (feature.entry().standalone()) {
            resources.addStandalone(
                    feature.parts(), feature.ownLoader() ? List.of() : sources.of(feature.entry()), staging);
        } else if (feature.isMerged()) {
            for (FeatureModule part : feature.own()) {
                resources.addMerged(part, staging, host, refusals);
            }
            resources.refuseOwnFlyway(sources.of(feature.entry()), refusals);
        }
        Stream<JavaSource> withModules = feature.parts().stream().flatMap(part -> sources.of(part.entry()).stream());
        resources.readConfiguration(withModules, staging, refusals);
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
        List<CallsAndLiterals> readers = inHostLoader.stream()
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

    /** Whether the code reads a file without Spring's {@code ResourceLoader}. One class may name it, or its folder, for another. */
    static boolean readsDirectly(List<JavaSource> sources, String path) {
        List<CallsAndLiterals> readers = sources.stream()
                .map(JavaSource::code)
                .filter(code -> asksClassLoader(code)
                        || code.calls().stream()
                                .anyMatch(call -> call.name().equals("ClassPathResource." + CallsAndLiterals.NEW)))
                .toList();
        Set<String> spellings = Stream.of(path, path.replaceFirst("(?<=/)[^/]*$", ""))
                .flatMap(name -> Stream.of(name, "/" + name))
                .collect(Collectors.toSet());
        return readers.stream().anyMatch(code -> names(code, path))
                || (!readers.isEmpty()
                        && sources.stream()
                                .anyMatch(source ->
                                        !Collections.disjoint(source.code().literals(), spellings)));
    }

    private static boolean asksClassLoader(CallsAndLiterals code) {
        return code.calls().stream().anyMatch(call -> DIRECT_READS.contains(call.method()));
    }

    private static boolean names(CallsAndLiterals code, String path) {
        return code.literals().stream().anyMatch(literal -> literal.endsWith(path))
                || (code.calls().stream().anyMatch(call -> call.method().equals("getBundle"))
                        && code.literals()
                                .contains(path.replaceFirst("(_\\w+)?\\.properties$", "")
                                        .replace('/', '.')));
    }

    /** As on a class path, the first module that has a path wins, and registrations add up. */
    private void addMerged(FeatureModule part, Staging staging, HostModule host, Refusals refusals) throws IOException {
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
                addFactories(file, part, host, refusals);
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

    /** A Flyway that the feature's code sets up and runs looks on the host's class path, where these scripts are not. */
    private void refuseOwnFlyway(List<JavaSource> sources, Refusals refusals) {
        sources.stream()
                .filter(source -> runsFlywayOnDefaultFolder(source.code())
                        && own.keySet().stream().anyMatch(path -> path.startsWith("db/migration/")))
                .limit(1)
                .forEach(source -> refusals.add(
                        entry,
                        EntryKey.REPOSITORY,
                        BuildRefusal.REPLACED_RESOURCE,
                        "its " + source.path()
                                + " runs a Flyway of its own, which would find the host's db/migration in place of the feature's.",
                        "Move the scripts that it runs to another folder, or add 'standalone: true' to the entry."));
    }

    private static boolean runsFlywayOnDefaultFolder(CallsAndLiterals code) {
        List<String> methods =
                code.calls().stream().map(CallsAndLiterals.Call::method).toList();
        boolean namesFolder = methods.contains("locations") || methods.contains("configuration");
        return code.calls().stream().anyMatch(call -> call.name().equals("Flyway.configure"))
                && methods.contains("migrate")
                && (!namesFolder || code.literals().stream().anyMatch(text -> text.contains("db/migration")));
    }

    /** Boot reads the other keys before it is known which features load, so only the host's file can have them. */
    private void addFactories(Path file, FeatureModule part, HostModule host, Refusals refusals) throws IOException {
        Optional<Path> ofHost = host.resource(FACTORIES);
        Set<Factory> applied = ofHost.isPresent() ? factoriesIn(ofHost.get()) : Set.of();
        StringBuilder lost = new StringBuilder();
        for (Factory factory : factoriesIn(file)) {
            if (factory.key.equals(FACTORIES_KEY)) {
                autoConfigurations.add(factory.type);
            } else if (!applied.contains(factory)
                    && !part.leavesOut(factory.type)
                    && !factory.key.matches(HARMLESS_FACTORIES)) {
                lost.append("\n  " + factory.key + "=" + factory.type);
            }
        }
        if (!lost.isEmpty()) {
            refusals.add(
                    entry,
                    EntryKey.REPOSITORY,
                    BuildRefusal.SPRING_FACTORIES,
                    "these lines of its spring.factories act on a whole application, and are not applied:" + lost,
                    "Copy them to the host's " + FACTORIES + ", or add 'standalone: true' to the entry.");
        }
    }

    private record Factory(String key, String type) {}

    private Set<Factory> factoriesIn(Path file) throws IOException {
        return properties(FACTORIES + ".properties", file).stream()
                .flatMap(property -> Arrays.stream(property.value().split(","))
                        .filter(type -> !type.isBlank())
                        .map(type -> new Factory(property.key(), type.strip())))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Finds the tokens that filtering has left in its configuration files, and the keys that its code does not read. */
    private void readConfiguration(Stream<JavaSource> sources, Staging staging, Refusals refusals) throws IOException {
        List<Property> properties = new ArrayList<>();
        for (Map.Entry<String, Path> file : own.entrySet()) {
            if (PrivatePaths.isApplicationFile(file.getKey())) {
                for (Property property : properties(file.getKey(), file.getValue())) {
                    properties.add(property);
                    if (staging.holds(file.getValue()) && Property.holdsMavenToken(property.value())) {
                        refusals.add(
                                entry,
                                EntryKey.REPOSITORY,
                                BuildRefusal.UNFILLED_TOKEN,
                                "in its " + property.location() + ", nothing fills in the Maven token of "
                                        + property.key() + ", so the token itself would be the value.",
                                "Give it a value in the feature's pom, or write the value out.");
                    }
                }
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
                    sources.flatMap(source -> source.code().literals().stream()).toList(),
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
