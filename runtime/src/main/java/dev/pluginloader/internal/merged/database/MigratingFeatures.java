package dev.pluginloader.internal.merged.database;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.context.FeatureContext;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.util.StringUtils;

/**
 * The merged features of a host, as the migration tools need them.
 *
 * @param loaded those that are still loaded, in dependency order
 * @param attempt runs work for a feature that is still loaded, and deals with its failure
 * @param refuse stops the start-up, or an optional feature, over the refusals that no entry accepts
 */
public record MigratingFeatures(
        MergedHost host,
        Supplier<List<FeatureContext>> loaded,
        BiConsumer<FeatureContext, Runnable> attempt,
        Consumer<List<Refusal>> refuse) {

    /** Runs a step for each loaded feature that passes a test. What the step throws is that feature's failure. */
    void forEach(Predicate<FeatureContext> test, Consumer<FeatureContext> step) {
        loaded.get()
                .forEach(feature -> attempt.accept(feature, () -> {
                    if (test.test(feature)) {
                        step.accept(feature);
                    }
                }));
    }

    /** Returns the name of the host's only bean of a type, or else of the primary one, or else of the one that Boot would have. */
    Optional<String> hostBean(Class<?> type, String bootsName) {
        List<String> names = Stream.of(host.beans().getBeanNamesForType(type, true, false))
                .filter(name -> !name.startsWith(Migrations.BEAN_PREFIX))
                .toList();
        return names.size() == 1
                ? Optional.of(names.get(0))
                : names.stream()
                        .filter(name -> host.beans().containsBeanDefinition(name)
                                && host.beans().getBeanDefinition(name).isPrimary())
                        .findFirst()
                        .or(() -> names.stream().filter(bootsName::equals).findFirst());
    }

    /** Makes a feature's tool a bean that Boot's endpoint lists, and that no injection point gets. */
    void showInEndpoint(FeatureContext feature, String toolName, Object tool) {
        String name = Migrations.BEAN_PREFIX + toolName + "." + feature.name();
        if (!host.beans().containsSingleton(name)) {
            RootBeanDefinition definition = new RootBeanDefinition(tool.getClass());
            definition.setAutowireCandidate(false);
            host.beans().registerBeanDefinition(name, definition);
            host.beans().registerSingleton(name, tool);
        }
    }

    /** Returns whether a history table is that of a listed feature, on or off, which still has a file of that name. */
    boolean isStillOwned(String table, String tablePrefix, String file) {
        return host.catalog()
                .descriptors()
                .filter(built ->
                        Migrations.historyTable(tablePrefix, built.name()).equalsIgnoreCase(table))
                .flatMap(built -> Stream.of(DescriptorList.RESOURCES, DescriptorList.SHARED_RESOURCES)
                        .flatMap(field -> built.list(field).stream()))
                .anyMatch(path -> Objects.equals(StringUtils.getFilename(path), StringUtils.getFilename(file)));
    }
}
