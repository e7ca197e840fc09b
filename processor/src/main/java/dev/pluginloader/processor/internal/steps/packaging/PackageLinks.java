package dev.pluginloader.processor.internal.steps.packaging;

import dev.pluginloader.processor.internal.steps.bytecode.CodeReader;
import dev.pluginloader.processor.internal.steps.bytecode.CompiledClass;
import dev.pluginloader.processor.internal.steps.bytecode.References;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/**
 * The packages that the classes of one package use.
 *
 * @param linked the packages of the types in their code and signatures
 * @param probed the names that they may ask their own class loader for
 */
record PackageLinks(Set<String> linked, Set<String> probed) {

    static Set<String> packagesIn(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return classesIn(zip).stream()
                    .map(entry -> packageOf(entry.getName()))
                    .collect(Collectors.toSet());
        }
    }

    /** Returns, for each package of the jar, the packages that it uses. */
    static Map<String, PackageLinks> linksIn(Path jar) throws IOException {
        Map<String, PackageLinks> links = new HashMap<>();
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : classesIn(zip)) {
                try (InputStream in = zip.getInputStream(entry)) {
                    links.computeIfAbsent(
                                    packageOf(entry.getName()),
                                    name -> new PackageLinks(new HashSet<>(), new HashSet<>()))
                            .add(CompiledClass.parse(in, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES));
                }
            }
        }
        return links;
    }

    private static List<? extends ZipEntry> classesIn(ZipFile zip) {
        return zip.stream()
                .filter(entry -> entry.getName().endsWith(".class")
                        && entry.getName().contains("/")
                        && !entry.getName().startsWith("META-INF/"))
                .toList();
    }

    private void add(ClassNode type) {
        Set<References.Reference> references = References.in(type);
        references.forEach(reference -> linked.add(packageOf(reference.owner())));
        if (references.stream().anyMatch(PackageLinks::asksOwnLoader)
                && !type.name.startsWith("org/thymeleaf/util/")) { // This lists what templates must not use.
            CodeReader.constantsIn(type)
                    .filter(name -> !packageOf(name)
                            .endsWith(".aspectj")) // Spring names these as beans, for the factory to load.
                    .forEach(probed::add);
        }
    }

    private static boolean asksOwnLoader(References.Reference reference) {
        return reference.name().equals("getClassLoader")
                || (reference.owner().equals("java/lang/Class")
                        && reference.name().equals("forName"));
    }

    /** Takes a class's name or path. */
    static String packageOf(String type) {
        String name = (type.endsWith(".class") ? type.substring(0, type.lastIndexOf('.')) : type).replace('/', '.');
        return name.substring(0, Math.max(0, name.lastIndexOf('.')));
    }
}
