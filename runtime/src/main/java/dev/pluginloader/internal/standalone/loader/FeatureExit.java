package dev.pluginloader.internal.standalone.loader;

import java.lang.StackWalker.Option;
import java.util.Set;

/** Thrown where a feature's own classes call {@code System.exit}, which must not return and must not end the process. */
public final class FeatureExit extends Error {

    private FeatureExit(int status) {
        super("The feature has called System.exit(" + status + ")");
    }

    public static void exit(int status) {
        StackWalker.getInstance(Set.of(Option.RETAIN_CLASS_REFERENCE, Option.SHOW_HIDDEN_FRAMES))
                .walk(frames -> frames.map(frame -> frame.getDeclaringClass().getClassLoader())
                        .filter(FeatureClassLoader.class::isInstance)
                        .findFirst())
                .ifPresent(caller -> ((FeatureClassLoader) caller).exitIsCalled(status));
        throw new FeatureExit(status);
    }

    /** Stands for {@code Runtime.exit} and {@code halt}. */
    public static void exit(Runtime runtime, int status) {
        exit(status);
    }
}
