package dev.pluginloader.gradle.internal;

import java.util.List;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.gradle.api.Action;
import org.gradle.api.Task;
import org.gradle.api.provider.ListProperty;
import org.jspecify.annotations.Nullable;

/** Has Boot put private libraries in its layers of dependencies. Its plugin's types may be in a class loader that ours cannot see. */
final class Layers {

    private static final String LIBRARIES = "META-INF/pluginloader/_lib/**/";

    private Layers() {}

    /** Leaves alone a host that has layers of its own. */
    static void addTo(Task bootJar) {
        Object layered = bootJar.property("layered");
        if (call(layered, "getLayerOrder") instanceof ListProperty<?> order
                && order.get().isEmpty()) {
            Object files = call(layered, "getApplication");
            into(files, "spring-boot-loader", "include", "org/springframework/boot/loader/**");
            into(files, "snapshot-dependencies", "include", LIBRARIES + "*-SNAPSHOT*.jar");
            into(files, "dependencies", "include", LIBRARIES + "*.jar");
            call(files, "intoLayer", "application");
            Object libraries = call(layered, "getDependencies");
            into(libraries, "application", "includeProjectDependencies");
            into(libraries, "snapshot-dependencies", "include", "*:*:*SNAPSHOT");
            call(libraries, "intoLayer", "dependencies");
            call(
                    order,
                    "addAll",
                    List.of("dependencies", "spring-boot-loader", "snapshot-dependencies", "application"));
        }
    }

    private static void into(Object content, String layer, String method, Object... arguments) {
        call(content, "intoLayer", layer, (Action<Object>) spec -> call(spec, method, arguments));
    }

    private static Object call(@Nullable Object target, String method, Object... arguments) {
        return InvokerHelper.invokeMethod(target, method, arguments);
    }
}
