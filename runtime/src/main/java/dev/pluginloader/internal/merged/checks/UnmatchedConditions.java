package dev.pluginloader.internal.merged.checks;

import dev.pluginloader.Feature;
import dev.pluginloader.internal.merged.context.FeatureContext;
import dev.pluginloader.internal.shared.status.FeatureState;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.boot.autoconfigure.condition.ConditionEvaluationReport;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Profile;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.MethodMetadata;
import org.springframework.core.type.classreading.MetadataReaderFactory;
import org.springframework.core.type.classreading.SimpleMetadataReaderFactory;
import org.springframework.util.function.ThrowingSupplier;

/** Finds the conditions that did not match. Boot reports only its own kind, so {@code @Profile} needs a look too. */
public final class UnmatchedConditions {

    private static final String REPORT = "autoConfigurationReport";

    private UnmatchedConditions() {}

    public static List<Feature.UnmatchedCondition> of(FeatureContext feature) {
        Map<String, String> messages = new TreeMap<>();
        Set<String> defined = feature.beanNames().stream()
                .map(feature::getBeanDefinition)
                .flatMap(definition -> definition instanceof AnnotatedBeanDefinition annotated
                        ? Stream.of(sourceOf(annotated))
                        : Stream.empty())
                .collect(Collectors.toSet());
        MetadataReaderFactory readers = new SimpleMetadataReaderFactory(feature.getClassLoader());
        for (String className : feature.contents().configurationClasses()) {
            AnnotationMetadata type = ThrowingSupplier.of(() -> readers.getMetadataReader(className))
                    .get()
                    .getAnnotationMetadata();
            if (!defined.contains(className)) {
                describe(type).ifPresent(message -> messages.put(className, message));
                continue;
            }
            for (MethodMetadata method : type.getAnnotatedMethods(Bean.class.getName())) {
                String source = className + "#" + method.getMethodName();
                describe(method)
                        .filter(message -> !defined.contains(source))
                        .ifPresent(message -> messages.put(source, message));
            }
        }
        if (feature.containsLocalBean(REPORT)
                && feature.beans().getSingleton(REPORT) instanceof ConditionEvaluationReport report) {
            report.getConditionAndOutcomesBySource()
                    .forEach((source, outcomes) -> outcomes.stream()
                            .map(ConditionEvaluationReport.ConditionAndOutcome::getOutcome)
                            .filter(outcome -> !outcome.isMatch() && !defined.contains(source))
                            .forEach(outcome -> messages.put(source, String.valueOf(outcome.getMessage()))));
        }
        return messages.entrySet().stream()
                .<Feature.UnmatchedCondition>map(entry -> new FeatureState.Unmatched(entry.getKey(), entry.getValue()))
                .toList();
    }

    private static String sourceOf(AnnotatedBeanDefinition definition) {
        MethodMetadata method = definition.getFactoryMethodMetadata();
        return definition.getMetadata().getClassName() + (method == null ? "" : "#" + method.getMethodName());
    }

    private static Optional<String> describe(AnnotatedTypeMetadata element) {
        return element.getAnnotations().stream(Conditional.class)
                .map(MergedAnnotation::getRoot)
                .map(annotation -> "@" + annotation.getType().getSimpleName()
                        + (annotation.getType() == Profile.class || annotation.getType() == Conditional.class
                                ? List.of(annotation.getStringArray("value"))
                                : ""))
                .reduce((first, second) -> first + " or " + second)
                .map(conditions -> conditions + " did not match");
    }
}
