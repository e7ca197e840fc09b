package dev.pluginloader.internal.standalone.adapters;

import dev.pluginloader.internal.shared.classpath.ClassPathView;
import dev.pluginloader.internal.shared.spring.PrivateField;
import dev.pluginloader.internal.shared.spring.SpringInternals;
import dev.pluginloader.internal.standalone.loader.FeatureClassLoader;
import java.util.AbstractList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.function.ThrowingSupplier;

/**
 * Gives each feature its own accessors in Micrometer's static {@code ContextRegistry}. The registry keeps one accessor for
 * a key, so one feature's Spring Security would replace another's. It has no hook for that, so its lists are replaced.
 */
record ContextPropagation(ClassLoader host) implements SharedStateAdapter {

    static final String REGISTRY = "io.micrometer.context.ContextRegistry";

    @Override
    public void beforeMain(Run run) {
        Object registry = registry();
        accessorsOf(registry).forEach(accessors -> accessors.byFeature.put(run.loader(), new CopyOnWriteArrayList<>()));
        // Spring MVC needs Reactor's accessor if anybody has the library.
        SpringInternals.call(registry, "loadContextAccessors");
        if (ClassUtils.isPresent(REGISTRY, run.loader())) {
            SpringInternals.call(registry, "loadThreadLocalAccessors");
        }
    }

    @Override
    public void stopped(Run run) {
        accessorsOf(registry()).forEach(accessors -> accessors.byFeature.remove(run.loader()));
    }

    /** The registry loads the host's accessors when its class is initialized. */
    private Object registry() {
        Class<?> type = ClassUtils.resolveClassName(REGISTRY, ClassPathView.definingLoader(host));
        return ClassPathView.under(
                host, ThrowingSupplier.of(() -> type.getMethod("getInstance").invoke(null)));
    }

    private static List<Accessors> accessorsOf(Object registry) {
        return List.of(replace(registry, "contextAccessors"), replace(registry, "threadLocalAccessors"));
    }

    private static synchronized Accessors replace(Object registry, String field) {
        List<?> present = new PrivateField<List<?>>(field).require(registry);
        if (present instanceof Accessors replaced) {
            return replaced;
        }
        Accessors accessors = new Accessors(present);
        DirectFieldAccessor fields = new DirectFieldAccessor(registry);
        fields.setPropertyValue("readOnly" + StringUtils.capitalize(field), Collections.unmodifiableList(accessors));
        fields.setPropertyValue(field, accessors);
        return accessors;
    }

    /** The accessors of the feature for which the calling thread works, or else the host's. */
    private static final class Accessors extends AbstractList<Object> {

        private final Map<FeatureClassLoader, List<Object>> byFeature = new ConcurrentHashMap<>();
        private final List<Object> ofHost;

        Accessors(List<?> ofHost) {
            this.ofHost = new CopyOnWriteArrayList<>(ofHost);
        }

        private List<Object> current() {
            return FeatureClassLoader.ofCurrentThread()
                    .map(loader -> byFeature.getOrDefault(loader, new CopyOnWriteArrayList<>()))
                    .orElse(ofHost);
        }

        @Override
        public Object get(int index) {
            return current().get(index);
        }

        @Override
        public int size() {
            return current().size();
        }

        @Override
        public Iterator<Object> iterator() {
            return current().iterator();
        }

        @Override
        public void add(int index, Object accessor) {
            current().add(index, accessor);
        }

        @Override
        public boolean remove(Object accessor) {
            return current().remove(accessor);
        }

        @Override
        public boolean removeIf(Predicate<? super Object> filter) {
            return current().removeIf(filter);
        }
    }
}
