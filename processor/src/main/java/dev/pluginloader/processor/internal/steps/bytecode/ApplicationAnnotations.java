package dev.pluginloader.processor.internal.steps.bytecode;

import dev.pluginloader.internal.contract.ExcludedAutoConfigurations;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;

/**
 * Makes a plain configuration class of a compiled application class, as {@code ApplicationRewrite} does with a source.
 */
final class ApplicationAnnotations {

    private static final String APPLICATION = "Lorg/springframework/boot/autoconfigure/SpringBootApplication;";
    private static final String BOOT_CONFIGURATION = "Lorg/springframework/boot/SpringBootConfiguration;";
    private static final String ENABLE = "Lorg/springframework/boot/autoconfigure/EnableAutoConfiguration;";
    private static final String CONTEXT = "Lorg/springframework/context/annotation/";
    private static final String CONFIGURATION = CONTEXT + "Configuration;";
    private static final String SCAN = CONTEXT + "ComponentScan;";

    private static final Map<String, String> SCAN_ATTRIBUTES = Map.of(
            "scanBasePackages",
            "basePackages",
            "scanBasePackageClasses",
            "basePackageClasses",
            "nameGenerator",
            "nameGenerator");
    private static final Map<String, String> EXCLUSIONS = Map.of("exclude", "exclude", "excludeName", "excludeName");

    private final CompiledClass type;
    private final Map<String, AnnotationNode> annotations = new LinkedHashMap<>();

    ApplicationAnnotations(CompiledClass type) {
        this.type = type;
        Stream.ofNullable(type.node().visibleAnnotations)
                .flatMap(List::stream)
                .forEach(annotation -> annotations.put(annotation.desc, annotation));
    }

    boolean isApplication() {
        return annotations.containsKey(APPLICATION) || annotations.containsKey(BOOT_CONFIGURATION);
    }

    /** Returns whether the class has changed. A standalone feature keeps its auto-configuration. */
    boolean rewrite() {
        Map<String, AnnotationNode> result = new LinkedHashMap<>(annotations);
        result.keySet().removeAll(List.of(APPLICATION, BOOT_CONFIGURATION));
        for (AnnotationNode annotation : annotations.values()) {
            if (annotation.desc.equals(APPLICATION) || annotation.desc.equals(BOOT_CONFIGURATION)) {
                result.putIfAbsent(
                        CONFIGURATION,
                        derive(CONFIGURATION, annotation, Map.of("proxyBeanMethods", "proxyBeanMethods")));
            }
            if (annotation.desc.equals(APPLICATION)) {
                result.putIfAbsent(ENABLE, derive(ENABLE, annotation, EXCLUSIONS));
                if (!annotations.containsKey(CONTEXT + "ComponentScans;")) {
                    result.putIfAbsent(SCAN, scanOf(annotation)); // As in Spring, a scan of the class's own wins.
                }
            }
        }
        AnnotationNode enable = type.entry().standalone() ? null : result.remove(ENABLE);
        if (enable != null && enable.values != null) {
            String excluded = Type.getDescriptor(ExcludedAutoConfigurations.class);
            result.put(excluded, derive(excluded, enable, EXCLUSIONS));
        }
        type.node().visibleAnnotations = new ArrayList<>(result.values());
        return !result.equals(annotations);
    }

    private static AnnotationNode scanOf(AnnotationNode application) {
        AnnotationNode filter = new AnnotationNode(CONTEXT + "ComponentScan$Filter;");
        filter.visitEnum("type", CONTEXT + "FilterType;", "CUSTOM");
        filter.visit(
                "classes",
                List.of(
                        Type.getObjectType("org/springframework/boot/context/TypeExcludeFilter"),
                        Type.getObjectType("org/springframework/boot/autoconfigure/AutoConfigurationExcludeFilter")));
        AnnotationNode scan = derive(SCAN, application, SCAN_ATTRIBUTES);
        scan.visit("excludeFilters", List.of(filter));
        return scan;
    }

    /** An annotation with some attributes of another, under the names that the map gives them. */
    private static AnnotationNode derive(String descriptor, AnnotationNode from, Map<String, String> names) {
        AnnotationNode derived = new AnnotationNode(descriptor);
        for (int index = 0; from.values != null && index < from.values.size(); index += 2) {
            String name = names.get(String.valueOf(from.values.get(index)));
            if (name != null) {
                derived.visit(name, from.values.get(index + 1));
            }
        }
        return derived;
    }
}
