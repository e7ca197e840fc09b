package dev.pluginloader.internal.shared.spring;

import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.core.env.PropertyResolver;

/** Finds out who is calling, where Spring does not pass that on. */
public final class CallStack {

    private CallStack() {}

    /** Returns whether the caller was itself called by the factory's method that gets or creates a bean. */
    public static boolean isCalledByGetBean() {
        return StackWalker.getInstance()
                .walk(frames -> frames.skip(2)
                        .limit(1)
                        .anyMatch(frame -> frame.getMethodName().equals("doGetBean")));
    }

    /** Returns whether this thread runs an application as the parent of another, which a builder does before it runs its own. */
    public static boolean isRunByChildBuilder() {
        return StackWalker.getInstance()
                        .walk(frames -> frames.map(StackWalker.StackFrame::getClassName)
                                .filter(SpringApplicationBuilder.class.getName()::equals)
                                .count())
                > 1;
    }

    /** Returns whether code of such a class is on the stack, between the caller and the call of a class further out. */
    public static boolean isRunning(Predicate<String> code, Class<?> within) {
        Predicate<String> own = name -> name.equals(CallStack.class.getName()) || name.equals(within.getName());
        return StackWalker.getInstance()
                .walk(frames -> frames.map(StackWalker.StackFrame::getClassName)
                        .dropWhile(own)
                        .takeWhile(own.negate())
                        .anyMatch(code));
    }

    /** Returns, while a property source is being asked, the class whose code has called the {@code Environment}. */
    public static Optional<Class<?>> callerOfEnvironment() {
        Predicate<Class<?>> onTheWay = type -> type.getClassLoader() == null
                || PropertyResolver.class.isAssignableFrom(type)
                || type.getName().startsWith("org.springframework.util.")
                || type.getName().startsWith("org.springframework.core.env.");
        return StackWalker.getInstance(
                        Set.of(StackWalker.Option.RETAIN_CLASS_REFERENCE, StackWalker.Option.SHOW_HIDDEN_FRAMES))
                .walk(frames -> frames.<Class<?>>map(StackWalker.StackFrame::getDeclaringClass)
                        .dropWhile(type -> !PropertyResolver.class.isAssignableFrom(type))
                        .dropWhile(onTheWay)
                        .findFirst());
    }
}
