package dev.pluginloader.processor.internal.steps.resources;

import dev.pluginloader.internal.contract.BuildRefusal;
import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.internal.contract.PrivatePaths;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.steps.config.Refusals;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.steps.sources.JavaSources;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.disk.WrittenFilesList;
import dev.pluginloader.processor.internal.support.report.Problems;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The resources of all features together, by their paths among the host's classes. */
public final class MergedResources {

    private static final String LEDGER = "resources.lst";
    /** What only IDEs, packagers and people read. Where these clash, the later goes to its feature's private folder. */
    private static final Pattern FOR_TOOLS = Pattern.compile(
            "(?i)META-INF/(.*configuration-metadata\\.json|MANIFEST\\.MF|.*\\.kotlin_module|maven/.*|native-image/.*|spring-devtools\\.properties)|(META-INF/)?(LICEN[SC]E|NOTICE|README)[^/]*");

    /** What most applications have under the same names. Each feature keeps a copy, and the runtime applies them all. */
    private static final Pattern OF_EACH = Pattern.compile(
            "(?!import\\.sql).*\\.sql|(.*/)?messages(_\\w+)?\\.properties|(db/changelog|config/liquibase)/.*|(.*/)?favicon\\.ico");

    private static final List<String> BANNER = List.of("banner.txt");
    private static final List<String> LOGGING = Stream.of(
                    "logback.xml",
                    "logback.groovy",
                    "log4j2.xml",
                    "log4j2.properties",
                    "log4j2.yml",
                    "log4j2.yaml",
                    "log4j2.json",
                    "logging.properties")
            .flatMap(name -> Stream.of(name, name.replace(".", "-spring.")))
            .toList();

    private final NavigableMap<String, Path> files = new TreeMap<>();
    private final Map<String, ImportEntry> owners = new HashMap<>();
    private final Map<String, FeatureResources> byFeature = new TreeMap<>();
    private final NavigableSet<String> mergedWithHost = new TreeSet<>();
    private final Problems problems;
    private final HostModule host;
    private final Staging staging;
    private final Refusals refusals;

    public MergedResources(HostModule host, Refusals refusals, Problems problems) throws IOException {
        this.host = host;
        this.staging = new Staging(host);
        this.refusals = refusals;
        this.problems = problems;
    }

    /** Where features have the same path, the first one's file stays there. */
    public void add(ImportedFeature feature, JavaSources sources) throws IOException {
        FeatureResources resources = FeatureResources.of(feature, sources, staging, host, refusals);
        byFeature.put(feature.name(), resources);
        for (Map.Entry<String, Path> file : new TreeMap<>(resources.shared()).entrySet()) {
            if (feature.entry().standalone() || !keptApart(resources, file.getKey(), file.getValue(), sources)) {
                add(resources, file.getKey(), file.getValue());
            } else {
                resources.shared().remove(file.getKey());
            }
        }
        if (!feature.entry().standalone()) {
            addNeighboursOfScripts(resources);
        }
        if (!feature.ownLoader()) {
            resources.own().forEach((path, file) -> files.put(resources.folder() + path, file));
        }
    }

    /** A migration tool reads a folder from the private copy alone, with its changelogs and the scripts' {@code .conf} files. */
    private void addNeighboursOfScripts(FeatureResources feature) {
        List<String> folders = feature.own().keySet().stream()
                .filter(path ->
                        path.matches("(?!(db/migration|static|public|resources|templates|META-INF)/).*/.*\\.sql"))
                .map(path -> path.substring(0, path.indexOf('/') + 1))
                .distinct()
                .toList();
        feature.shared().forEach((path, file) -> {
            if (folders.stream().anyMatch(path::startsWith)
                    && host.resource(path).isEmpty()) {
                feature.own().putIfAbsent(path, file);
            }
        });
    }

    /** Gives a merged feature its private copy of a conventional file. Returns whether that is the only one. */
    private boolean keptApart(FeatureResources feature, String path, Path file, JavaSources sources)
            throws IOException {
        ImportEntry entry = feature.entry();
        if (BANNER.contains(path) || LOGGING.contains(path)) {
            if ((BANNER.contains(path) ? BANNER : LOGGING)
                    .stream().noneMatch(name -> host.resource(name).isPresent())) {
                feature.own().put(PrivatePaths.HOST_LOGGING_AND_BANNER + path, file);
                if (LOGGING.contains(path)) {
                    refusals.add(
                            entry,
                            EntryKey.EXCLUDE_RESOURCES,
                            BuildRefusal.LOGGING_CONFIGURATION,
                            "while it is loaded, its " + path + " decides what the whole host logs, and where to.",
                            "Give the host a logging configuration of its own, or add the file to exclude-resources.");
                }
            }
            return true;
        }
        Optional<Path> ofHost = host.resource(path);
        if (!OF_EACH.matcher(path).matches() || (ofHost.isPresent() && path.endsWith(".sql"))) {
            return false;
        }
        feature.own().put(path, file);
        Path earlier = files.getOrDefault(path, ofHost.orElse(null));
        if (earlier == null || Files.mismatch(earlier, file) < 0) {
            return false;
        }
        if (FeatureResources.readsDirectly(sources.of(entry), path)) {
            refusals.add(
                    entry,
                    EntryKey.REPOSITORY,
                    BuildRefusal.REPLACED_RESOURCE,
                    "its code reads " + path + " through a class loader, which finds that of " + rival(path) + ".",
                    "Read it through Spring's ResourceLoader, or rename it.");
        }
        return true;
    }

    /** Adds class files from a feature's own build, or the jars of a feature that has its own class loader. */
    public void addBuilt(Map<String, Path> built) {
        files.putAll(built);
    }

    public Set<String> paths() {
        return files.keySet();
    }

    public FeatureResources of(ImportedFeature feature) {
        return Objects.requireNonNull(byFeature.get(feature.name()));
    }

    /** The paths outside its private folder that the host has only for this feature, or for it and others. */
    public List<String> sharedBy(ImportedFeature feature) {
        return of(feature).shared().keySet().stream()
                .filter(owners::containsKey)
                .toList();
    }

    /** The host's own service files that a feature added to. The build tool must not copy those over the result. */
    public NavigableSet<String> mergedWithHost() {
        return mergedWithHost;
    }

    private void add(FeatureResources feature, String path, Path file) throws IOException {
        ImportEntry entry = feature.entry();
        Optional<Path> ofHost = host.resource(path);
        Path earlier = files.getOrDefault(path, ofHost.orElse(null));
        if (earlier == null) {
            files.put(path, file);
            owners.put(path, entry);
        } else if (Files.mismatch(earlier, file) < 0) {
            return;
        } else if (FOR_TOOLS.matcher(path).matches()) {
            files.put(feature.folder() + path, file);
        } else if (entry.standalone()) {
            refusals.add(
                    entry,
                    EntryKey.STANDALONE,
                    BuildRefusal.REPLACED_RESOURCE,
                    "its " + path + " differs from that of " + rival(path)
                            + ". Spring finds its own, but Class.getResource finds the other.",
                    "Rename the file, or remove exports, so that the feature gets a class loader of its own.");
        } else if (path.startsWith(FeatureResources.SERVICES)) {
            files.put(
                    path,
                    staging.of(Stream.concat(
                                    FeatureResources.classNames(earlier).stream(),
                                    FeatureResources.classNames(file).stream())
                            .distinct()));
            ofHost.ifPresent(own -> mergedWithHost.add(path));
        } else if (ofHost.isPresent()) {
            refusals.add(
                    entry,
                    EntryKey.EXCLUDE_RESOURCES,
                    BuildRefusal.REPLACED_RESOURCE,
                    "the host has another " + path + ", which the feature would get in place of its own.",
                    "Add it to the feature's exclude-resources to confirm that, or rename one of them.");
        } else {
            problems.add(
                    entry.error(
                            EntryKey.EXCLUDE_RESOURCES,
                            "its resource " + path + " differs from that of " + rival(path)
                                    + ".\nAdd it to exclude-resources of one of them. If it is a whole application, set 'standalone: true'."));
        }
    }

    private String rival(String path) {
        ImportEntry owner = owners.get(path);
        return owner == null ? "the host" : "feature '" + owner.name() + "'";
    }

    /** The files that the last {@link #write} put among the host's classes. */
    public static List<Path> placedIn(HostModule host) throws IOException {
        return host.ledger(LEDGER).read().stream()
                .map(line -> host.classes().resolve(line.substring(line.indexOf(' ') + 1)))
                .toList();
    }

    /** Writes the files, and takes back those that an earlier build wrote and that are no longer wanted. */
    public void write() throws IOException {
        WrittenFilesList ledger = host.ledger(LEDGER);
        List<String> before =
                ledger.read().stream().filter(line -> line.contains(" ")).toList();
        Set<String> known = new HashSet<>();
        for (String line : before) {
            String[] stampAndPath = line.split(" ", 2);
            known.add(stampAndPath[1]);
            if (!files.containsKey(stampAndPath[1])) {
                takeBack(stampAndPath[1], stampAndPath[0]);
            }
        }
        if (!known.containsAll(files.keySet())) { // A build that is killed from here on must not forget them.
            ledger.write(files.keySet().stream().map(path -> "- " + path).toList());
        }
        List<String> written = new ArrayList<>();
        for (Map.Entry<String, Path> file : files.entrySet()) {
            Path copy = OutputFiles.inside(host.classes(), file.getKey());
            OutputFiles.update(copy, file.getValue());
            written.add(OutputFiles.stamp(copy) + " " + file.getKey());
        }
        ledger.write(written);
        staging.clear();
    }

    private void takeBack(String path, String stamp) throws IOException {
        Path file = OutputFiles.inside(host.classes(), path);
        Optional<Path> ofHost = host.resource(path);
        if (ofHost.isEmpty()) {
            OutputFiles.deleteAndPrune(host.classes(), file);
        } else if (!Files.exists(file) || OutputFiles.stamp(file).equals(stamp)) {
            OutputFiles.update(file, ofHost.get());
        }
    }
}
