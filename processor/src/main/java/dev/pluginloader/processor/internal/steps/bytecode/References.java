package dev.pluginloader.processor.internal.steps.bytecode;

import dev.pluginloader.processor.internal.support.text.Names;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.ClassNode;

/** Collects the classes and members that a class file names. ASM offers each of them to a remapper. */
public final class References extends Remapper {

    private final Set<Reference> found = new LinkedHashSet<>();

    /**
     * A class, or with a name and a descriptor, one of its members.
     *
     * @param owner the internal name of the class
     */
    public record Reference(String owner, String name, String descriptor) {

        /** As a Java programmer would write it. */
        String describe() {
            String type = owner.replace('/', '.');
            if (name.isEmpty()) {
                return "the class " + type;
            }
            if (!descriptor.startsWith("(")) {
                return "the field " + Type.getType(descriptor).getClassName() + " " + type + "." + name;
            }
            String parameters = Stream.of(Type.getArgumentTypes(descriptor))
                    .map(parameter -> Names.simple(parameter.getClassName()))
                    .collect(Collectors.joining(", ", "(", ")"));
            return name.equals("<init>")
                    ? "the constructor " + type + parameters
                    : "the method "
                            + Names.simple(Type.getReturnType(descriptor).getClassName()) + " " + type + "." + name
                            + parameters;
        }
    }

    private References() {
        super(Opcodes.ASM9);
    }

    public static Set<Reference> in(ClassNode type) {
        References references = new References();
        type.accept(new ClassRemapper(new ClassNode(), references));
        return references.found;
    }

    @Override
    public String map(String type) {
        found.add(new Reference(type, "", ""));
        return type;
    }

    @Override
    public String mapMethodName(String owner, String name, String descriptor) {
        found.add(new Reference(owner, name, descriptor));
        return name;
    }

    @Override
    public String mapFieldName(String owner, String name, String descriptor) {
        return mapMethodName(owner, name, descriptor);
    }
}
