package dev.pluginloader.internal.merged.export;

import dev.pluginloader.internal.contract.FeatureNames;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.context.FeatureContext;
import dev.pluginloader.internal.merged.definitions.DeclaredClasses;
import dev.pluginloader.internal.shared.errors.FeatureException;
import dev.pluginloader.internal.shared.visibility.ExportRules;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.AnnotatedGenericBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.context.annotation.AnnotationBeanNameGenerator;
import org.springframework.context.annotation.Bean;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.MethodMetadata;

/** Refuses an item of {@code hide} that names nothing, since the bean that was meant would serve everybody. */
public final class HideCheck {

    private HideCheck() {}

    public static void verify(FeatureContext feature, MergedHost host) {
        List<String> unmatched = new ArrayList<>(feature.feature().hide());
        if (unmatched.isEmpty()) {
            return;
        }
        Set<String> known = new HashSet<>();
        BiConsumer<String, @Nullable Class<?>> match = (name, declared) -> {
            Class<?> type = Objects.requireNonNullElse(declared, Object.class);
            known.addAll(List.of(name, type.getName()));
            unmatched.removeIf(item -> ExportRules.names(item, name, type));
        };
        feature.beanNames().forEach(name -> match.accept(name, feature.beans().getType(name, false)));
        if (!unmatched.isEmpty()) {
            declaredBeans(feature, host).forEach((name, className) -> {
                unmatched.removeIf(item -> item.replace('$', '.').equals(className.replace('$', '.')));
                match.accept(name, host.classNamed(className).orElse(null));
            });
        }
        if (!unmatched.isEmpty()) {
            throw new FeatureException(
                    "The hide of %s names no bean and no type of a bean: %s."
                            .formatted(feature.feature(), String.join(", ", unmatched)),
                    "Correct or remove it. "
                            + FeatureNames.suggestion(unmatched.get(0), known).orElse(""));
        }
    }

    /** Returns the class of each bean by its name, also of a bean that a condition or a profile keeps out. */
    private static Map<String, String> declaredBeans(FeatureContext feature, MergedHost host) {
        Map<String, String> beans = new HashMap<>();
        for (AnnotationMetadata type : DeclaredClasses.of(feature.contents(), host.metadata())) {
            if (feature.owns(type.getClassName())) {
                BeanDefinition component = new AnnotatedGenericBeanDefinition(type);
                beans.put(
                        AnnotationBeanNameGenerator.INSTANCE.generateBeanName(component, feature), type.getClassName());
                for (MethodMetadata method : type.getAnnotatedMethods(Bean.class.getName())) {
                    String[] names = method.getAnnotations().get(Bean.class).getStringArray("name");
                    beans.put(names.length > 0 ? names[0] : method.getMethodName(), method.getReturnTypeName());
                }
            }
        }
        return beans;
    }
}
