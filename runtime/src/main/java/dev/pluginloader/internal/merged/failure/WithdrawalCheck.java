package dev.pluginloader.internal.merged.failure;

import dev.pluginloader.FeatureManager;
import dev.pluginloader.internal.merged.BeanView;
import dev.pluginloader.internal.merged.MergedFeature;
import dev.pluginloader.internal.merged.beanfactory.HostChanges;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.definitions.DeclaredClasses;
import dev.pluginloader.internal.merged.export.Export;
import dev.pluginloader.internal.shared.spring.SpringMessages;
import dev.pluginloader.internal.shared.visibility.DiscoveredBeanTypes;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.springframework.aop.Advisor;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.ApplicationListener;
import org.springframework.context.annotation.ImportResource;
import org.springframework.core.type.AnnotationMetadata;

/** Finds what keeps the host from letting go of some features. A feature that is half gone is worse than no start. */
record WithdrawalCheck(MergedHost host, Set<MergedFeature> going, Stage stage) {

    Optional<String> first() {
        Set<String> leaving = new HashSet<>();
        for (MergedFeature feature : going) {
            feature.allBeans().forEach(bean -> leaving.add(bean.hostName()));
            feature.context()
                    .ifPresent(context ->
                            leaving.addAll(context.beans().hostChanges().singletons()));
        }
        for (MergedFeature feature : going) {
            if (maySupplySecurityChain(feature)) {
                return Optional.of(feature
                        + " was to supply a security filter chain, and without it requests could pass unchecked");
            }
            for (Export bean : feature.allBeans()) {
                Optional<String> obstacle = builtIn(bean).or(() -> held(bean, leaving));
                if (obstacle.isPresent()) {
                    return Optional.of("the bean '%s' of %s %s".formatted(bean.beanName(), feature, obstacle.get()));
                }
            }
            Optional<String> change = feature.context()
                    .flatMap(context -> lastingChange(context.beans().hostChanges(), leaving));
            if (change.isPresent()) {
                return Optional.of(feature + " " + change.get());
            }
        }
        return replacedDefault(leaving);
    }

    /** The class files are asked too, since the failure may have come before the definitions. */
    private boolean maySupplySecurityChain(MergedFeature feature) {
        if (DiscoveredBeanTypes.SECURITY_CHAINS.stream().map(host::classNamed).allMatch(Optional::isEmpty)) {
            return false;
        }
        boolean undefined = feature.allBeans().isEmpty();
        return feature.allBeans().stream().anyMatch(bean -> DiscoveredBeanTypes.isSecurityChain(bean.type()))
                || DeclaredClasses.of(host.catalog().contentsOf(feature.name(), host.context()), host.metadata())
                        .stream()
                        .anyMatch(type -> DeclaredClasses.countSecurityChains(type) > 0
                                || (undefined && importsUnseenBeans(type)));
    }

    /** Only running such a class would tell which beans it adds. Spring's own add no chain. */
    private static boolean importsUnseenBeans(AnnotationMetadata type) {
        return !type.getClassName().startsWith("org.springframework.")
                && (type.isAnnotated(ImportResource.class.getName())
                        || Stream.concat(
                                        Stream.of(type.getInterfaceNames()),
                                        Stream.ofNullable(type.getSuperClassName()))
                                .anyMatch(
                                        name -> name.matches("org\\.springframework\\..*(ImportSelector|Registrar)")));
    }

    private Optional<String> builtIn(Export bean) {
        Class<?> type = bean.type();
        if (stage != Stage.DEFINING
                && (BeanPostProcessor.class.isAssignableFrom(type)
                        || Advisor.class.isAssignableFrom(type)
                        || DiscoveredBeanTypes.isAspect(type))) {
            return Optional.of("is woven into other beans");
        }
        if (stage == Stage.RUNNING && !RunningRegistrations.canRemove(type)) {
            return Optional.of("is registered with the host for good");
        }
        return Optional.empty();
    }

    private Optional<String> held(Export bean, Set<String> leaving) {
        List<String> users = Arrays.stream(host.beans().getDependentBeans(bean.hostName()))
                .filter(user -> !user.endsWith(MergedFeature.LIFECYCLE_GUARD_SUFFIX))
                .toList();
        Optional<String> holder = users.stream()
                .filter(user -> !leaving.contains(user) && !isOwnMachinery(user))
                .filter(user -> bean.isHandedOut() || host.beans().containsSingleton(user))
                .findFirst();
        if (holder.isPresent()) {
            return holder.map(user -> "is held by the bean '" + user + "'");
        }
        if (!bean.isHandedOut()) {
            return Optional.empty();
        }
        boolean explained = isListener(bean.type())
                || !new BeanView(bean, host).usedBy().isEmpty()
                || !bean.indirectUsers().isEmpty();
        return bean.indirectUsers().stream()
                .map(Class::getName)
                .filter(user -> going.stream()
                        .noneMatch(
                                feature -> feature.name().equals(host.catalog().ownerOf(user))))
                .findFirst()
                .map(user -> "is held by a " + user)
                .or(() -> explained ? Optional.empty() : Optional.of("has been handed to the host"));
    }

    /** The host looks a listener up for each event, and does not keep it. */
    private static boolean isListener(Class<?> type) {
        return ApplicationListener.class.isAssignableFrom(type)
                || !DiscoveredBeanTypes.listenerMethods(type).isEmpty();
    }

    private static boolean isOwnMachinery(String user) {
        return user.startsWith("(inner bean)") || ScopedProxyUtils.isScopedTarget(user);
    }

    /** Only Boot's task executor, which backs off for any {@code Executor}, may stay off: Spring has a fallback for it. */
    private Optional<String> replacedDefault(Set<String> leaving) {
        for (SpringMessages.BackedOff replaced : SpringMessages.backedOffDefaults(host.beans())) {
            if (leaving.containsAll(replaced.beans())) {
                String finding = "the bean '%s' has taken the place of %s"
                        .formatted(String.join("', '", replaced.beans()), replaced.source());
                if (!replaced.source()
                        .contains(".autoconfigure.task.TaskExecutorConfigurations$TaskExecutorConfiguration")) {
                    return Optional.of(finding);
                }
                LogFactory.getLog(FeatureManager.class)
                        .warn("In a feature that has failed, " + finding
                                + ", which stays off. To get it back, start with that feature disabled.");
            }
        }
        return Optional.empty();
    }

    private Optional<String> lastingChange(HostChanges changes, Set<String> leaving) {
        if (stage != Stage.DEFINING && changes.hasAddedPostProcessor()) {
            return Optional.of("has added a post-processor that is woven into other beans");
        }
        if (changes.hasDiscardedUndo()) {
            return Optional.of("has settings in the host that were final when it had started");
        }
        return changes.editedDefinitions().stream()
                .filter(name -> !leaving.contains(name))
                .findFirst()
                .map(name -> "has changed the definition of the bean '" + name + "'")
                .or(() -> changes.singletons().stream()
                        .flatMap(singleton -> Arrays.stream(host.beans().getDependentBeans(singleton)))
                        .filter(user -> !leaving.contains(user) && !isOwnMachinery(user))
                        .findFirst()
                        .map(user -> "has registered a singleton that is held by the bean '" + user + "'"));
    }
}
