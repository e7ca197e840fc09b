package dev.pluginloader.internal.plan;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.classreading.MetadataReader;
import org.springframework.core.type.filter.AnnotationTypeFilter;
import org.springframework.core.type.filter.TypeFilter;
import org.springframework.stereotype.Component;

/**
 * What a feature is made of, as the build recorded it or a scan found it. {@code docs/descriptor.md} describes each
 * part.
 */
public record Contents(
        List<String> beanClasses,
        Set<String> configurationClasses,
        List<String> applicationClasses,
        List<String> autoConfigurations,
        List<String> resources) {

    /** Finds the contents of a feature that has no descriptor. Conditions are left to the feature's own context. */
    static Contents scan(List<String> packages, ResourceLoader resources, Predicate<String> owned) {
        ClassPathScanningCandidateComponentProvider scanner = new ClassPathScanningCandidateComponentProvider(false) {
            private final TypeFilter component = new AnnotationTypeFilter(Component.class);

            @Override
            protected boolean isCandidateComponent(MetadataReader reader) throws IOException {
                return owned.test(reader.getClassMetadata().getClassName())
                        && !reader.getAnnotationMetadata().isAnnotated(AutoConfiguration.class.getName())
                        && component.match(reader, getMetadataReaderFactory());
            }
        };
        scanner.setResourceLoader(resources);
        Set<String> beans = new TreeSet<>();
        Set<String> applications = new TreeSet<>();
        for (String scanned : packages) {
            for (BeanDefinition found : scanner.findCandidateComponents(scanned)) {
                AnnotationMetadata metadata = ((AnnotatedBeanDefinition) found).getMetadata();
                beans.add(metadata.getClassName());
                if (metadata.isAnnotated(SpringBootConfiguration.class.getName())) {
                    applications.add(metadata.getClassName());
                }
            }
        }
        return new Contents(List.copyOf(beans), beans, List.copyOf(applications), List.of(), List.of());
    }
}
