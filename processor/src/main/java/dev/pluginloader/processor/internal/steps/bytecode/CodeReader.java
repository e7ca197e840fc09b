package dev.pluginloader.processor.internal.steps.bytecode;

import dev.pluginloader.processor.internal.steps.sources.CallsAndLiterals;
import dev.pluginloader.processor.internal.support.text.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds the calls and string literals in the classes of one source file. */
public final class CodeReader {

    private CodeReader() {}

    static CallsAndLiterals read(List<CompiledClass> classes) {
        List<CallsAndLiterals.Call> calls = new ArrayList<>();
        Set<String> literals = new HashSet<>();
        boolean annotated = false;
        for (CompiledClass compiled : classes) {
            ClassNode type = compiled.node();
            type.methods.forEach(method -> calls.addAll(callsIn(method)));
            constantsIn(type).forEach(literals::add);
            annotationsIn(type).flatMap(CodeReader::textsIn).forEach(literals::add);
            annotated |= type.visibleAnnotations != null || type.invisibleAnnotations != null;
        }
        return new CallsAndLiterals(calls, literals, annotated);
    }

    /** The texts in the fields and the code of a class. */
    public static Stream<String> constantsIn(ClassNode type) {
        return Stream.concat(
                        type.fields.stream().flatMap(field -> Stream.ofNullable(field.value)),
                        type.methods.stream()
                                .flatMap(method -> Stream.of(method.instructions.toArray()))
                                .flatMap(CodeReader::operandsOf))
                .flatMap(CodeReader::textsIn);
    }

    private static Stream<Object> operandsOf(AbstractInsnNode instruction) {
        if (instruction instanceof LdcInsnNode load) {
            return Stream.of(load.cst);
        }
        return instruction instanceof InvokeDynamicInsnNode dynamic ? Stream.of(dynamic.bsmArgs) : Stream.empty();
    }

    private static Stream<List<AnnotationNode>> annotationsIn(ClassNode type) {
        Stream<List<AnnotationNode>> ofMethods = type.methods.stream()
                .flatMap(method -> Stream.concat(
                        Stream.ofNullable(method.visibleAnnotations),
                        Stream.ofNullable(method.visibleParameterAnnotations)
                                .flatMap(Stream::of)
                                .filter(Objects::nonNull)));
        return Stream.of(
                        Stream.ofNullable(type.visibleAnnotations),
                        type.fields.stream().flatMap(field -> Stream.ofNullable(field.visibleAnnotations)),
                        ofMethods)
                .flatMap(Function.identity());
    }

    /** A concatenation has its literals in one constant, with a control character for each operand. */
    private static Stream<String> textsIn(Object value) {
        if (value instanceof AnnotationNode annotation
                && annotation.values != null
                && !annotation.desc.equals("Lkotlin/Metadata;")) {
            return IntStream.range(0, annotation.values.size() / 2)
                    .boxed()
                    .flatMap(pair -> textsIn(annotation.values.get(2 * pair + 1)));
        }
        if (value instanceof List<?> items) {
            return items.stream().flatMap(CodeReader::textsIn);
        }
        return value instanceof String text ? Stream.of(text.split("[\u0001\u0002]", -1)) : Stream.empty();
    }

    /** The operands of a comparison are not known, so each call on its line counts as one. */
    private static List<CallsAndLiterals.Call> callsIn(MethodNode method) {
        List<CallsAndLiterals.Call> calls = new ArrayList<>();
        Set<Long> comparing = new HashSet<>();
        long line = 0;
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof LineNumberNode number) {
                line = number.line;
            } else if (instruction instanceof MethodInsnNode call) {
                calls.add(call(call.owner, call.name, line));
            }
            for (Object operand : operandsOf(instruction).toList()) {
                if (operand instanceof Handle reference) {
                    calls.add(call(reference.getOwner(), reference.getName(), line));
                }
            }
            if (compares(instruction)) {
                comparing.add(line);
            }
        }
        calls.replaceAll(call -> new CallsAndLiterals.Call(
                call.receiver(), call.method(), call.line(), comparing.contains(call.line())));
        return calls;
    }

    private static boolean compares(AbstractInsnNode instruction) {
        return instruction.getOpcode() == Opcodes.IF_ACMPEQ
                || instruction.getOpcode() == Opcodes.IF_ACMPNE
                || (instruction instanceof MethodInsnNode call
                        && Set.of("equals", "areEqual").contains(call.name));
    }

    private static CallsAndLiterals.Call call(String owner, String name, long line) {
        // A source reaches the one Runtime by this method.
        String receiver = owner.equals("java/lang/Runtime") ? "getRuntime" : Names.simple(owner.replace('/', '.'));
        return new CallsAndLiterals.Call(receiver, name.equals("<init>") ? CallsAndLiterals.NEW : name, line, false);
    }
}
