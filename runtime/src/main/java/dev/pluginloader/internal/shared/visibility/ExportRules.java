package dev.pluginloader.internal.shared.visibility;

import dev.pluginloader.internal.contract.FeatureRules;
import dev.pluginloader.internal.plan.Catalog;
import dev.pluginloader.internal.plan.PlannedFeature;
import java.io.Serializable;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says by which types the beans of one feature can be injected outside it. */
public record ExportRules(PlannedFeature feature, Catalog catalog) {

    private static final Set<Class<?>> UNSPECIFIC_TYPES = Set.of(Object.class, Record.class, Serializable.class);

    public boolean owns(Class<?> type) {
        return feature.name().equals(catalog.ownerOf(type.getName()));
    }

    /** Returns whether a type is public, not internal and, where that applies, listed in {@code exports}. */
    public boolean isApi(Class<?> type) {
        for (Class<?> level = type; level != null; level = level.getEnclosingClass()) {
            if (!Modifier.isPublic(level.getModifiers())) {
                return false;
            }
        }
        return !UNSPECIFIC_TYPES.contains(type)
                && !FeatureRules.isInternal(type.getPackageName())
                && (feature.exports().isEmpty()
                        || !owns(type)
                        || feature.exports().stream().anyMatch(listed -> covers(listed, type)));
    }

    /** Returns the most specific type of a bean that is API, if it has one. */
    public Optional<Class<?>> apiOf(Class<?> beanType) {
        return isApi(beanType)
                ? Optional.of(beanType)
                : Stream.<Class<?>>concat(
                                Stream.ofNullable(beanType.getSuperclass()), Stream.of(beanType.getInterfaces()))
                        .flatMap(above -> apiOf(above).stream())
                        .findFirst();
    }

    public boolean hides(String beanName, Class<?> beanType) {
        return feature.hide().stream().anyMatch(item -> names(item, beanName, beanType));
    }

    /** Returns whether an item of {@code hide} means a bean. */
    public static boolean names(String item, String beanName, Class<?> beanType) {
        return item.equals(beanName)
                || anyTypeOf(beanType, type -> item.equals(type.getName()) || item.equals(dotted(type)));
    }

    /** Returns whether a class, or any class or interface above it, passes a test. */
    public static boolean anyTypeOf(@Nullable Class<?> type, Predicate<Class<?>> test) {
        return type != null
                && (test.test(type)
                        || anyTypeOf(type.getSuperclass(), test)
                        || Arrays.stream(type.getInterfaces()).anyMatch(implemented -> anyTypeOf(implemented, test)));
    }

    public static boolean covers(String packageOrType, Class<?> type) {
        return (dotted(type) + ".").startsWith(packageOrType.replace('$', '.') + ".");
    }

    private static String dotted(Class<?> type) {
        return type.getName().replace('$', '.');
    }
}
