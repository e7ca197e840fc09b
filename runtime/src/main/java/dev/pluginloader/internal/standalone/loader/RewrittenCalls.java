package dev.pluginloader.internal.standalone.loader;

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

/** Rewrites the calls in a feature's classes that mean something else in a shared process, and that have no hook. */
final class RewrittenCalls extends ClassVisitor {

    private static final String CALLS = Type.getInternalName(FeatureCalls.class);
    private static final String LOADER = "Ljava/lang/ClassLoader;";
    private static final String STRING = "Ljava/lang/String;";
    private static final String PROVIDER = "Ljava/security/Provider;";
    private static final int METHOD_CONSTANT = 10;

    /** The calls that go to a method of {@link FeatureCalls} instead. */
    private static final Map<String, Handle> REPLACED = Map.of(
            "java/lang/System.exit", call("exit", "(I)V"),
            "java/lang/Runtime.exit", call("exit", "(Ljava/lang/Runtime;I)V"),
            "java/lang/Runtime.halt", call("exit", "(Ljava/lang/Runtime;I)V"),
            "java/lang/Boolean.getBoolean", call("getBoolean", "(" + STRING + ")Z"),
            "java/lang/Runtime.addShutdownHook", call("addShutdownHook", "(Ljava/lang/Runtime;Ljava/lang/Thread;)V"),
            "java/lang/management/ManagementFactory.getPlatformMBeanServer",
                    call("mbeans", "()Ljavax/management/MBeanServer;"),
            "java/security/Security.addProvider", call("addProvider", "(" + PROVIDER + ")I"),
            "java/security/Security.insertProviderAt", call("addProvider", "(" + PROVIDER + "I)I"),
            "java/security/Security.getProvider", call("getProvider", "(" + STRING + ")" + PROVIDER),
            "java/security/Security.removeProvider", call("removeProvider", "(" + STRING + ")V"));

    private static final Handle LOADER_TO_ASK = call("loaderToAsk", "(" + LOADER + ")" + LOADER);

    /** The calls whose last argument passes through one first, if it is of that type. */
    private static final Map<String, Handle> FILTERED = Map.of(
            "java/lang/System.load", call("nativeLibrary", "(Ljava/lang/String;)Ljava/lang/String;"),
            "org/springframework/aop/framework/ProxyFactory.getProxy",
                    call("loaderOfProxy", "(" + LOADER + ")" + LOADER),
            "org/springframework/util/ClassUtils.isPresent", LOADER_TO_ASK,
            "org/springframework/util/ClassUtils.forName", LOADER_TO_ASK,
            "org/springframework/util/ClassUtils.resolveClassName", LOADER_TO_ASK,
            "org/springframework/core/io/support/SpringFactoriesLoader.loadFactories", LOADER_TO_ASK,
            "org/springframework/core/io/support/SpringFactoriesLoader.loadFactoryNames", LOADER_TO_ASK);

    private RewrittenCalls(ClassVisitor next) {
        super(SpringAsmInfo.ASM_VERSION, next);
    }

    private static Handle call(String method, String type) {
        return new Handle(Opcodes.H_INVOKESTATIC, CALLS, method, type, false);
    }

    static byte[] in(byte[] classFile) {
        ClassReader reader = new ClassReader(classFile);
        if (!hasAny(reader)) {
            return classFile;
        }
        ClassWriter writer = new ClassWriter(0);
        reader.accept(new RewrittenCalls(writer), 0);
        return writer.toByteArray();
    }

    /** The constants tell, which spares most classes the reading of their code. */
    private static boolean hasAny(ClassReader reader) {
        char[] buffer = new char[reader.getMaxStringLength()];
        for (int index = 1; index < reader.getItemCount(); index++) {
            int item = reader.getItem(index);
            if (item > 0 && reader.readByte(item - 1) == METHOD_CONSTANT) {
                String call = reader.readClass(item, buffer) + "."
                        + reader.readUTF8(reader.getItem(reader.readUnsignedShort(item + 2)), buffer);
                if (REPLACED.containsKey(call) || FILTERED.containsKey(call) || findsAlgorithm(call)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Each of these methods takes a provider by its name, or the provider itself. */
    private static boolean findsAlgorithm(String call) {
        return call.endsWith(".getInstance") && call.matches("(java/security|javax/crypto|javax/net/ssl)/.*");
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        return new MethodVisitor(api, super.visitMethod(access, name, descriptor, signature, exceptions)) {

            @Override
            public void visitMethodInsn(int opcode, String owner, String method, String type, boolean ofInterface) {
                Handle filter = FILTERED.get(owner + "." + method);
                if (filter != null && type.contains(Type.getReturnType(filter.getDesc()) + ")")) {
                    super.visitMethodInsn(Opcodes.INVOKESTATIC, CALLS, filter.getName(), filter.getDesc(), false);
                }
                Handle instead = REPLACED.get(owner + "." + method);
                if (findsAlgorithm(owner + "." + method) && type.startsWith("(" + STRING + STRING + ")")) {
                    super.visitMethodInsn(
                            Opcodes.INVOKESTATIC, CALLS, "requireProvider", "(" + STRING + ")" + PROVIDER, false);
                    super.visitMethodInsn(opcode, owner, method, type.replace(STRING + ")", PROVIDER + ")"), false);
                } else if (instead == null) {
                    super.visitMethodInsn(opcode, owner, method, type, ofInterface);
                } else {
                    super.visitMethodInsn(Opcodes.INVOKESTATIC, CALLS, instead.getName(), instead.getDesc(), false);
                }
            }

            /** For {@code System::exit}. */
            @Override
            public void visitInvokeDynamicInsn(String method, String type, Handle bootstrap, Object... arguments) {
                Object[] replaced = Stream.of(arguments)
                        .map(each -> each instanceof Handle to
                                ? REPLACED.getOrDefault(to.getOwner() + "." + to.getName(), to)
                                : each)
                        .toArray();
                super.visitInvokeDynamicInsn(method, type, bootstrap, replaced);
            }
        };
    }
}
