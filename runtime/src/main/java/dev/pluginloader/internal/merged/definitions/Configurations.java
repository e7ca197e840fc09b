package dev.pluginloader.internal.merged.definitions;

import dev.pluginloader.internal.merged.beanfactory.FeatureBeanFactory;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.postprocessors.ImportMetadata;
import dev.pluginloader.internal.merged.properties.FeatureEnvironment;
import dev.pluginloader.internal.plan.Contents;
import dev.pluginloader.internal.shared.spring.ParserInternals;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.annotation.AnnotatedGenericBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinitionHolder;
import org.springframework.beans.factory.support.BeanDefinitionReaderUtils;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanNameGenerator;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.AnnotationBeanNameGenerator;
import org.springframework.context.annotation.AnnotationConfigUtils;
import org.springframework.context.annotation.AnnotationScopeMetadataResolver;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.ConfigurationClassPostProcessor;
import org.springframework.context.annotation.FullyQualifiedAnnotationBeanNameGenerator;
import org.springframework.context.annotation.ScannedGenericBeanDefinition;
import org.springframework.context.annotation.ScopeMetadata;
import org.springframework.context.annotation.ScopeMetadataResolver;
import org.springframework.context.annotation.ScopedProxyMode;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.MethodMetadata;
import org.springframework.core.type.classreading.MetadataReader;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.ThrowingSupplier;

/** Turns a feature's classes into bean definitions, with Spring's own parser for those that need one. */
public final class Configurations {

    private final GenericApplicationContext context;
    private final FeatureBeanFactory beans;
    private final FeatureEnvironment properties;
    private final Contents contents;
    private final MergedHost host;
    private final Set<String> applied = new HashSet<>();
    private final ScopeMetadataResolver scopes = new AnnotationScopeMetadataResolver();

    public Configurations(
            GenericApplicationContext context,
            FeatureBeanFactory beans,
            FeatureEnvironment properties,
            Contents contents,
            MergedHost host) {
        this.properties = properties;
        this.context = context;
        this.beans = beans;
        this.contents = contents;
        this.host = host;
    }

    public void defineBeans() {

        List<String> roots =
                contents.applicationClasses().isEmpty() ? contents.beanClasses() : contents.applicationClasses();
        Map<String, AnnotationMetadata> toParse = new HashMap<>();
        roots.stream()
                .filter(name -> contents.configurationClasses().contains(name)
                        || contents.applicationClasses().contains(name))
                .forEach(name -> toParse.put(name, host.read(name).getAnnotationMetadata()));
        Set<String> madeByMethods = toParse.values().stream()
                .flatMap(type -> type.getAnnotatedMethods(Bean.class.getName()).stream())
                .map(MethodMetadata::getReturnTypeName)
                .collect(Collectors.toSet());
        for (String className : roots) {
            AnnotationMetadata configuration = toParse.get(className);
            if (configuration != null) {
                registerIfConditionsMatch(configuration, AnnotationBeanNameGenerator.INSTANCE);
            } else {
                registerPlain(className, madeByMethods.contains(className));
            }
        }
        if (!toParse.isEmpty()) {
            // A scanned jar keeps its @SpringBootApplication, which must not bring in Boot a second time.
            properties.withProperty(EnableAutoConfiguration.ENABLED_OVERRIDE_PROPERTY, false, this::parse);
        }
    }

    /** Spring lets a bean method replace a component of its name and type, but only one that a scan has found. */
    private void registerPlain(String className, boolean replaceable) {
        AnnotatedBeanDefinition definition = replaceable
                ? new ScannedGenericBeanDefinition(host.read(className))
                : new AnnotatedGenericBeanDefinition(ClassUtils.resolveClassName(className, host.classLoader()));
        definition.setAttribute(ParserInternals.PARSED, "lite");
        register(definition, AnnotationBeanNameGenerator.INSTANCE);
        beans.registrars().refuseImportsOf(className);
    }

    public void applyAutoConfiguration(String className) {
        if (applied.add(className) && !context.containsBeanDefinition(className)) {
            registerIfConditionsMatch(
                    host.read(className).getAnnotationMetadata(), FullyQualifiedAnnotationBeanNameGenerator.INSTANCE);
            parse();
        }
    }

    /** An auto-configuration has had no turn if the host imports it too, or was not started by a {@code SpringApplication}. */
    public void defineRemainingBeans() {
        Class<?>[] withoutTurn = contents.autoConfigurations().stream()
                .filter(className -> !applied.contains(className))
                .map(className -> ClassUtils.resolveClassName(className, host.classLoader()))
                .toArray(Class<?>[]::new);
        for (Class<?> type : AutoConfigurations.getClasses(AutoConfigurations.of(withoutTurn))) {
            applyAutoConfiguration(type.getName());
        }
        if (FactoryPostProcessors.postProcessRegistry(beans)) {
            parse();
        }
    }

    /** Registers a class as a component scan would. */
    private void register(AnnotatedBeanDefinition definition, BeanNameGenerator names) {

        ScopeMetadata scope = scopes.resolveScopeMetadata(definition);
        definition.setScope(scope.getScopeName());
        AnnotationConfigUtils.processCommonDefinitionAnnotations(definition);
        BeanDefinitionHolder holder = new BeanDefinitionHolder(definition, names.generateBeanName(definition, beans));
        if (scope.getScopedProxyMode() != ScopedProxyMode.NO) {
            holder = ScopedProxyUtils.createScopedProxy(
                    holder, beans, scope.getScopedProxyMode() == ScopedProxyMode.TARGET_CLASS);
        }
        BeanDefinitionReaderUtils.registerBeanDefinition(holder, beans);
    }

    /** Spring's condition evaluator is not public, but its scanner asks it about each class. */
    private void registerIfConditionsMatch(AnnotationMetadata type, BeanNameGenerator names) {
        if (!type.isAnnotated(Conditional.class.getName()) || new Conditions().match(host.read(type.getClassName()))) {
            register(new AnnotatedGenericBeanDefinition(type), names);
        }
    }

    private void parse() {

        ConfigurationClassPostProcessor parser = new ConfigurationClassPostProcessor();
        parser.setEnvironment(context.getEnvironment());
        parser.setMetadataReaderFactory(host.metadata());
        parser.setResourceLoader(context);
        parser.setBeanClassLoader(host.classLoader());
        parser.setApplicationStartup(context.getApplicationStartup());
        beans.registrars().run(() -> parser.processConfigBeanDefinitions(beans));
        ImportMetadata.takeFromParser(beans);
        parser.enhanceConfigurationClasses(beans);
        beans.clearMetadataCache();
    }

    private final class Conditions extends ClassPathScanningCandidateComponentProvider {

        Conditions() {
            super(false, context.getEnvironment());
            setResourceLoader(context);
            addIncludeFilter((reader, factory) -> true);
        }

        @Override
        protected BeanDefinitionRegistry getRegistry() {
            return beans;
        }

        boolean match(MetadataReader reader) {
            return ThrowingSupplier.of(() -> isCandidateComponent(reader)).get();
        }
    }
}
