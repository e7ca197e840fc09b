package dev.pluginloader.processor.internal.steps.libraries;

import dev.pluginloader.internal.contract.BuildRefusal;
import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.BuildTool;
import dev.pluginloader.processor.internal.buildtool.HostLibraries;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.buildtool.Resolver;
import dev.pluginloader.processor.internal.steps.buildfile.ModuleBuild;
import dev.pluginloader.processor.internal.steps.config.Refusals;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import dev.pluginloader.processor.internal.support.text.Names;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Chooses the annotation processors and options for features that are compiled together, and refuses what they lack. */
public record ProcessorSetUp(HostLibraries host, BuildTool tool, Refusals refusals, BuildLog log) {

    /** Options that change no behaviour. A policy only decides what is an error. */
    private static final String COSMETIC = "mapstruct\\.(suppressGenerator.*|verbose|.*Policy)";

    /** These go on the processor path, and generate nothing. */
    private static final String LINTERS =
            "com\\.google\\.errorprone:.*|com\\.uber\\.nullaway:.*|org\\.checkerframework:.*";

    private static final String OPTIONS_ADVICE =
            "All sources share one compilation. Set the option for the host's compiler, or say it in the feature's annotations.";

    /** Sets up the known processors, and names the others. */
    public Processors setUp(List<ImportedFeature> features, Libraries libraries, Resolver resolver) throws IOException {
        List<Library> added = new ArrayList<>();
        for (KnownProcessor known : KnownProcessor.values()) {
            List<ImportedFeature> users = usersOf(known, features, host.declares(known.library()));
            if (!users.isEmpty() && !known.isAmong(host.processors())) {
                added.add(known.processor().withVersion(versionOf(known, users, libraries)));
                log.info("Running " + added.get(added.size() - 1) + " for "
                        + Names.abbreviate(
                                users.stream().map(ImportedFeature::name).toList()));
            }
        }
        List<Library> all =
                Stream.concat(host.processors().stream(), added.stream()).toList();
        if (!added.isEmpty()
                && KnownProcessor.LOMBOK.isAmong(all)
                && KnownProcessor.MAPSTRUCT.isAmong(all)
                && all.stream().noneMatch(each -> each.name().equals(KnownProcessor.BINDING.name()))) {
            added.add(KnownProcessor.BINDING);
        }
        List<ImportedFeature> mapping =
                usersOf(KnownProcessor.MAPSTRUCT, features, host.declares(KnownProcessor.MAPSTRUCT.library()));
        Map<String, String> options = mapStructOptions(mapping);

        for (ImportedFeature feature : features) {
            List<Library> others = new ArrayList<>(declaredBy(feature)
                    .filter(processor -> !KnownProcessor.isKnown(processor))
                    .toList());
            if (declaredBy(feature).findAny().isEmpty()) { // Its own compiler would have found these on the class path.
                FeatureLibraries share = libraries.of(feature);
                Set<String> resolved = Library.byKey(
                                feature.ownLoader() ? share.jars().keySet() : share.closure())
                        .keySet(); // Not the old name of a relocated one.
                share.dependencies().stream()
                        .filter(library -> resolved.contains(library.key()))
                        .filter(library -> !KnownProcessor.isKnown(library) && resolver.holdsProcessor(library))
                        .forEach(others::add);
            }
            Map<String, String> inForce = new HashMap<>(host.options());
            inForce.putAll(options);
            refuseMissing(feature, others);
            otherOptions(feature, inForce, mapping.contains(feature))
                    .ifPresent(description -> refusals.add(
                            feature.entry(),
                            EntryKey.REPOSITORY,
                            BuildRefusal.PROCESSOR_OPTIONS,
                            description,
                            OPTIONS_ADVICE + " " + ModuleBuild.OWN_BUILD_ADVICE));
        }
        return new Processors(added, options);
    }

    /** Sets up nothing, and names all that the host lacks. */
    public void reportMissing(List<ImportedFeature> features) throws IOException {

        for (ImportedFeature feature : features) {
            List<Library> needed = new ArrayList<>(declaredBy(feature)
                    .filter(processor -> !KnownProcessor.isKnown(processor))
                    .toList());
            for (KnownProcessor known : KnownProcessor.values()) {
                if (!known.isAmong(host.processors()) && known.isNamedInSourcesOf(feature)) {
                    needed.add(known.processor()
                            .withVersion(known.declaredBy(feature)
                                    .map(Library::version)
                                    .findFirst()
                                    .orElse("")));
                }
            }

            refuseMissing(feature, needed);
            otherOptions(feature, host.options(), false)
                    .ifPresent(description ->
                            log.warn(feature.entry().at(EntryKey.REPOSITORY, description + "\n" + OPTIONS_ADVICE)));
        }
    }

    private static List<ImportedFeature> usersOf(
            KnownProcessor known, List<ImportedFeature> features, boolean hostHasLibrary) throws IOException {
        List<ImportedFeature> users = new ArrayList<>();
        for (ImportedFeature feature : features) {
            if (known.declaredBy(feature).findAny().isPresent()
                    || (hostHasLibrary && known.isNamedInSourcesOf(feature))) {
                users.add(feature);
            }
        }
        return users;
    }

    /** A processor goes with the annotations that are on the class path. */
    private String versionOf(KnownProcessor known, List<ImportedFeature> users, Libraries libraries) {
        return host.versionOf(Library.of(known.library()))
                .or(() -> Stream.concat(
                                libraries.ofFeatures().stream()
                                        .filter(library -> library.name().equals(known.library())),
                                users.stream()
                                        .flatMap(user -> known.declaredBy(user)
                                                .map(library -> withManagedVersion(library, user))))
                        .map(Library::version)
                        .filter(version -> !version.isEmpty() && !version.contains("${"))
                        .findFirst())
                .orElseThrow(() -> users.get(0)
                        .entry()
                        .error(
                                EntryKey.DEPENDENCIES,
                                "nothing gives the version of " + known.processor() + ".\nAdd '" + known.library()
                                        + ":<version>' to its dependencies."));
    }

    /** One compilation has one set of options. A policy that only some ask for would fail the others' mappers. */
    private Map<String, String> mapStructOptions(List<ImportedFeature> users) {
        boolean hostMaps = KnownProcessor.MAPSTRUCT.isAmong(host.processors());
        Map<String, String> options = new TreeMap<>();
        users.forEach(user -> optionsOf(user).forEach((name, value) -> {
            boolean agreed = !hostMaps
                    && users.stream()
                            .allMatch(other -> value.equals(optionsOf(other).get(name)));
            if (name.startsWith("mapstruct.")
                    && !host.options().containsKey(name)
                    && (agreed || !name.endsWith("Policy"))
                    && options.putIfAbsent(name, value) == null
                    && hostMaps
                    && !name.matches(COSMETIC)) {
                refusals.add(
                        user.entry(),
                        EntryKey.REPOSITORY,
                        BuildRefusal.PROCESSOR_OPTIONS,
                        "its option -A" + name + "=" + value + " would also apply to the host's mappers.",
                        "Set it for the host's compiler to confirm that.");
            }
        }));
        return options;
    }

    private void refuseMissing(ImportedFeature feature, List<Library> processors) {
        List<Library> missing = processors.stream()
                .filter(processor -> !processor.name().matches(LINTERS))
                .filter(processor -> host.processors().stream()
                                .noneMatch(present -> present.name().equals(processor.name()))
                        && feature.entry().excludeDependencies().stream().noneMatch(processor::matches))
                .map(processor -> processor
                        .withVersion(host.versionOf(processor)
                                .orElse(withManagedVersion(processor, feature).version()))
                        .withExclusions(List.of()))
                .distinct()
                .toList();
        if (!missing.isEmpty()) {
            refusals.add(
                    feature.entry(),
                    EntryKey.REPOSITORY,
                    BuildRefusal.MISSING_PROCESSOR,
                    "its sources need the annotation processor "
                            + Names.abbreviate(
                                    missing.stream().map(Library::name).toList()) + ", which the host does not run.",
                    "If you trust it, add it to the host's " + tool.processors(missing)
                            + "\nOtherwise write 'own-build: true' to run its build, or 'own-build: false' to do without.");
        }
    }

    private static Optional<String> otherOptions(ImportedFeature feature, Map<String, String> inForce, boolean maps) {
        Map<String, String> own = optionsOf(feature);
        return Stream.concat(
                        own.keySet().stream(),
                        inForce.keySet().stream().filter(name -> maps && name.startsWith("mapstruct.")))
                .distinct()
                .filter(name -> !name.matches(COSMETIC) && !Objects.equals(own.get(name), inForce.get(name)))
                .map(name -> "\n  -A" + name + ": " + own.getOrDefault(name, "unset") + " in its build, "
                        + inForce.getOrDefault(name, "unset") + " in the host's")
                .reduce(String::concat)
                .map(lines -> "it is compiled with other processor options than alone:" + lines);
    }

    private static Library withManagedVersion(Library library, ImportedFeature feature) {
        return library.version().isEmpty()
                ? library.withVersion(Requests.managedBy(feature)
                        .getOrDefault(library.key(), library)
                        .version())
                : library;
    }

    static Stream<Library> declaredBy(ImportedFeature feature) {
        return feature.own().stream().flatMap(part -> part.build().compiling().processors().stream());
    }

    static Map<String, String> optionsOf(ImportedFeature feature) {
        Map<String, String> options = new TreeMap<>();
        feature.own().forEach(part -> part.build().compiling().options().forEach(options::putIfAbsent));
        return options;
    }
}
