package dev.pluginloader.processor.internal.steps.packaging;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.internal.contract.PrivatePaths;
import dev.pluginloader.internal.contract.SharedStack;
import dev.pluginloader.processor.internal.buildtool.HostCompiler;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.steps.libraries.FeatureLibraries;
import dev.pluginloader.processor.internal.steps.libraries.ProcessorPath;
import dev.pluginloader.processor.internal.steps.resources.FeatureResources;
import dev.pluginloader.processor.internal.steps.sources.JavaSource;
import dev.pluginloader.processor.internal.steps.sources.SourceFiles;
import dev.pluginloader.processor.internal.support.disk.Digest;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.disk.WrittenFilesList;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Makes the class path of a feature that has its own class loader: a jar for each module, then its private libraries.
 * Inside jars, its classes are out of sight of the host's scans, and of plugins that look for the host's main class.
 */
public final class FeaturePackager {

    private final Path hostModule;
    private final Path workFolder;
    private final Javac javac;
    private final BuildLog log;
    private final RedefinedPackages redefined = new RedefinedPackages();

    /**
     * What a feature's class loader defines.
     *
     * @param jars by their paths among the host's classes, in the order of the class path
     * @param redefinedPackages the packages that it takes from the jars of the shared stack
     */
    public record Packaged(Map<String, Path> jars, List<String> redefinedPackages) {}

    /** What a feature is made of. */
    public record Input(
            ImportedFeature feature,
            List<JavaSource> sources,
            FeatureResources resources,
            FeatureLibraries libraries,
            ProcessorPath processors) {}

    public FeaturePackager(HostModule host, HostCompiler compiler, Settings settings, BuildLog log) {
        this.hostModule = host.module();
        this.workFolder = host.workFolder().resolve("standalone");
        this.javac = new Javac(compiler, settings.buildTimeoutSeconds());
        this.log = log;
    }

    /** Compiles and packs the feature, unless an earlier build has done so from the same input. */
    public Packaged pack(Input input) throws IOException {
        ImportedFeature feature = input.feature();
        Path folder = workFolder.resolve(feature.name());
        Map<String, Path> jars = new LinkedHashMap<>();
        List<Path> modules = new ArrayList<>();
        for (int index = 0; index < feature.parts().size(); index++) {
            String name = feature.name() + (index == 0 ? "" : "-module-" + index) + ".jar";
            modules.add(folder.resolve(name));
            jars.put(PrivatePaths.folderOf(feature.name()) + PrivatePaths.MODULE_JARS + name, folder.resolve(name));
        }
        List<Path> shared = new ArrayList<>();
        for (Map.Entry<Library, Path> jar : input.libraries().jars().entrySet()) {
            if (SharedStack.contains(jar.getKey().name())) {
                shared.add(jar.getValue());
            } else if (input.libraries().privateLibraries().contains(jar.getKey())) {
                String path = jar.getKey().group() + "/" + jar.getKey().fileName();
                jars.put(PrivatePaths.ROOT + PrivatePaths.LIBRARY_JARS + path, jar.getValue());
            }
        }
        List<JavaSource> uncompiled =
                input.sources().stream().filter(source -> !source.isCompiled()).toList();
        SortedMap<Path, byte[]> sources = SourceFiles.of(feature, uncompiled, folder.resolve("sources"));
        WrittenFilesList result = new WrittenFilesList(folder.resolve("result.lst"));
        String fingerprint = fingerprint(input, sources);
        List<String> earlier = result.read();
        if (earlier.indexOf(fingerprint) == 0 && modules.stream().allMatch(Files::exists)) {
            return new Packaged(jars, earlier.subList(1, earlier.size()));
        }
        OutputFiles.deleteTree(folder);
        Path classes = Files.createDirectories(folder.resolve("classes"));
        for (int index = modules.size() - 1; index >= 0; index--) {
            SortedMap<String, Path> files = input.resources().ofModule(index);
            feature.parts()
                    .get(index)
                    .takenClasses()
                    .forEach((name, file) -> files.put(name.replace('.', '/') + ".class", file));
            if (index == 0 && !uncompiled.isEmpty()) { // The others may be class files that the sources need.
                compile(input, sources, folder, classes, modules.subList(1, modules.size()));
                files.putAll(OutputFiles.byPath(classes));
            }
            JarWriter.write(modules.get(index), files);
        }
        OutputFiles.deleteTree(classes);
        List<String> packages = redefined.of(shared, jars.values());
        result.write(Stream.concat(Stream.of(fingerprint), packages.stream()).toList());
        return new Packaged(jars, packages);
    }

    /** Deletes what earlier builds have made for other features than these. */
    public void keepOnly(Collection<String> features) throws IOException {
        for (Path folder : OutputFiles.list(workFolder)) {
            if (!features.contains(String.valueOf(folder.getFileName()))) {
                OutputFiles.deleteTree(folder);
            }
        }
    }

    private String fingerprint(Input input, SortedMap<Path, byte[]> sources) throws IOException {
        Digest digest = new Digest()
                .add(javac.identity())
                .add(input.feature().classesVersion())
                .add(SharedStack.definition())
                .add(new TreeMap<>(input.processors().options()).toString());
        sources.forEach((file, content) -> digest.add(file.toString()).add(content));
        for (Map.Entry<String, Path> resource : input.resources().own().entrySet()) {
            digest.add(resource.getKey()).add(resource.getValue());
        }
        for (Collection<Path> path :
                List.of(input.libraries().jars().values(), input.processors().jars())) {
            for (Path jar : path) {
                digest.add(jar.toString()).add(OutputFiles.stamp(jar));
            }
        }
        return digest.hex();
    }

    private void compile(Input input, SortedMap<Path, byte[]> sources, Path folder, Path classes, List<Path> modules)
            throws IOException {
        log.progress("Compiling feature " + input.feature().name());
        Path root = folder.resolve("sources");
        List<String> arguments = new ArrayList<>(List.of("-g", "-parameters", "-nowarn", "-encoding", "UTF-8"));
        arguments.addAll(List.of("-sourcepath", root.toString()));
        arguments.addAll(List.of(
                "-s", Files.createDirectories(folder.resolve("generated")).toString()));
        List<Path> classPath = Stream.concat(modules.stream(), input.libraries().jars().values().stream())
                .toList();
        arguments.addAll(Javac.paths(classes, classPath, input.processors().jars()));
        input.processors().options().forEach((name, value) -> arguments.add("-A" + name + "=" + value));
        for (Map.Entry<Path, byte[]> source : sources.entrySet()) {
            OutputFiles.update(source.getKey(), source.getValue());
            if (source.getKey().toString().endsWith(".java")) {
                arguments.add(source.getKey().toString());
            }
        }
        Optional<String> errors = javac.run(arguments, folder);
        if (errors.isPresent()) {
            String output = errors.get();
            for (JavaSource source : input.sources()) {
                output = output.replace(source.in(root).toString(), source.origin(hostModule));
            }
            String shown = Javac.beginningOf(output);

            throw input.feature()
                    .entry()
                    .error(
                            EntryKey.REPOSITORY,
                            "it does not compile:\n" + shown
                                    + "\nIt is compiled against the host's versions of Spring and the rest of the shared stack. If it compiles on its own, use a ref of the feature that matches the host.");
        }
    }
}
