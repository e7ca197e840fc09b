package parity;

import java.util.List;

/**
 * The closed list of what code can ask of, or set on, its bean factory, context and environment, and what each member means
 * in a merged feature. {@link ContextMemberTests} walks Spring's types and fails on a member that is not here.
 */
enum ContextMembers {

    /** {@code ListingBeanFactory} answers for the beans of the whole application. */
    BEANS(Kind.SHARED, """
        containsBean containsBeanDefinition containsSingleton destroyScopedBean findAllAnnotationsOnBean findAnnotationOnBean
        getAliases getBean getBeanDefinition getBeanDefinitionCount getBeanDefinitionNames getBeanNamesForAnnotation
        getBeanNamesForType getBeanNamesIterator getBeanProvider getBeansOfType getBeansWithAnnotation getMergedBeanDefinition
        getSingleton getSingletonCount getSingletonNames getType isAutowireCandidate isCurrentlyInCreation isFactoryBean
        isPrototype isSingleton isTypeMatch resolveBeanByName resolveDependency resolveNamedBean"""),

    /** {@code FeatureBeanFactory} and {@code Exports} pass each new bean, name and dependency on to the host. */
    REGISTRY(Kind.SHARED, """
        registerAlias registerBean registerBeanDefinition registerDependentBean registerDisposableBean
        registerSingleton removeAlias removeBeanDefinition"""),

    /** {@code SharedSettings} keeps these equal on both sides. */
    SETTINGS(Kind.SHARED, """
        getApplicationStartup getBeanExpressionResolver getBootstrapExecutor getConversionService getTypeConverter
        isBeanDefinitionOverridable isCacheBeanMetadata setAllowBeanDefinitionOverriding setAllowCircularReferences
        setAllowEagerClassLoading setAllowRawInjectionDespiteWrapping setApplicationStartup setBeanExpressionResolver
        setBootstrapExecutor setCacheBeanMetadata setConversionService setDependencyComparator setInstantiationStrategy
        setParameterNameDiscoverer setTypeConverter"""),

    /** {@code HostExtensions} and {@code FeatureContext} keep these in the host. */
    EXTENSIONS(Kind.SHARED, """
        addBeanPostProcessor addBeanPostProcessors addEmbeddedValueResolver addPropertyEditorRegistrar addProtocolResolver
        copyRegisteredEditorsTo getRegisteredScope getRegisteredScopeNames getResource getResources hasEmbeddedValueResolver
        ignoreDependencyInterface ignoreDependencyType registerCustomEditor registerResolvableDependency registerScope
        resolveEmbeddedValue"""),

    /** {@code SteppedContext} has no events, messages or lifecycle but the host's. */
    APPLICATION(Kind.SHARED, """
        addApplicationListener close getApplicationName getId getMessage getStartupDate isRunning pause publishEvent
        registerShutdownHook removeApplicationListener restart start stop"""),

    /** {@code FeatureEnvironment} has a live view of the host's sources, and the host's profiles. */
    HOST_PROPERTIES(Kind.SHARED, """
        acceptsProfiles containsProperty getActiveProfiles getDefaultProfiles getProperty getRequiredProperty
        getSystemEnvironment getSystemProperties matchesProfiles resolvePlaceholders resolveRequiredPlaceholders"""),

    /** A property source that a feature adds is private, like its files. */
    OWN_PROPERTIES(Kind.OWN, """
        getEnvironment getPropertySources merge setIgnoreUnresolvableNestedPlaceholders setRequiredProperties
        validateRequiredProperties"""),

    /** The feature's factory makes and destroys objects, so that they get the feature's properties and private beans. */
    CREATION(Kind.OWN, """
        addSingletonCallback applyBeanPostProcessorsAfterInitialization applyBeanPostProcessorsBeforeInitialization
        applyBeanPropertyValues autowire autowireBean autowireBeanProperties configureBean createBean destroyBean
        destroySingletons getBeanPostProcessorCount getDependenciesForBean getDependentBeans getSingletonMutex
        initializeBean registerContainedBean setCurrentlyInCreation"""),

    /** The feature has a context, a factory and bean names of its own, below the host's. */
    HIERARCHY(Kind.OWN, """
        containsLocalBean getAutowireCapableBeanFactory getBeanClassLoader getBeanFactory getClassLoader getDisplayName
        getParent getParentBeanFactory getTempClassLoader isActive isAlias isBeanNameInUse isClosed resolveAliases
        setDisplayName setId setSerializationId"""),

    /** These set up or refresh a context. In a flat application too, that has happened before a bean can call them. */
    SET_UP(Kind.OWN, """
        addBeanFactoryPostProcessor clearMetadataCache copyConfigurationFrom freezeConfiguration isConfigurationFrozen
        preInstantiateSingletons prepareSingletonBootstrap refresh register scan
        setBeanClassLoader setBeanNameGenerator setClassLoader
        setEnvironment setParent setParentBeanFactory setResourceLoader setScopeMetadataResolver setTempClassLoader"""),

    /** The host has read its files and its configuration under its profiles before a feature could change them. */
    PROFILES(Kind.REFUSED, "addActiveProfile setActiveProfiles setDefaultProfiles"),

    /** These have no getters by which one side could follow the other. */
    PLACEHOLDER_SYNTAX(Kind.REFUSED, "setEscapeCharacter setPlaceholderPrefix setPlaceholderSuffix setValueSeparator"),

    /** The host's resolver applies in every feature. One that a feature sets would have to apply the export rules. */
    CANDIDATE_RESOLVER(Kind.REFUSED, "setAutowireCandidateResolver");

    /** What a member means in a feature. */
    enum Kind {
        /** The feature and the application see one value, whichever of them has set it. */
        SHARED,
        /** The feature has its own, by design. */
        OWN,
        /** The feature has its own, and the start-up stops if that differs from the host's. */
        REFUSED
    }

    private final Kind kind;
    private final String methods;

    ContextMembers(Kind kind, String methods) {
        this.kind = kind;
        this.methods = methods;
    }

    Kind kind() {
        return kind;
    }

    List<String> methods() {
        return List.of(methods.split("\\s+", -1));
    }
}
