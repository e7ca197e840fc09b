package dev.pluginloader.processor.internal.steps.bytecode;

import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.steps.sources.CallsAndLiterals;
import dev.pluginloader.processor.internal.steps.sources.JavaSource;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.text.Names;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Presents the classes of a feature by the source files that they were compiled from, so that the later steps treat
 * them as they treat imported sources.
 */
public record CompiledSources(HostModule host) {

    public List<JavaSource> read(ImportedFeature feature) throws IOException {
        Map<String, CompiledClass> byName = new TreeMap<>();
        CompiledClass.allOf(feature).forEach(type -> byName.putIfAbsent(type.name(), type));
        Map<String, List<CompiledClass>> bySource = new TreeMap<>();
        for (CompiledClass type : byName.values()) {
            CompiledClass outermost = byName.getOrDefault(topLevelName(type), type);
            String folder = outermost.node().name.replaceFirst("[^/]*$", "");
            String file =
                    Objects.requireNonNullElse(outermost.node().sourceFile, Names.simple(outermost.name()) + ".class");
            bySource.computeIfAbsent(folder + file, path -> new ArrayList<>()).add(type);
        }
        Set<String> calledMains = calledMains(byName.values());
        List<JavaSource> sources = new ArrayList<>();
        for (Map.Entry<String, List<CompiledClass>> source : bySource.entrySet()) {
            sources.add(source(source.getKey(), source.getValue(), calledMains, feature.ownLoader()));
        }
        return sources;
    }

    private JavaSource source(String path, List<CompiledClass> classes, Set<String> calledMains, boolean ownLoader)
            throws IOException {
        CallsAndLiterals code = CodeReader.read(classes);
        List<String> applications = new ArrayList<>();
        Map<String, Path> files = new TreeMap<>();
        for (CompiledClass type : classes) {
            ApplicationAnnotations annotations = new ApplicationAnnotations(type);
            if (annotations.isApplication()) {
                applications.add(type.name().replace('$', '.'));
            }
            // A class that does not join the host's stays as it is.
            boolean changed = !ownLoader && annotations.rewrite();
            changed |= !ownLoader && !calledMains.contains(type.node().name) && hideMainMethods(type);
            files.put(type.node().name + ".class", changed ? written(type) : type.file());
        }
        List<String> types = classes.stream()
                .map(CompiledSources::topLevelName)
                .filter(name -> !name.endsWith("package-info"))
                .distinct()
                .toList();
        List<String> withMain = classes.stream()
                .filter(type -> type.mainMethods().findAny().isPresent())
                .map(CompiledClass::name)
                .toList();
        CompiledClass first = classes.get(0);
        return new JavaSource(
                first.entry(),
                path,
                Names.qualifier(first.name()),
                "",
                types,
                applications,
                code,
                new JavaSource.Classes(files, withMain));
    }

    /**
     * Boot's plugins look for the host's public main method among all of its classes. A Kotlin host has none in its
     * application class, so they would not know which of two to take.
     */
    private static boolean hideMainMethods(CompiledClass type) {
        List<MethodNode> mains = type.mainMethods().toList();
        mains.forEach(main ->
                main.access = (main.access & ~(Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)) | Opcodes.ACC_PRIVATE);
        return !mains.isEmpty();
    }

    /** The classes whose main method another class calls. */
    private static Set<String> calledMains(Collection<CompiledClass> classes) {
        return classes.stream()
                .flatMap(type -> type.node().methods.stream()
                        .flatMap(method -> Stream.of(method.instructions.toArray()))
                        .flatMap(instruction -> instruction instanceof MethodInsnNode call
                                        && call.name.equals("main")
                                        && !call.owner.equals(type.node().name)
                                ? Stream.of(call.owner)
                                : Stream.empty()))
                .collect(Collectors.toSet());
    }

    private Path written(CompiledClass type) throws IOException {
        Path file = OutputFiles.inside(
                host.workFolder().resolve("adapted").resolve(type.entry().name()), type.node().name + ".class");
        OutputFiles.update(file, type.toBytes());
        return file;
    }

    private static String topLevelName(CompiledClass type) {
        return type.name().replaceFirst("(?<=[^.$])\\$[^.]*$", "");
    }
}
