package dev.pluginloader.processor.internal.importing;

import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.buildtool.Resolver;
import dev.pluginloader.processor.internal.steps.buildfile.ModuleBuild;
import dev.pluginloader.processor.internal.steps.checkout.FetchedSources;
import dev.pluginloader.processor.internal.steps.config.Refusals;
import dev.pluginloader.processor.internal.steps.feature.FeatureModule;
import dev.pluginloader.processor.internal.steps.feature.FeatureRequests;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeatures;
import dev.pluginloader.processor.internal.steps.feature.ModuleBuilds;
import dev.pluginloader.processor.internal.steps.libraries.KnownProcessor;
import dev.pluginloader.processor.internal.steps.ownbuild.BuiltModule;
import dev.pluginloader.processor.internal.steps.ownbuild.OwnBuild;
import dev.pluginloader.processor.internal.steps.ownbuild.OwnTests;
import dev.pluginloader.processor.internal.steps.packaging.JarWriter;
import dev.pluginloader.processor.internal.steps.packaging.LentClasses;
import dev.pluginloader.processor.internal.support.disk.Digest;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.report.Problems;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs own builds in the order in which their build files name each other, and gives each the jars of those before it.
 * So a feature is compiled against the listed commit of another, which need not be published. One that is imported as
 * sources is compiled for the purpose.
 */
final class LinkedOwnBuilds {

    private final List<FetchedSources> checkouts;
    private final OwnBuild ownBuild;
    private final ModuleBuilds builds;
    private final Resolver resolver;

    /** The modules of each feature that has been built, and of those that it needs. */
    private final Map<FetchedSources, List<BuiltModule>> results = new HashMap<>();

    private final Map<FetchedSources, BuildException> failures = new HashMap<>();

    LinkedOwnBuilds(List<FetchedSources> all, OwnBuild ownBuild, ModuleBuilds builds, Resolver resolver) {
        this.checkouts = all;
        this.ownBuild = ownBuild;
        this.builds = builds;
        this.resolver = resolver;
    }

    List<BuiltModule> run(FetchedSources checkout) throws IOException {
        if (failures.containsKey(checkout)) {
            throw failures.get(checkout);
        }
        List<BuiltModule> earlier = results.putIfAbsent(checkout, List.of()); // In a circle, one build finds no jar.
        try {
            return earlier != null ? earlier : build(checkout);
        } catch (BuildException ex) {
            failures.put(checkout, ex);
            throw ex;
        }
    }

    /** Returns a copy of the checkout in which its generators have run. They may resolve its dependencies. */
    FetchedSources withGeneratedSources(FetchedSources checkout) throws IOException {
        List<String> lent = List.of();
        try {
            lent = lendTo(checkout).lines();
        } catch (BuildException ex) { // Such as a feature that compiles only with the host's processors.
            ownBuild.log().debug("The generators will report this if they need it: " + ex.getMessage());
        }
        return ownBuild.withGeneratedSources(checkout, lent);
    }

    /** What a build gets in place of its dependencies on features. */
    private record Lent(
            List<Library> declared, List<BuiltModule> modules, Map<String, Path> jars, List<Library> libraries) {

        List<String> lines() {
            return OwnTests.listOf(List.of(), libraries, jars);
        }
    }

    private Lent lendTo(FetchedSources checkout) throws IOException {
        List<ModuleBuild> written = checkouts.size() > 1 ? asWritten(checkout) : List.of();
        List<Library> declared = written.stream()
                .flatMap(module -> module.needs().libraries().stream())
                .toList();
        List<BuiltModule> given = new ArrayList<>();
        for (FetchedSources other : declared.isEmpty() ? List.<FetchedSources>of() : neededBy(written)) {
            given.addAll(other.equals(checkout) ? List.of() : run(other));
        }
        Map<String, Path> jars = jarsOf(given);
        return new Lent(
                declared,
                given,
                jars,
                librariesOf(given.stream().map(BuiltModule::build).toList(), jars.keySet()));
    }

    private List<BuiltModule> build(FetchedSources checkout) throws IOException {
        Lent lent = lendTo(checkout);
        Map<String, Path> jars = lent.jars();
        List<BuiltModule> given = new ArrayList<>(lent.modules());
        if (!checkout.entry().ownBuild()) {
            given.addAll(compile(checkout, lent));
            results.put(checkout, given);
            return given;
        }
        Map<Path, BuiltModule> modules = new LinkedHashMap<>(ownBuild.modulesOf(checkout, resolver, lent.lines()));
        // The build has reported what it was given as its own.
        Set<String> onlyLent = new HashSet<>(Library.byKey(lent.libraries()).keySet());
        onlyLent.removeAll(Library.byKey(lent.declared()).keySet());
        modules.replaceAll((folder, module) -> module.withLibraries(Stream.concat(
                        module.build().needs().libraries().stream()
                                .filter(library ->
                                        !jars.containsKey(library.moduleKey()) && !onlyLent.contains(library.key())),
                        lent.declared().stream().filter(library -> jars.containsKey(library.moduleKey())))
                .toList()));
        builds.addBuilt(checkout, modules);
        given.addAll(modules.values());
        results.put(checkout, given);
        return given;
    }

    private Set<FetchedSources> neededBy(List<ModuleBuild> modules) throws IOException {
        Map<String, List<FetchedSources>> byName = new HashMap<>();
        for (FetchedSources other : checkouts) {
            asWritten(other)
                    .forEach(module -> byName.computeIfAbsent(module.name(), name -> new ArrayList<>())
                            .add(other));
        }
        FeatureRequests requests = new FeatureRequests(Optional.of(resolver), ownBuild.log());
        return modules.stream()
                .map(ModuleBuild::needs)
                .flatMap(needs -> requests.reachedFrom(needs.libraries(), needs.managed(), byName.keySet()).stream())
                .flatMap(library -> byName.getOrDefault(library.moduleKey(), List.of()).stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Of the annotation processors, only Lombok changes what others can call. */
    private List<BuiltModule> compile(FetchedSources checkout, Lent lent) throws IOException {
        Map<String, Path> jars = lent.jars();
        FetchedSources complete =
                checkout.entry().generateSources() ? ownBuild.withGeneratedSources(checkout, lent.lines()) : checkout;
        Problems problems = new Problems();
        List<ImportedFeature> read =
                ImportedFeatures.of(List.of(complete), builds, true, new Refusals(List.of()), problems);
        problems.throwIfAny();
        ImportedFeature feature =
                read.stream().filter(ImportedFeature::isListed).findFirst().orElseThrow();
        List<ModuleBuild> modules =
                feature.parts().stream().map(FeatureModule::build).toList();
        List<Path> classPath = new ArrayList<>(jars.values());
        List<Path> lombok = new ArrayList<>();
        for (Library library : Stream.concat(librariesOf(modules, jars.keySet()).stream(), lent.libraries().stream())
                .toList()) {
            resolver.jar(library).ifPresent(classPath::add);
            if (KnownProcessor.LOMBOK.isAmong(List.of(library))) {
                resolver.jar(library).ifPresent(lombok::add);
            }
        }
        Path classes = new LentClasses(ownBuild.host().workFolder().resolve("lent"), ownBuild.settings())
                .of(feature, classPath, lombok);
        return modules.stream().map(module -> new BuiltModule(module, classes)).toList();
    }

    /** The jars that modules need, without those that features stand in for. */
    private List<Library> librariesOf(List<ModuleBuild> modules, Set<String> replaced) {
        return modules.stream()
                .map(ModuleBuild::needs)
                .flatMap(needs ->
                        resolver
                                .closure(
                                        Library.without(needs.libraries(), replaced),
                                        needs.managed().values())
                                .stream())
                .filter(library -> library.type().equals("jar"))
                .toList();
    }

    /** Returns nothing for build files that cannot be read without running them. */
    private List<ModuleBuild> asWritten(FetchedSources checkout) throws IOException {
        try {
            return builds.withSiblings(checkout);
        } catch (BuildException ex) {
            ownBuild.log().debug("Its own build will report this if it matters: " + ex.getMessage());
            return List.of();
        }
    }

    /** A jar's name changes with the folder of its files, and so with all that they were built from. */
    private Map<String, Path> jarsOf(List<BuiltModule> modules) throws IOException {
        Map<String, Path> jars = new TreeMap<>();
        for (BuiltModule module : modules) {
            SortedMap<String, Path> files = OutputFiles.byPath(module.files());
            if (!files.isEmpty()) {
                Path jar = Files.createDirectories(ownBuild.host().workFolder().resolve("lent"))
                        .resolve(new Digest().addValue(module.files()).hex() + ".jar");
                JarWriter.write(jar, files);
                jars.put(module.build().name(), jar);
            }
        }
        return jars;
    }
}
