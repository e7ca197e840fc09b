package dev.pluginloader.processor.internal.steps.ownbuild;

import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.buildtool.Resolver;
import dev.pluginloader.processor.internal.steps.buildfile.ModuleBuild;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import dev.pluginloader.processor.internal.support.text.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a build tool says of the modules that it has built. {@code OwnBuildReporter} writes it as JSON for Maven, and
 * {@code report.gradle} for Gradle.
 */
record BuildReport(List<Reported> modules) {

    static final String FILE = "report.json";

    /**
     * One module. Folders are relative to the root of the project.
     *
     * @param name its {@code group:artifact}
     * @param children the modules that an aggregator lists, relative to its own folder
     * @param archives the jars or wars whose content belongs to the module
     * @param siblings the modules that it needs, by their folders
     * @param resolved the jars that the tool has resolved. Only Gradle reports these, and manages all of its graph
     */
    private record Reported(
            String folder,
            String name,
            List<String> children,
            List<Path> archives,
            String mainClass,
            List<String> repositories,
            Map<String, Library> siblings,
            List<Library> libraries,
            List<Library> managed,
            List<Library> resolved) {}

    static BuildReport read(Path folder) throws IOException {
        return Json.read(Files.readString(folder.resolve(FILE)), BuildReport.class);
    }

    /** Gives each module a folder below the given one. */
    void unpackArchives(Path files, ImportEntry entry) throws IOException {
        for (Reported module : modules) {
            for (Path archive : module.archives) {
                Archives.unpack(archive, filesOf(module, files), entry);
            }
        }
    }

    /** The folders that {@link #unpackArchives} has filled, by the names of their modules. */
    Map<String, Path> filesByName(Path files) {
        return modules.stream()
                .filter(module -> Files.exists(filesOf(module, files)))
                .collect(Collectors.toMap(Reported::name, module -> filesOf(module, files), (first, other) -> first));
    }

    /** The modules by their folders below the given root. */
    Map<Path, BuiltModule> byFolder(Path root, Path files, Resolver resolver, BuildLog log) {
        Map<Path, BuiltModule> built = new LinkedHashMap<>();
        for (Reported module : modules) {
            Path folder = root.resolve(module.folder).normalize();
            List<Path> children = module.children.stream()
                    .map(child -> folder.resolve(child).normalize())
                    .toList();
            Map<Path, Library> siblings = new LinkedHashMap<>();
            module.siblings.forEach(
                    (path, sibling) -> siblings.put(root.resolve(path).normalize(), sibling));
            ModuleBuild build = new ModuleBuild(
                    folder,
                    module.name,
                    ModuleBuild.Layout.standard(folder, StandardCharsets.UTF_8, children),
                    new ModuleBuild.Needs(
                            module.resolved.isEmpty() ? module.libraries : asResolved(module, resolver, log),
                            Library.byKey(module.managed),
                            siblings,
                            List.of(),
                            List.of(),
                            module.repositories,
                            ModuleBuild.Conflicts.NEAREST),
                    new ModuleBuild.Compiling(0, List.of(), Map.of(), List.of(), module.mainClass),
                    List.of());
            built.put(folder, new BuiltModule(build, filesOf(module, files)));
        }
        return built;
    }

    /**
     * Returns dependencies for which the host's tool finds exactly the jars that Gradle has resolved, although it knows
     * neither the rules of that build nor, if it is Maven, Gradle's module metadata. They stay transitive, since a
     * library that the host raises may need others than before.
     */
    private static List<Library> asResolved(Reported module, Resolver resolver, BuildLog log) {
        List<Library> found;
        try {
            found = resolver.closure(
                    module.libraries, Library.byKey(module.managed).values());
        } catch (BuildException ex) {
            log.debug("The step that settles the libraries will report this if it still matters: " + ex.getMessage());
            return module.libraries;
        }
        Set<String> known = module.managed.stream().map(Library::name).collect(Collectors.toSet());
        List<String> surplus = found.stream()
                .map(Library::name)
                .filter(name -> !known.contains(name))
                .toList();
        Set<String> present = Library.byKey(found).keySet();
        return Stream.concat(
                        module.libraries.stream().map(library -> library.excluding(surplus)),
                        module.resolved.stream()
                                .filter(jar -> !present.contains(jar.key()))
                                .map(Library::asLeaf))
                .toList();
    }

    private Path filesOf(Reported module, Path files) {
        return files.resolve(String.valueOf(modules.indexOf(module)));
    }
}
