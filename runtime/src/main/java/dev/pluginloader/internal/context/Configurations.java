package dev.pluginloader.internal.context;

import dev.pluginloader.internal.plan.Contents;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.annotation.AnnotatedGenericBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinitionHolder;
import org.springframework.beans.factory.support.BeanDefinitionReaderUtils;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanNameGenerator;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.AnnotationBeanNameGenerator;
import org.springframework.context.annotation.AnnotationConfigUtils;
import org.springframework.context.annotation.AnnotationScopeMetadataResolver;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.ConfigurationClassPostProcessor;
import org.springframework.context.annotation.FullyQualifiedAnnotationBeanNameGenerator;
import org.springframework.context.annotation.ScannedGenericBeanDefinition;
import org.springframework.context.annotation.ScopeMetadata;
import org.springframework.context.annotation.ScopeMetadataResolver;
import org.springframework.context.annotation.ScopedProxyMode;
import org.springframework.core.Conventions;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.type.classreading.MetadataReader;
import org.springframework.util.ClassUtils;

/** Turns a feature's classes into bean definitions, with Spring's own parser for those that need one. */
final class Configurations {

    /** How Spring's parser marks a definition that it has dealt with. */
    private static final String PARSED =
            Conventions.getQualifiedAttributeName(ConfigurationClassPostProcessor.class, "configurationClass");

    private final FeatureContext context;
    private final Host host;
    private final ScopeMetadataResolver scopes = new AnnotationScopeMetadataResolver();

    Configurations(FeatureContext context, Host host) {
        this.context = context;
        this.host = host;
    }

    void defineBeans() {
        Contents contents = context.contents();
        List<String> roots =
                contents.applicationClasses().isEmpty() ? contents.beanClasses() : contents.applicationClasses();
        boolean needsParser = false;
        for (String className : roots) {
            if (contents.configurationClasses().contains(className)
                    || contents.applicationClasses().contains(className)) {
                register(new ScannedGenericBeanDefinition(read(className)), AnnotationBeanNameGenerator.INSTANCE);
                needsParser = true;
            } else {
                AnnotatedBeanDefinition plain =
                        new AnnotatedGenericBeanDefinition(ClassUtils.resolveClassName(className, host.classLoader()));
                plain.setAttribute(PARSED, "lite");
                register(plain, AnnotationBeanNameGenerator.INSTANCE);
            }
        }
        if (needsParser) {
            withoutAutoConfiguration(this::parse);
        }
        importInOrder(autoConfigurations().aheadOfHost());
    }

    /** One that went ahead of the host's and did not match gets a second chance, for it may also be after one. */
    void defineAutoConfiguredBeans() {
        importInOrder(autoConfigurations().all());
        if (FactoryPostProcessors.postProcessRegistry(context.beans())) {
            parse();
        }
    }

    private AutoConfigurationOrder autoConfigurations() {
        return new AutoConfigurationOrder(context.contents().autoConfigurations().stream()
                .map(className -> read(className).getAnnotationMetadata())
                .toList());
    }

    private void importInOrder(List<String> classNames) {
        for (String className : classNames) {
            if (!context.containsBeanDefinition(className)) {
                register(
                        new ScannedGenericBeanDefinition(read(className)),
                        FullyQualifiedAnnotationBeanNameGenerator.INSTANCE);
                parse();
            }
        }
    }

    /** A scanned jar keeps its {@code @SpringBootApplication}, which must not bring in Boot a second time. */
    private void withoutAutoConfiguration(Runnable parsing) {
        MutablePropertySources sources = context.getEnvironment().getPropertySources();
        String name = EnableAutoConfiguration.ENABLED_OVERRIDE_PROPERTY;
        sources.addFirst(new MapPropertySource(name, Map.of(name, false)));
        try {
            parsing.run();
        } finally {
            sources.remove(name);
        }
    }

    /** Registers a class as a component scan would. */
    private void register(AnnotatedBeanDefinition definition, BeanNameGenerator names) {
        if (!definition.hasAttribute(PARSED) && !conditionsMatch(definition)) {
            return;
        }
        ScopeMetadata scope = scopes.resolveScopeMetadata(definition);
        definition.setScope(scope.getScopeName());
        AnnotationConfigUtils.processCommonDefinitionAnnotations(definition);
        BeanDefinitionHolder holder =
                new BeanDefinitionHolder(definition, names.generateBeanName(definition, context.beans()));
        if (scope.getScopedProxyMode() != ScopedProxyMode.NO) {
            holder = ScopedProxyUtils.createScopedProxy(
                    holder, context.beans(), scope.getScopedProxyMode() == ScopedProxyMode.TARGET_CLASS);
        }
        BeanDefinitionReaderUtils.registerBeanDefinition(holder, context.beans());
    }

    /** Spring's condition evaluator is not public, but its scanner asks it about each class. */
    private boolean conditionsMatch(AnnotatedBeanDefinition definition) {
        return !definition.getMetadata().isAnnotated(Conditional.class.getName())
                || new Conditions().match(read(definition.getMetadata().getClassName()));
    }

    private void parse() {
        FeatureBeanFactory beans = context.beans();
        Set<String> before = Set.of(beans.getBeanDefinitionNames());
        ConfigurationClassPostProcessor parser = new ConfigurationClassPostProcessor();
        parser.setEnvironment(context.getEnvironment());
        parser.setMetadataReaderFactory(host.metadata());
        parser.setResourceLoader(context);
        parser.setBeanClassLoader(host.classLoader());
        parser.setApplicationStartup(context.getApplicationStartup());
        beans.define(() -> parser.processConfigBeanDefinitions(beans));
        ImportMetadata.takeFromParser(
                beans,
                Arrays.stream(beans.getBeanDefinitionNames())
                        .filter(name -> !before.contains(name))
                        .toList());
        parser.enhanceConfigurationClasses(beans);
        beans.clearMetadataCache();
    }

    private MetadataReader read(String className) {
        try {
            return host.metadata().getMetadataReader(className);
        } catch (IOException ex) {
            throw new UncheckedIOException("Cannot read class " + className, ex);
        }
    }

    private final class Conditions extends ClassPathScanningCandidateComponentProvider {

        Conditions() {
            super(false, context.getEnvironment());
            setResourceLoader(context);
            addIncludeFilter((reader, factory) -> true);
        }

        @Override
        protected BeanDefinitionRegistry getRegistry() {
            return context.beans();
        }

        boolean match(MetadataReader reader) {
            try {
                return isCandidateComponent(reader);
            } catch (IOException ex) {
                throw new UncheckedIOException(ex);
            }
        }
    }
}
