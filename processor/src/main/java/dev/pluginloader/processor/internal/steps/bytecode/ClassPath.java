package dev.pluginloader.processor.internal.steps.bytecode;

import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.steps.bytecode.References.Reference;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Resolves references as the JVM would, among the JDK, a feature's classes and some libraries. No class is loaded. */
final class ClassPath implements Closeable {

    private final Map<String, Path> classes;
    private final Map<Library, ZipFile> jars = new LinkedHashMap<>();
    private final Map<String, Optional<Found>> known = new HashMap<>();

    /** A class, with its library unless it is the JDK's or the feature's. */
    record Found(ClassNode node, Optional<Library> library) {}

    /** The class files are given by their binary names. */
    ClassPath(Map<String, Path> classes) {
        this.classes = classes;
    }

    void add(Library library, Path jar) throws IOException {
        if (jar.toString().endsWith(".jar") && !jars.containsKey(library)) {
            jars.put(library, new ZipFile(jar.toFile()));
        }
    }

    /** The class that declares what a reference means. */
    Optional<Found> resolve(Reference reference) {
        if (reference.name().isEmpty()) {
            return find(reference.owner());
        }
        return withSupertypes(reference.owner())
                .limit(reference.name().equals("<init>") ? 1 : Long.MAX_VALUE)
                .filter(type -> declares(type, reference))
                .findFirst();
    }

    /** The abstract methods that a concrete class inherits and has no code for. */
    List<Reference> unimplemented(ClassNode type) {
        if ((type.access & Opcodes.ACC_ABSTRACT) != 0) {
            return List.of();
        }
        Map<String, Reference> open = new TreeMap<>();
        Set<String> implemented = new HashSet<>();
        for (Found supertype : withSupertypes(type.name).toList()) {
            for (MethodNode method : supertype.node.methods) {
                if ((method.access & Opcodes.ACC_ABSTRACT) != 0) {
                    open.put(method.name + method.desc, new Reference(supertype.node.name, method.name, method.desc));
                } else {
                    implemented.add(method.name + method.desc);
                }
            }
        }
        open.keySet().removeAll(implemented);
        return List.copyOf(open.values());
    }

    private static boolean declares(Found type, Reference member) {
        int hidden = type.library.isPresent() ? Opcodes.ACC_PRIVATE : 0;
        return type.node.methods.stream()
                        .anyMatch(method -> (method.access & hidden) == 0
                                && method.name.equals(member.name())
                                && method.desc.equals(member.descriptor()))
                || type.node.fields.stream()
                        .anyMatch(field -> (field.access & hidden) == 0
                                && field.name.equals(member.name())
                                && field.desc.equals(member.descriptor()));
    }

    private Stream<Found> withSupertypes(String name) {
        Set<String> seen = new HashSet<>(Set.of(name));
        List<Found> types = new ArrayList<>(find(name).stream().toList());
        for (int next = 0; next < types.size(); next++) {
            ClassNode type = types.get(next).node;
            Stream.concat(Stream.ofNullable(type.superName), type.interfaces.stream())
                    .filter(seen::add)
                    .forEach(supertype -> find(supertype).ifPresent(types::add));
        }
        return types.stream();
    }

    private Optional<Found> find(String name) {
        return known.computeIfAbsent(name, key -> {
            try {
                return search(name);
            } catch (IOException ex) {
                throw BuildException.of(ex);
            }
        });
    }

    private Optional<Found> search(String name) throws IOException {
        Path own = classes.get(name.replace('/', '.'));
        InputStream plain = own != null
                ? Files.newInputStream(own)
                : ClassLoader.getPlatformClassLoader().getResourceAsStream(name + ".class");
        if (plain != null) {
            return Optional.of(new Found(declarations(plain), Optional.empty()));
        }
        for (Map.Entry<Library, ZipFile> jar : jars.entrySet()) {
            ZipEntry file = jar.getValue().getEntry(name + ".class");
            if (file != null) {
                return Optional.of(
                        new Found(declarations(jar.getValue().getInputStream(file)), Optional.of(jar.getKey())));
            }
        }
        return Optional.empty();
    }

    private static ClassNode declarations(InputStream file) throws IOException {
        try (file) {
            return CompiledClass.parse(file, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
        }
    }

    @Override
    public void close() throws IOException {
        for (ZipFile jar : jars.values()) {
            jar.close();
        }
    }
}
