package dev.pluginloader.internal.standalone.loader;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.Handle;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;

/**
 * Rewrites two calls for which there is no hook. {@code System.exit} goes to {@link FeatureExit}. {@code
 * ProxyFactory.getProxy(null)}, as Spring Data JPA calls it, gets the thread's class loader: Spring AOP would take its
 * own, which is the host's and cannot see a feature's interfaces.
 */
final class RewrittenCalls extends ClassVisitor {

    private static final String FACTORY = "org/springframework/aop/framework/ProxyFactory";
    private static final String EXIT = Type.getInternalName(FeatureExit.class);
    private static final Map<String, String> EXITS = Map.of(
            "java/lang/System.exit", "(I)V",
            "java/lang/Runtime.exit", "(Ljava/lang/Runtime;I)V",
            "java/lang/Runtime.halt", "(Ljava/lang/Runtime;I)V");

    private RewrittenCalls(ClassVisitor next) {
        super(SpringAsmInfo.ASM_VERSION, next);
    }

    static byte[] in(byte[] classFile) {
        String constants = new String(classFile, StandardCharsets.ISO_8859_1);
        if (Stream.of(FACTORY, "exit", "halt").noneMatch(constants::contains)) {
            return classFile;
        }
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        new ClassReader(classFile).accept(new RewrittenCalls(writer), 0);
        return writer.toByteArray();
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        return new MethodVisitor(api, super.visitMethod(access, name, descriptor, signature, exceptions)) {
            @Override
            public void visitMethodInsn(int opcode, String owner, String method, String type, boolean ofInterface) {
                String exit = EXITS.get(owner + "." + method);
                if (exit != null) {
                    super.visitMethodInsn(Opcodes.INVOKESTATIC, EXIT, "exit", exit, false);
                    return;
                }
                if (owner.equals(FACTORY)
                        && method.equals("getProxy")
                        && type.startsWith("(Ljava/lang/ClassLoader;)")) {
                    super.visitMethodInsn(
                            Opcodes.INVOKESTATIC,
                            "org/springframework/util/ClassUtils",
                            "getDefaultClassLoader",
                            "()Ljava/lang/ClassLoader;",
                            false);
                    super.visitMethodInsn(
                            Opcodes.INVOKESTATIC,
                            "java/util/Objects",
                            "requireNonNullElse",
                            "(Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;",
                            false);
                    super.visitTypeInsn(Opcodes.CHECKCAST, "java/lang/ClassLoader");
                }
                super.visitMethodInsn(opcode, owner, method, type, ofInterface);
            }

            /** For {@code System::exit}. */
            @Override
            public void visitInvokeDynamicInsn(String method, String type, Handle bootstrap, Object... arguments) {
                super.visitInvokeDynamicInsn(
                        method,
                        type,
                        bootstrap,
                        Stream.of(arguments).map(RewrittenCalls::withoutExit).toArray());
            }
        };
    }

    private static Object withoutExit(Object constant) {
        String exit = constant instanceof Handle target ? EXITS.get(target.getOwner() + "." + target.getName()) : null;
        return exit == null ? constant : new Handle(Opcodes.H_INVOKESTATIC, EXIT, "exit", exit, false);
    }
}
