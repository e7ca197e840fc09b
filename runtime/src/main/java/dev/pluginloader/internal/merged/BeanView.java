package dev.pluginloader.internal.merged;

import dev.pluginloader.Feature;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.export.Export;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** What the public API tells of one bean. */
public record BeanView(Export export, MergedHost host) implements Feature.Bean {

    @Override
    public String name() {
        return export.beanName();
    }

    @Override
    public String hostName() {
        return export.hostName();
    }

    @Override
    public Class<?> type() {
        return export.type();
    }

    @Override
    public boolean exported() {
        return export.isExported() && export.context().getBeanDefinition(name()).isAutowireCandidate();
    }

    @Override
    public Class<?> exportedType() {
        return export.exportedType().orElseGet(this::type);
    }

    @Override
    public List<String> usedBy() {
        Set<String> inside = Arrays.stream(export.context().beans().getDependentBeans(name()))
                .map(export.context().beans()::hostName)
                .collect(Collectors.toSet());
        return Arrays.stream(host.beans().getDependentBeans(hostName()))
                .filter(user -> !inside.contains(user) && !user.endsWith(MergedFeature.LIFECYCLE_GUARD_SUFFIX))
                .sorted()
                .toList();
    }

    @Override
    public Optional<Duration> creationTime() {
        return export.context().beans().creations().timeOf(name());
    }

    @Override
    public String toString() {
        return hostName();
    }
}
