package dev.pluginloader.internal.standalone.adapters;

import dev.pluginloader.internal.shared.classpath.ClassPathView;
import dev.pluginloader.internal.shared.spring.SpringInternals;
import java.beans.Introspector;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.ResourceBundle;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.CachedIntrospectionResults;
import org.springframework.core.convert.support.GenericConversionService;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.util.ConcurrentLruCache;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.ThrowingSupplier;

/**
 * Empties the static caches of the shared stack at a stop. They would keep the feature's classes until the heap runs
 * low, and few have a method for that. {@code StaticCaches.txt} lists their classes, of all supported versions.
 */
record StaticCaches(ClassLoader host) implements SharedStateAdapter {

    private static final Map<String, String> CLEARED_BY =
            Map.of("TypeFactory", "clearCache", "DefaultPersistenceProviderResolver", "clearCachedProviders");

    /** This class keeps an exception, and with it the classes that were on the stack at its first use. */
    @Override
    public void beforeMain(Run run) {
        clearCachesOf("org.springframework.cglib.core.ClassNameReader");
    }

    @Override
    public void stopped(Run run) {
        Resource list = new ClassPathResource("StaticCaches.txt", StaticCaches.class);
        String names = ThrowingSupplier.of(() -> list.getContentAsString(StandardCharsets.UTF_8))
                .get();
        ClassPathView.under(host, () -> {
            names.lines().forEach(this::clearCachesOf);
            return names;
        });
        CachedIntrospectionResults.clearClassLoader(host);
        Introspector.flushCaches();
        ResourceBundle.clearCache(run.loader());
    }

    private void clearCachesOf(String name) {
        try {
            clearFields(Class.forName(name, true, host), null);
        } catch (ClassNotFoundException | LinkageError ex) {
            LogFactory.getLog(StaticCaches.class).trace("Nobody can have used " + name, ex);
        }
    }

    /** Takes the static fields where there is no owner. */
    private static void clearFields(Class<?> type, @Nullable Object owner) {
        for (Field field : type.getDeclaredFields()) {
            if (Modifier.isStatic(field.getModifiers()) == (owner == null) && field.trySetAccessible()) {
                clear(ReflectionUtils.getField(field, owner));
            }
        }
    }

    private static void clear(@Nullable Object value) {
        if (value instanceof ConcurrentReferenceHashMap<?, ?> cache) {
            cache.clear();
        } else if (value instanceof ConcurrentLruCache<?, ?> cache) {
            cache.clear();
        } else if (value instanceof GenericConversionService shared) {
            clearFields(GenericConversionService.class, shared);
        } else if (value != null && SpringInternals.isA(value, "SpringObjenesis")) {
            clearFields(value.getClass(), value);
        } else if (value != null) {
            Optional.ofNullable(CLEARED_BY.get(value.getClass().getSimpleName()))
                    .ifPresent(method -> SpringInternals.call(value, method));
        }
    }
}
