package dev.pluginloader.processor.internal.steps.bytecode;

import dev.pluginloader.internal.contract.BuildRefusal;
import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.BuildTool;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.buildtool.Resolver;
import dev.pluginloader.processor.internal.steps.buildfile.ModuleBuild;
import dev.pluginloader.processor.internal.steps.bytecode.References.Reference;
import dev.pluginloader.processor.internal.steps.config.Refusals;
import dev.pluginloader.processor.internal.steps.feature.FeatureModule;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.steps.libraries.FeatureLibraries;
import dev.pluginloader.processor.internal.steps.libraries.Libraries;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.text.Names;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Does for a feature that its own build has compiled what javac does for imported sources: fails the build if it uses
 * a class or member that it will not find. Only what it does find on its own counts, since code may well name an
 * optional library.
 */
public record LinkageCheck(Resolver resolver, BuildTool tool, Refusals refusals) {

    /** A class file's major version is this much above its Java release. */
    private static final int RELEASE_OFFSET = 44;

    /** Refuses classes for a newer Java than the host's. */
    public static void checkRelease(ImportedFeature feature, int ofHost) throws IOException {
        for (FeatureModule module : feature.own()) {
            for (Map.Entry<String, Path> file : module.takenClasses().entrySet()) {
                try (DataInputStream header = new DataInputStream(Files.newInputStream(file.getValue()))) {
                    int own = (int) (header.readLong() & 0xFFFF) - RELEASE_OFFSET;
                    if (own > ofHost) {
                        throw feature.entry()
                                .error(
                                        EntryKey.OWN_BUILD,
                                        "its class " + file.getKey() + " is compiled for Java " + own
                                                + ", and the host for Java " + ofHost + ".\nBuild the host for Java "
                                                + own
                                                + ", or the feature for Java " + ofHost + ".");
                    }
                }
            }
        }
    }

    public void check(ImportedFeature feature, Libraries libraries) throws IOException {
        if (!feature.isCompiled()) {
            return;
        }
        Set<String> unchecked = new LinkedHashSet<>();
        check(feature, libraries, unchecked);
        unchecked.forEach(
                cause -> refusals.add(
                        feature.entry(),
                        EntryKey.OWN_BUILD,
                        BuildRefusal.UNCHECKED_CLASSES,
                        "its classes cannot be checked against the host's libraries: " + cause,
                        "Add the repository that has its libraries to the host's build, or give it the versions that it was compiled against."));
    }

    private void check(ImportedFeature feature, Libraries libraries, Set<String> unchecked) throws IOException {
        List<Library> alone = librariesAlone(feature, unchecked);
        FeatureLibraries share = libraries.of(feature);
        List<Collection<Library>> runsWith = feature.ownLoader()
                ? List.of(share.jars().keySet(), share.closure())
                : List.of(share.closure(), libraries.ofHost(), libraries.ofFeatures());
        Map<String, Library> inHost = Library.byKey(runsWith.stream()
                .flatMap(Collection::stream)
                .filter(library -> !library.scope().equals(Library.TEST))
                .toList());
        boolean unchanged = alone.stream()
                .allMatch(own -> inHost.containsKey(own.key())
                        && inHost.get(own.key()).version().equals(own.version()));
        if (unchanged
                && feature.parts().stream()
                        .allMatch(part -> part.entry().packages().isEmpty())) {
            return;
        }
        report(feature, problems(feature, alone, inHost, unchecked));
    }

    private List<Library> librariesAlone(ImportedFeature feature, Set<String> unchecked) {
        List<ModuleBuild.Needs> needs =
                feature.parts().stream().map(part -> part.build().needs()).toList();
        Map<String, Library> declared = Library.byKey(needs.stream()
                .flatMap(each -> each.libraries().stream())
                .filter(library -> !library.scope().equals(Library.SYSTEM)
                        && !library.version().isEmpty())
                .toList());
        Map<String, Library> managed = Library.byKey(
                needs.stream().flatMap(each -> each.managed().values().stream()).toList());
        try {
            return resolver.closure(
                    Library.without(declared.values(), feature.links().replaced()), managed.values());
        } catch (BuildException ex) {
            unchecked.add(ex.getMessage());
            return List.of();
        }
    }

    private Collection<String> problems(
            ImportedFeature feature, List<Library> alone, Map<String, Library> inHost, Set<String> unchecked)
            throws IOException {
        Map<String, Path> all = new HashMap<>();
        Map<String, Path> taken = new HashMap<>();
        for (FeatureModule part : feature.parts()) {
            part.classes().forEach(all::putIfAbsent);
            part.takenClasses().forEach(taken::putIfAbsent);
        }
        Map<Reference, String> problems = new LinkedHashMap<>();
        try (ClassPath before = new ClassPath(all);
                ClassPath after = new ClassPath(taken)) {
            Set<String> unknown = addJars(after, inHost.values(), unchecked);
            List<Library> comparable = new ArrayList<>();
            for (Library library : alone) {
                if (!unknown.contains(library.key())) {
                    comparable.add(library);
                } else if (!library.isMetBy(inHost.get(library.key()))) {
                    unchecked.add("in place of " + library + " it gets " + inHost.get(library.key())
                            + ", which has no jar yet.");
                }
            }
            addJars(before, comparable, unchecked);
            for (CompiledClass type : CompiledClass.allOf(feature)) {
                for (Reference reference : References.in(type.node())) {
                    // The members of a missing class need no lines of their own.
                    Reference owner = new Reference(reference.owner(), "", "");
                    Reference lost = after.resolve(owner).isEmpty() ? owner : reference;
                    Optional<ClassPath.Found> found =
                            after.resolve(lost).isEmpty() ? before.resolve(lost) : Optional.empty();
                    if (found.isPresent()) {
                        problems.putIfAbsent(
                                lost,
                                type.name() + " uses " + lost.describe() + ", which "
                                        + whereItWas(found.get(), inHost));
                    }
                }
                List<Reference> unimplementedAlone = before.unimplemented(type.node());
                for (Reference method : after.unimplemented(type.node())) {
                    Optional<Library> library = after.resolve(method).flatMap(ClassPath.Found::library);
                    if (library.isPresent() && !unimplementedAlone.contains(method)) {
                        Library own =
                                Library.byKey(alone).getOrDefault(library.get().key(), library.get());
                        problems.putIfAbsent(
                                method,
                                type.name() + " does not implement " + method.describe() + " of " + library.get()
                                        + "; it was compiled against " + own.version());
                    }
                }
            }
        }
        return problems.values();
    }

    /** Returns the keys of the libraries without a jar, such as the modules of the host's build. */
    private Set<String> addJars(ClassPath classPath, Collection<Library> libraries, Set<String> unchecked)
            throws IOException {
        Set<String> missing = new HashSet<>(Library.byKey(libraries).keySet());
        for (Library library : libraries) {
            try {
                Optional<Path> jar = resolver.jar(library);
                if (jar.isPresent()) {
                    classPath.add(library, jar.get());
                    missing.remove(library.key());
                }
            } catch (BuildException ex) {
                unchecked.add(ex.getMessage());
            }
        }
        return missing;
    }

    private static String whereItWas(ClassPath.Found found, Map<String, Library> inHost) {
        return found.library()
                .map(own -> own + " has. "
                        + (inHost.containsKey(own.key())
                                ? "In the host it gets " + inHost.get(own.key()).version()
                                : "In the host it does not get that library"))
                .orElse("packages filters out");
    }

    private void report(ImportedFeature feature, Collection<String> problems) {
        if (!problems.isEmpty()) {
            throw feature.entry()
                    .error(
                            EntryKey.OWN_BUILD,
                            "its classes would fail to link in the host:\n  " + Names.abbreviate(problems, "\n  ")
                                    + "\nDeclare the feature's version in the host's "
                                    + tool.buildFile()
                                    + ", use a ref of the feature that matches the host, or change the entry's packages or exclude-dependencies.");
        }
    }
}
