package dev.pluginloader.processor.internal.importing;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.steps.checkout.Checkout;
import dev.pluginloader.processor.internal.steps.feature.FeatureModule;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.steps.sources.TypeUses;
import dev.pluginloader.processor.internal.support.disk.Readings;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import dev.pluginloader.processor.internal.support.text.Names;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Decides which standalone features get a class loader of their own. All do, except one whose types the host's loader
 * needs: because the entry exports them, or because code that is compiled with the host uses them.
 */
final class ClassLoaderChoice {

    private final HostModule host;
    private final Readings readings;
    private final List<Checkout> checkouts;
    private final Reader reader;
    private final BuildLog log;
    private final Map<String, ImportedFeature> withOwnLoader = new LinkedHashMap<>();

    /** Reads features that are compiled together. */
    interface Reader {
        List<ImportedFeature> read(List<Checkout> checkouts, boolean withHost) throws IOException;
    }

    ClassLoaderChoice(HostModule host, Readings readings, List<Checkout> checkouts, Reader reader, BuildLog log)
            throws IOException {
        this.readings = readings;
        this.host = host;
        this.checkouts = checkouts;
        this.reader = reader;
        this.log = log;
        for (Checkout checkout : checkouts) {
            if (checkout.entry().standalone() && checkout.entry().exports().isEmpty()) {
                withOwnLoader.put(
                        checkout.entry().name(),
                        reader.read(List.of(checkout), false).get(0).withOwnLoader());
            } else if (checkout.entry().standalone()) {
                log.info("Feature " + checkout.entry().name()
                        + " has exports, so it stays in the host's class loader and shares static state with the host");
            }
        }
    }

    /** Returns all features, sorted by name. A feature that joins the host may need the types of another in turn. */
    List<ImportedFeature> features() throws IOException {
        List<ImportedFeature> withHost;
        do {
            withHost = reader.read(
                    checkouts.stream()
                            .filter(checkout ->
                                    !withOwnLoader.containsKey(checkout.entry().name()))
                            .toList(),
                    true);
        } while (!withOwnLoader.isEmpty() && moveFeaturesNeededBy(withHost));
        return Stream.concat(withHost.stream(), withOwnLoader.values().stream())
                .sorted(Comparator.comparing(ImportedFeature::name))
                .toList();
    }

    /** Leaves a feature in the host's class loader, and says why. */
    void moveToHost(ImportedFeature feature, String reason, String fix) {
        withOwnLoader.remove(feature.name());
        log.warn(feature.entry()
                .at(
                        EntryKey.STANDALONE,
                        reason
                                + ", so it stays in the host's class loader, where it shares static state and library versions with the host.\nTo give it a class loader of its own, "
                                + fix + "."));
    }

    private boolean moveFeaturesNeededBy(List<ImportedFeature> withHost) throws IOException {
        List<FeatureModule> modules =
                withHost.stream().flatMap(feature -> feature.own().stream()).toList();
        Set<Path> hostFiles = hostFiles();
        withOwnLoader.values().forEach(feature -> filesOf(feature.own()).forEach(hostFiles::remove));
        Set<String> types = new HashSet<>();
        withOwnLoader.values().forEach(feature -> types.addAll(typesOf(feature.own())));
        types.removeAll(typesOf(modules));
        hostFiles.stream().flatMap(ClassLoaderChoice::possibleTypesOf).forEach(types::remove);
        SortedMap<String, Path> uses = TypeUses.of(
                types, Stream.concat(hostFiles.stream(), filesOf(modules)).toList());

        int before = withOwnLoader.size();
        for (ImportedFeature feature : List.copyOf(withOwnLoader.values())) {
            Set<String> own = typesOf(feature.own());
            Optional<Map.Entry<String, Path>> used = uses.entrySet().stream()
                    .filter(use -> own.contains(use.getKey()))
                    .findFirst();
            if (used.isPresent()) {
                moveToHost(
                        feature,
                        used.get().getValue().getFileName() + " uses its type "
                                + used.get().getKey(),
                        "remove that use");
            } else if (withHost.stream()
                    .flatMap(other -> other.own().stream().skip(other.isListed() ? 1 : 0))
                    .anyMatch(module -> module.id().equals(feature.main().id()))) {
                moveToHost(feature, "another feature depends on its module", "remove that dependency");
            } else if (takesSystemLibrary(feature)) {
                moveToHost(feature, "it takes a library from a system path", "publish that library in a repository");
            }
        }
        return withOwnLoader.size() < before;
    }

    private static boolean takesSystemLibrary(ImportedFeature feature) {
        return feature.own().stream()
                .flatMap(module -> module.build().needs().libraries().stream())
                .anyMatch(library -> library.scope().equals(Library.SYSTEM)
                        && feature.entry().excludeDependencies().stream().noneMatch(library::matches));
    }

    /** The host's sources and tests. */
    private Set<Path> hostFiles() throws IOException {
        List<Path> folders = new ArrayList<>(host.sourceFolders());
        for (Path sourceSet : readings.list(host.module().resolve("src"))) {
            Stream.of("java", "kotlin", "groovy").map(sourceSet::resolve).forEach(folders::add);
        }
        Set<Path> files = new TreeSet<>();
        for (Path folder : folders) {
            readings.walk(folder).stream()
                    .filter(file -> file.toString().matches(".*\\.(java|kt|groovy)"))
                    .forEach(files::add);
        }
        return files;
    }

    /** {@code a/b/C.java} may declare {@code a.b.C}, {@code b.C} or {@code C}, depending on where its source root is. */
    private static Stream<String> possibleTypesOf(Path file) {
        return IntStream.range(0, file.getNameCount())
                .mapToObj(first -> file.subpath(first, file.getNameCount()).toString())
                .map(path -> Names.qualifier(path).replace(File.separatorChar, '.'));
    }

    private static Stream<Path> filesOf(List<FeatureModule> modules) {
        return modules.stream()
                .flatMap(module -> module.sources().values().stream()
                        .filter(source -> module.entry().includes(source.folderPackage())))
                .map(FeatureModule.Source::file);
    }

    private static Set<String> typesOf(List<FeatureModule> modules) {
        Stream<String> ofSources = modules.stream()
                .flatMap(module -> module.sources().values().stream()
                        .filter(source -> module.entry().includes(source.folderPackage())))
                .map(source -> source.folderPackage() + "."
                        + Names.qualifier(String.valueOf(source.file().getFileName())));
        return Stream.concat(ofSources, modules.stream().flatMap(module -> module.takenClasses().keySet().stream()))
                .collect(Collectors.toSet());
    }
}
