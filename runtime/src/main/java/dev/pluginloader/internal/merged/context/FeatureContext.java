package dev.pluginloader.internal.merged.context;

import dev.pluginloader.internal.merged.beanfactory.FeatureBeanFactory;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.beanfactory.Registrars;
import dev.pluginloader.internal.merged.definitions.Configurations;
import dev.pluginloader.internal.merged.postprocessors.PostProcessors;
import dev.pluginloader.internal.merged.properties.FeatureEnvironment;
import dev.pluginloader.internal.merged.properties.FeaturePlaceholders;
import dev.pluginloader.internal.plan.Contents;
import dev.pluginloader.internal.plan.PlannedFeature;
import dev.pluginloader.internal.shared.classpath.ClassPathView;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanDefinitionVisitor;
import org.springframework.beans.factory.support.AutowireCandidateResolver;
import org.springframework.beans.factory.support.GenericBeanDefinition;
import org.springframework.boot.autoconfigure.condition.ConditionEvaluationReport;
import org.springframework.boot.context.properties.BoundConfigurationProperties;
import org.springframework.boot.context.properties.ConfigurationPropertiesBindingPostProcessor;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.core.io.ProtocolResolver;
import org.springframework.core.io.Resource;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringValueResolver;

/** The child context of one feature. Its steps are called in the order in which they stand here. */
public class FeatureContext extends SteppedContext {

    private final PlannedFeature feature;
    private final Contents contents;
    private final MergedHost host;
    private final FeatureBeanFactory beans;
    private final Set<String> machinery;
    private final Configurations configurations;
    private final PostProcessors postProcessors;
    private final FeatureEnvironment properties;
    private final FeaturePlaceholders placeholders;
    private final SingletonInstantiator singletons;
    private final AutowireCandidateResolver initialResolver;
    private boolean defined;
    private boolean ownResolver;

    /** A withdrawable feature is one that the host may have to go on without. */
    public static FeatureContext of(
            PlannedFeature feature, FeatureEnvironment properties, MergedHost host, boolean withdrawable) {
        return HostInterfaces.createContext(
                feature, properties, host, new FeatureBeanFactory(feature.name(), host, withdrawable));
    }

    FeatureContext(PlannedFeature feature, FeatureEnvironment properties, MergedHost host, FeatureBeanFactory beans) {
        super(beans, host.context());
        this.feature = feature;
        this.contents = host.catalog().contentsOf(feature.name(), host.context());
        this.properties = properties;
        this.host = host;
        this.beans = beans;
        setDisplayName(feature.toString());
        setClassLoader(host.classLoader());
        setApplicationStartup(host.context().getApplicationStartup());
        setEnvironment(properties.environment());
        placeholders = new FeaturePlaceholders(feature, getEnvironment(), host.placeholders()::resolveInHost);
        List.of(getBeanDefinitionNames()).forEach(this::removeBeanDefinition); // The steps below do their work.
        ConfigurationPropertiesBindingPostProcessor.register(beans);
        registerBean(BoundConfigurationProperties.class, BoundConfigurationProperties::new);
        machinery = Set.of(getBeanDefinitionNames());
        machinery.forEach(name -> getBeanDefinition(name).setLazyInit(true));
        configurations = new Configurations(this, beans, properties, contents, host);
        postProcessors = new PostProcessors(this, beans, placeholders, host);
        singletons = new SingletonInstantiator(beans, host.locks());
        setId(host.context().getId() + ":" + feature.name()); // refresh() makes this the factory's serialization id.
        refresh();
        setId(host.context().getId());
        beans.startSharing();
        properties.shareChanges(beans.hostChanges()::onWithdrawal);
        beans.settings()
                .share(
                        getEnvironment(),
                        host.environment(),
                        ConfigurableEnvironment::getConversionService,
                        ConfigurableEnvironment::setConversionService);
        initialResolver = beans.getAutowireCandidateResolver();
    }

    /** Defines those of the feature's beans whose conditions and profiles match. */
    public void applyConditions() {
        configurations.defineBeans();
    }

    public void applyAutoConfiguration(String className) {
        configurations.applyAutoConfiguration(className);
    }

    /** Defines what the feature's registry post-processors add. */
    public void defineRemainingBeans() {
        configurations.defineRemainingBeans();
    }

    /** Runs a registrar of a framework on the feature's behalf. */
    public void define(Runnable registrar) {
        beans.registrars().run(registrar);
    }

    /** Call this after the feature's factory post-processors. From now on its beans can be created. */
    public void finishDefinitions() {
        beans.privately(() -> beans.addEmbeddedValueResolver(placeholders));
        beanNames().forEach(beans::bindScope);
        postProcessors.install(hasOwnProperties());
        beans.startListing();
        clearResourceCaches();
        beans.setBeanClassLoader(ClassPathView.definingLoader(host.classLoader()));
        defined = true;
    }

    /**
     * Takes over what the host's factory post-processors have set up.
     *
     * @param ofHostConfigurer the sources of the host's placeholder configurer
     */
    public void connect(List<PropertySource<?>> ofHostConfigurer) {
        placeholders
                .include(ofHostConfigurer)
                .filter(configurer -> beans.ownBeanNamesForType(configurer.getClass(), false).length == 0)
                .ifPresent(configurer -> beans.privately(
                        () -> beans.registerSingleton(FeaturePlaceholders.class.getName(), configurer)));
        ownResolver = !initialResolver.equals(beans.getAutowireCandidateResolver());
        if (!ownResolver) {
            beans.setAutowireCandidateResolver(
                    host.beans().getAutowireCandidateResolver().cloneIfNecessary());
        }
        beans.connect();
        StringValueResolver values = text -> text.contains("{") ? beans.resolveEmbeddedValue(text) : text;
        BeanDefinitionVisitor visitor = new BeanDefinitionVisitor(values);
        for (String name : beanNames()) {
            visitor.visitBeanDefinition(getBeanDefinition(name));
            beans.bindScope(name);
        }
        beans.resolveAliases(values);
        beans.clearMetadataCache();
    }

    /** Makes the context ready for several threads to create its beans. */
    public void freeze() {
        postProcessors.followHost();
        beans.settings().synchronize();
        beans.freezeConfiguration();
    }

    public SingletonInstantiator singletons() {
        return singletons;
    }

    /** Lets an optional feature's scheduled tasks and message listeners go, now that it is here to stay. */
    public void commit() {
        beans.hostChanges().commit();
        postProcessors.release();
    }

    /** Adds the outcomes of the feature's conditions to the host's report, which is the one that Boot shows. */
    public void reportConditions() {
        ConditionEvaluationReport ofHost = ConditionEvaluationReport.get(host.beans());
        for (String name : beans.ownBeanNamesForType(ConditionEvaluationReport.class, false)) {
            beans.getBean(name, ConditionEvaluationReport.class)
                    .getConditionAndOutcomesBySource()
                    .forEach((source, outcomes) -> outcomes.forEach(
                            each -> ofHost.recordConditionEvaluation(source, each.getCondition(), each.getOutcome())));
        }
    }

    /** Returns whether the feature has replaced the {@link AutowireCandidateResolver} of its factory. */
    boolean hasOwnCandidateResolver() {
        return ownResolver;
    }

    public PlannedFeature feature() {
        return feature;
    }

    public String name() {
        return feature.name();
    }

    public Contents contents() {
        return contents;
    }

    public FeatureBeanFactory beans() {
        return beans;
    }

    /** Returns the names of the feature's beans, without those that every child context has. */
    public List<String> beanNames() {
        return Arrays.stream(beans.ownDefinitionNames())
                .filter(name -> !machinery.contains(name))
                .toList();
    }

    /** Returns the names of the feature's beans of a type that the host may lack. */
    public Stream<String> ownBeanNames(String type) {
        return host.classNamed(type).stream().flatMap(found -> Stream.of(beans.ownBeanNamesForType(found, false)));
    }

    /** Returns the classes that the feature's definitions come from. */
    public Stream<AnnotationMetadata> declaredClasses() {
        return beanNames().stream()
                .map(this::getBeanDefinition)
                .flatMap(definition -> definition instanceof AnnotatedBeanDefinition annotated
                                && definition.getFactoryMethodName() == null
                        ? Stream.of(annotated.getMetadata())
                        : Stream.empty());
    }

    public boolean owns(@Nullable String className) {
        return className != null && feature.name().equals(host.catalog().ownerOf(className));
    }

    /** Returns whether the feature's own code or XML registered a definition. */
    public boolean registered(BeanDefinition definition) {
        return definition.hasAttribute(Registrars.REGISTERED_BY_FEATURE)
                || (definition instanceof GenericBeanDefinition generic
                        && !(definition instanceof AnnotatedBeanDefinition)
                        && generic.getResource() != null
                        && generic.getResource().getFilename() != null);
    }

    public FeatureEnvironment properties() {
        return properties;
    }

    public FeaturePlaceholders placeholders() {
        return placeholders;
    }

    public boolean hasOwnProperties() {
        return !properties.ownSources().isEmpty();
    }

    public PostProcessors postProcessors() {
        return postProcessors;
    }

    /** A file in its private folder goes by its usual name here. */
    @Override
    public Resource getResource(String location) {
        String path = location.replaceFirst("^classpath:/?", "");
        return super.getResource(
                contents.resources().contains(path) ? "classpath:" + feature.resourceFolder() + path : location);
    }

    /** A path without a prefix means the class path, as in an application without a servlet container, or else the host's. */
    @Override
    protected Resource getResourceByPath(String path) {
        Resource onClassPath = super.getResourceByPath(path);
        return onClassPath.exists() ? onClassPath : host.context().getResource(path);
    }

    @Override
    public void addProtocolResolver(ProtocolResolver resolver) {
        host.context().addProtocolResolver(resolver);
        beans.hostChanges().onWithdrawal(() -> getProtocolResolvers().remove(resolver));
    }

    @Override
    public Collection<ProtocolResolver> getProtocolResolvers() {
        return ((DefaultResourceLoader) host.context()).getProtocolResolvers();
    }

    /** A scan for beans finds the feature's classes and those of libraries. A later one, as for entities, finds all. */
    @Override
    public Resource[] getResources(String locationPattern) throws IOException {
        Resource[] resources = host.context().getResources(locationPattern);
        String path = locationPattern.replaceFirst("^classpath\\*?:/?", "");
        if (contents.resources().contains(path)) {
            return new Resource[] {getResource(path)};
        }
        if (defined || !locationPattern.endsWith(ClassUtils.CLASS_FILE_SUFFIX)) {
            return resources;
        }
        List<Resource> visible = new ArrayList<>();
        for (Resource resource : resources) {
            String className = host.metadata()
                    .getMetadataReader(resource)
                    .getClassMetadata()
                    .getClassName();
            boolean scannable = host.catalog().ownerOf(className) == null
                    ? !host.scans(className)
                    : owns(className)
                            && contents.autoConfigurations().stream()
                                    .noneMatch(auto -> (className + "$").startsWith(auto + "$"));
            if (scannable) {
                visible.add(resource);
            }
        }
        return visible.toArray(Resource[]::new);
    }
}
