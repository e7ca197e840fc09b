package dev.pluginloader.processor.internal.importing;

import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.buildtool.Resolver;
import dev.pluginloader.processor.internal.steps.buildfile.ModuleBuild;
import dev.pluginloader.processor.internal.steps.checkout.FetchedSources;
import dev.pluginloader.processor.internal.steps.feature.ModuleBuilds;
import dev.pluginloader.processor.internal.steps.ownbuild.BuiltModule;
import dev.pluginloader.processor.internal.steps.ownbuild.OwnBuild;
import dev.pluginloader.processor.internal.steps.ownbuild.OwnTests;
import dev.pluginloader.processor.internal.steps.packaging.JarWriter;
import dev.pluginloader.processor.internal.support.disk.Digest;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Runs own builds in the order in which their build files name each other, and gives each the jars of those before it.
 * So a feature is compiled against the listed commit of another, which need not be published.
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
        this.checkouts =
                all.stream().filter(checkout -> checkout.entry().ownBuild()).toList();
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

    private List<BuiltModule> build(FetchedSources checkout) throws IOException {
        List<Library> declared = (checkouts.size() > 1 ? asWritten(checkout) : List.<ModuleBuild>of())
                .stream().flatMap(module -> module.needs().libraries().stream()).toList();
        Set<String> asked = Library.byKey(declared).keySet();
        List<BuiltModule> given = new ArrayList<>();
        for (FetchedSources other : asked.isEmpty() ? List.<FetchedSources>of() : checkouts) {
            if (asWritten(other).stream().anyMatch(module -> asked.contains(module.name()))) {
                given.addAll(run(other));
            }
        }
        Map<String, Path> jars = jarsOf(given);
        List<Library> libraries = new ArrayList<>();
        for (BuiltModule module : given) {
            ModuleBuild.Needs needs = module.build().needs();
            libraries.addAll(resolver.closure(
                    Library.without(needs.libraries(), jars.keySet()),
                    needs.managed().values()));
        }
        libraries.removeIf(library -> !library.type().equals("jar"));
        Map<Path, BuiltModule> modules = new LinkedHashMap<>(
                ownBuild.modulesOf(checkout, resolver, OwnTests.listOf(List.of(), libraries, jars)));
        // The build has reported what it was given as its own.
        Set<String> lent = Library.byKey(libraries).keySet();
        modules.replaceAll((folder, module) -> module.withLibraries(Stream.concat(
                        module.build().needs().libraries().stream()
                                .filter(library -> !jars.containsKey(library.key())
                                        && (asked.contains(library.key()) || !lent.contains(library.key()))),
                        declared.stream().filter(library -> jars.containsKey(library.key())))
                .toList()));
        builds.addBuilt(checkout, modules);
        given.addAll(modules.values());
        results.put(checkout, given);
        return given;
    }

    /** The entry's module and its siblings, as far as their build files can be read without running them. */
    private List<ModuleBuild> asWritten(FetchedSources checkout) throws IOException {
        List<ModuleBuild> modules = new ArrayList<>();
        List<Path> folders = new ArrayList<>(List.of(checkout.module()));
        try {
            for (int next = 0; next < folders.size(); next++) {
                modules.add(builds.of(folders.get(next), checkout.top()));
                modules.get(next).needs().siblings().keySet().stream()
                        .filter(folder -> folder.startsWith(checkout.top()) && !folders.contains(folder))
                        .forEach(folders::add);
            }
        } catch (BuildException ex) {
            ownBuild.log().debug("Its own build will report this if it matters: " + ex.getMessage());
        }
        return modules;
    }

    /** A jar's name changes with the folder of its files, and so with all that they were built from. */
    private Map<String, Path> jarsOf(List<BuiltModule> modules) throws IOException {
        Map<String, Path> jars = new TreeMap<>();
        for (BuiltModule module : modules) {
            SortedMap<String, Path> files = new TreeMap<>();
            OutputFiles.walk(module.files())
                    .forEach(file -> files.put(OutputFiles.relative(module.files(), file), file));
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
