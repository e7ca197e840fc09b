package dev.pluginloader.internal.merged.export;

import dev.pluginloader.internal.merged.beanfactory.FeatureBeanFactory;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.context.FeatureContext;
import dev.pluginloader.internal.merged.postprocessors.FeatureAwarePostProcessor;
import dev.pluginloader.internal.merged.postprocessors.PostProcessors;
import dev.pluginloader.internal.shared.spring.ForeignBeanScope;
import dev.pluginloader.internal.shared.visibility.DiscoveredBeanTypes;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;

/** The handles in the host, and who may go by which name. */
public final class Exports {

    private final MergedHost host;
    private final DefaultListableBeanFactory beans;
    private final Map<String, Export> byHostName = new ConcurrentHashMap<>();
    private final Map<FeatureContext, Map<String, Export>> byFeature = new ConcurrentHashMap<>();
    private final Set<String> contested = new HashSet<>();

    private final ForeignBeanScope scope = new ForeignBeanScope(this::fetch);
    private volatile boolean hostIsParsed;
    private volatile boolean hostIsPostProcessed;

    public Exports(MergedHost host) {
        this.host = host;
        this.beans = host.beans();
        beans.registerScope(ForeignBeanScope.NAME, scope);
    }

    private Object fetch(String hostName, Object @Nullable [] arguments) {
        Export export = byHostName.get(hostName);
        Object bean = export == null ? null : export.handOut(arguments);
        if (bean == null || !byHostName.containsKey(hostName)) {
            throw new NoSuchBeanDefinitionException(hostName, "its feature has failed");
        }
        return bean;
    }

    /** Returns all beans of a feature, exported or not. */
    public Collection<Export> of(FeatureContext feature) {
        return byFeature.getOrDefault(feature, Map.of()).values();
    }

    /** Shows a feature's beans to the conditions of the auto-configurations. */
    public void publishEarly(FeatureContext feature) {
        publish(feature, export -> !mustWait(export));
    }

    /**
     * No default may back off for a hidden bean, except the security chain, since a hidden one guards all the same. For
     * a repository, Boot would not look for the host's; for shared properties, it would not bind the host's.
     */
    private static boolean mustWait(Export export) {
        return (export.isHidden() && !DiscoveredBeanTypes.isSecurityChain(export.type()))
                || export.context().owns(GeneratedInterfaces.ofGenerated(export.definition()))
                || export.isSharedProperties();
    }

    /** Gives a handle to every bean that has none yet. */
    public void publishRest(FeatureContext feature) {
        hostIsParsed = true;
        publish(feature, export -> true);
    }

    private void publish(FeatureContext feature, Predicate<Export> due) {
        Map<String, Export> exports = byFeature.computeIfAbsent(feature, absent -> new LinkedHashMap<>());

        for (String beanName : feature.beanNames()) {
            if (exports.containsKey(beanName)
                    || feature.getBeanDefinition(beanName).isAbstract()) {
                continue;
            }
            Export export = new Export(feature, host.catalog(), beanName);
            if (ScopedProxyUtils.isScopedTarget(beanName) || isHiddenFromHost(export)) {
                feature.beans().qualify(beanName);
            } else if (due.test(export)) {
                exports.put(beanName, export);
                claimName(export);
                if (export.needsHandle()) {
                    register(export);
                }
            }
        }
    }

    /**
     * The host would run a factory post-processor again, take a repository marker for its own, and not know which of
     * two copies of its properties to inject.
     */
    private boolean isHiddenFromHost(Export export) {
        return (BeanFactoryPostProcessor.class.isAssignableFrom(export.type())
                        && !(hostIsPostProcessed
                                && export.context().owns(export.type().getName())))
                || Infrastructure.isRepositoryMarker(export.type())
                || (export.isSharedProperties()
                        && isTaken(export.beanName())
                        && !byHostName.containsKey(export.beanName()));
    }

    private void claimName(Export export) {
        String name = export.beanName();
        Export rival = export.isHidden() ? null : byHostName.get(name);
        if (rival != null) {
            contested.add(name);
            unregister(rival);
            rival.context().beans().qualify(name);
            register(rival);
        }
        if (export.isHidden() || contested.contains(name) || isTaken(name)) {
            export.context().beans().qualify(name);
        }
    }

    private boolean isTaken(String name) {
        return beans.containsBeanDefinition(name) || beans.containsSingleton(name) || beans.isAlias(name);
    }

    private void register(Export export) {
        String hostName = export.hostName();
        beans.registerBeanDefinition(hostName, new Handle(export, scope, () -> hostIsParsed));
        byHostName.put(hostName, export);
        for (String alias : export.context().getAliases(export.beanName())) {
            if (!export.isHidden() && !isTaken(alias)) {
                beans.registerAlias(hostName, alias);
            }
        }
    }

    private void unregister(Export export) {
        String hostName = export.hostName();
        if (byHostName.remove(hostName, export) && handleOf(export).isPresent()) {
            Arrays.stream(beans.getAliases(hostName)).forEach(beans::removeAlias);
            beans.removeBeanDefinition(hostName);
        }
    }

    /** Removes all of a feature's handles. */
    public void withdraw(FeatureContext feature) {
        of(feature).forEach(this::unregister);
        byFeature.remove(feature);
    }

    /** Puts the export rules in force. From now on, a handle follows each definition that a feature registers or removes. */
    public void connect() {
        hostIsPostProcessed = true;
        beans.clearMetadataCache();
        beans.setAutowireCandidateResolver(new ExportResolver(
                beans.getAutowireCandidateResolver(), null, this::owningFactoryOf, host.placeholders()));
        FeatureAwarePostProcessor.install(beans, this::processorsOf);
        for (FeatureContext feature : byFeature.keySet()) {
            FeatureBeanFactory child = feature.beans();
            child.setAutowireCandidateResolver(new ExportResolver(
                    child.getAutowireCandidateResolver(),
                    child,
                    (point, beanName) -> Optional.empty(),
                    host.placeholders()));
            of(feature).forEach(this::unmaskHostBean);
            publishFactoryPostProcessors(feature);
            child.onDefinitionChange(beanName -> republish(feature, beanName));
        }
    }

    /** Such a bean may be a listener or a service too. The host has already listed its bean post-processors. */
    private void publishFactoryPostProcessors(FeatureContext feature) {
        for (String name : feature.beans().ownBeanNamesForType(BeanFactoryPostProcessor.class, false)) {
            republish(feature, name);
            if (feature.beans().getSingleton(name) instanceof BeanPostProcessor processor
                    && feature.owns(processor.getClass().getName())) {
                feature.beans().addBeanPostProcessor(processor);
            }
        }
    }

    private void unmaskHostBean(Export export) {
        String name = export.beanName();
        if (!export.hostName().equals(name) && isTaken(name) && !beans.isAlias(name)) {
            export.context().beans().unmaskHostBean(name);
        }
    }

    /** Renews or removes the handle of one bean. By now other beans may be in use, so none of them gives up its name. */
    private void republish(FeatureContext feature, String beanName) {
        of(feature).stream()
                .filter(export -> export.beanName().equals(beanName))
                .forEach(this::unregister);
        update(feature, exports -> exports.remove(beanName));
        if (!feature.beans().defines(beanName)
                || feature.getBeanDefinition(beanName).isAbstract()) {
            return;
        }
        Export export = new Export(feature, host.catalog(), beanName);
        boolean unseen = ScopedProxyUtils.isScopedTarget(beanName) || isHiddenFromHost(export);
        if (unseen || export.isHidden() || isTaken(beanName)) {
            feature.beans().qualify(beanName);
        }
        if (!unseen) {
            update(feature, exports -> exports.put(beanName, export));
            if (export.needsHandle()) {
                register(export);
            }
            unmaskHostBean(export);
        }
    }

    /** Changes a copy, since another thread may be going through the feature's exports. */
    private void update(FeatureContext feature, Consumer<Map<String, Export>> change) {
        byFeature.computeIfPresent(feature, (same, exports) -> {
            Map<String, Export> copy = new LinkedHashMap<>(exports);
            change.accept(copy);
            return copy;
        });
    }

    /**
     * Frameworks have the host create objects that are no beans, such as validators and attribute converters. Those of
     * a feature need the feature's properties and beans.
     */
    private Optional<FeatureBeanFactory> owningFactoryOf(DependencyDescriptor point, @Nullable String beanName) {
        if (beanName != null && beans.containsBeanDefinition(beanName)) {
            return Optional.empty();
        }
        return featureOf(point.getMember().getDeclaringClass()).map(FeatureContext::beans);
    }

    public Optional<PostProcessors> processorsOf(Object bean) {
        return featureOf(bean.getClass()).map(FeatureContext::postProcessors);
    }

    private Optional<FeatureContext> featureOf(Class<?> type) {
        return Optional.ofNullable(host.catalog().ownerOf(type.getName()))
                .flatMap(name -> byFeature.keySet().stream()
                        .filter(feature -> feature.name().equals(name))
                        .findFirst());
    }

    /** Applies to a feature's definitions what factory post-processors outside it have done to their handles. */
    public void takeEdits(FeatureContext feature) {
        FeatureBeanFactory child = feature.beans();
        for (Export export : of(feature)) {
            if (!export.equals(byHostName.get(export.hostName()))) {
                continue;
            }
            if (!child.defines(export.beanName())) { // Its own post-processor has removed it.
                republish(feature, export.beanName());
                continue;
            }
            Object mock = beans.getSingleton(export.hostName());
            Optional<Handle> handle = handleOf(export);
            if (mock != null && export.existing().isEmpty()) {
                child.registerSingleton(export.beanName(), mock);
            } else if (handle.isEmpty()) {
                applyHostReplacement(export);
            } else if (DefinitionEdits.apply(handle.get())) {
                child.clearMetadataCache();
                republish(feature, export.beanName());
            }
        }
        child.clearMetadataCache();
    }

    private Optional<Handle> handleOf(Export export) {
        return handleNamed(export.hostName(), export);
    }

    private Optional<Handle> handleNamed(String name, Export export) {
        return beans.containsBeanDefinition(name)
                        && beans.getBeanDefinition(name) instanceof Handle handle
                        && handle.export().equals(export)
                ? Optional.of(handle)
                : Optional.empty();
    }

    /**
     * Removes a bean whose handle was removed or replaced, so that the feature gets the replacement too. A handle that was
     * registered again under another name, as the target of a decorator or a scoped proxy, takes its bean along.
     */
    private void applyHostReplacement(Export export) {
        FeatureContext feature = export.context();
        FeatureBeanFactory child = feature.beans();
        String name = export.beanName();
        String hostName = export.hostName();
        BeanDefinition own = child.getBeanDefinition(name);
        Optional<String> newName = Arrays.stream(beans.getBeanDefinitionNames())
                .filter(other -> handleNamed(other, export).isPresent())
                .findFirst();
        newName.flatMap(other -> handleNamed(other, export)).ifPresent(DefinitionEdits::apply);
        child.removeBeanDefinition(name);
        child.privately(() -> {
            if (!hostName.equals(name)) {
                child.removeAlias(hostName);
                child.registerAlias(hostName, name);
            }
        });
        republish(feature, name);
        newName.ifPresent(other -> {
            beans.removeBeanDefinition(other);
            child.registerBeanDefinition(other, own);
            Export renamed = new Export(feature, host.catalog(), other);
            update(feature, exports -> exports.put(other, renamed));
            register(renamed);
        });
    }

    /**
     * Shows the host the beans that Spring would discover, if their methods declared their real types: those without
     * a handle, and all whose singletons are not going to be registered with it.
     */
    public void revealDiscoveredBeans(FeatureContext feature, boolean toBeRegistered) {
        for (Export export : of(feature)) {
            boolean hadHandle = export.needsHandle();
            if ((hadHandle && toBeRegistered) || !export.takeDiscoveredType()) {
                continue;
            }
            if (!hadHandle) {
                register(export);
            } else if (beans.getBeanDefinition(export.hostName()) instanceof Handle handle) {
                handle.setTargetType(export.genericType());
                ((Handle) beans.getMergedBeanDefinition(export.hostName())).setTargetType(export.genericType());
                beans.clearMetadataCache();
            }
        }
    }
}
