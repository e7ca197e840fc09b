package dev.pluginloader.internal.shared.spring;

import java.lang.reflect.Method;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.context.annotation.ConfigurationClassPostProcessor;
import org.springframework.core.Conventions;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** What Spring's parser of configuration classes, and Boot's use of it, leave under names that they do not promise. */
public final class ParserInternals {

    private static final String IMPORT_REGISTRY = ConfigurationClassPostProcessor.class.getName() + ".importRegistry";

    /** How Spring's parser marks a definition that it has dealt with. */
    public static final String PARSED =
            Conventions.getQualifiedAttributeName(ConfigurationClassPostProcessor.class, "configurationClass");

    /** Boot's registrar of JPA repositories, which is not public, by its auto-configuration, in Boot 4 and in Boot 3. */
    private static final Map<String, String> JPA_REGISTRARS = Map.of(
            "org.springframework.boot.data.jpa.autoconfigure.DataJpaRepositoriesAutoConfiguration",
            "org.springframework.boot.data.jpa.autoconfigure.DataJpaRepositoriesRegistrar",
            "org.springframework.boot.autoconfigure.data.jpa.JpaRepositoriesAutoConfiguration",
            "org.springframework.boot.autoconfigure.data.jpa.JpaRepositoriesRegistrar");

    private ParserInternals() {}

    /** Refuses a Spring whose parser has left other names in a factory that it has filled. */
    public static void verifySupported(DefaultListableBeanFactory parsed) {
        if (!parsed.containsSingleton(IMPORT_REGISTRY)
                || Stream.of(parsed.getBeanDefinitionNames())
                        .noneMatch(name -> parsed.getBeanDefinition(name).hasAttribute(PARSED))) {
            throw SpringInternals.unsupported("no longer keeps " + IMPORT_REGISTRY + " and " + PARSED, null);
        }
    }

    /** Takes from a factory what its parser has recorded: for the name of a class, the class that imported it. */
    public static Function<String, Optional<AnnotationMetadata>> takeImporters(DefaultListableBeanFactory beans) {
        Object registry = beans.getSingleton(IMPORT_REGISTRY);
        if (registry == null) {
            return className -> Optional.empty();
        }
        beans.destroySingleton(IMPORT_REGISTRY);
        Method lookUp = SpringInternals.methodOf(registry, "getImportingClassFor", "");
        return className ->
                Optional.ofNullable((AnnotationMetadata) ReflectionUtils.invokeMethod(lookUp, registry, className));
    }

    /** Returns the class by which Boot finds JPA repositories, or nothing where Boot does not look for them. */
    public static Optional<Class<?>> jpaRepositoriesRegistrar(ClassLoader loader) {
        for (Map.Entry<String, String> known : JPA_REGISTRARS.entrySet()) {
            if (ClassUtils.isPresent(known.getKey(), loader)) {
                if (!ClassUtils.isPresent(known.getValue(), loader)) {
                    throw SpringInternals.unsupported("has no class " + known.getValue(), null);
                }
                return Optional.of(ClassUtils.resolveClassName(known.getValue(), loader));
            }
        }
        return Optional.empty();
    }
}
