package dev.pluginloader.processor.internal.steps.bytecode;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.steps.feature.FeatureModule;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** A class file of a feature, as a tree that the steps may change. */
public record CompiledClass(ImportEntry entry, Path file, ClassNode node) {

    static CompiledClass read(ImportEntry entry, Path file) throws IOException {
        ClassNode node = new ClassNode();
        try {
            new ClassReader(Files.readAllBytes(file)).accept(node, 0);
        } catch (IllegalArgumentException | IndexOutOfBoundsException ex) {
            throw new BuildException(
                    entry.at(
                            EntryKey.OWN_BUILD,
                            "its own build packaged " + file.getFileName() + ", which cannot be read as a class: " + ex
                                    + "\nFix the feature's build."),
                    ex);
        }
        return new CompiledClass(entry, file, node);
    }

    /** Reads a class of a library or of the JDK, with options of {@link ClassReader}. */
    public static ClassNode parse(InputStream file, int options) throws IOException {
        byte[] bytes = file.readAllBytes();
        bytes[7] = Opcodes.V17; // ASM refuses a version that is newer than itself, and could read the rest.
        ClassNode node = new ClassNode();
        new ClassReader(bytes).accept(node, options);
        return node;
    }

    /** The classes of a feature's own modules that the entry's {@code packages} takes. */
    static List<CompiledClass> allOf(ImportedFeature feature) throws IOException {
        List<CompiledClass> classes = new ArrayList<>();
        for (FeatureModule module : feature.own()) {
            for (Path file : module.takenClasses().values()) {
                classes.add(read(module.entry(), file));
            }
        }
        return classes;
    }

    /** The binary name. */
    String name() {
        return node.name.replace('/', '.');
    }

    Stream<MethodNode> mainMethods() {
        return node.methods.stream()
                .filter(method -> method.name.equals("main")
                        && (method.access & Opcodes.ACC_STATIC) != 0
                        && method.desc.matches("\\((\\[Ljava/lang/String;)?\\)V"));
    }

    byte[] toBytes() {
        ClassWriter writer = new ClassWriter(0);
        node.accept(writer);
        return writer.toByteArray();
    }
}
