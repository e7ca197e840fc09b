package dev.pluginloader.internal.context;

import dev.pluginloader.internal.plan.PlannedFeature;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.env.OriginTrackedMapPropertySource;
import org.springframework.core.env.AbstractEnvironment;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.util.ClassUtils;

/** Builds a feature's environment: what is set for it, then all of the host's, then its own files. */
final class FeatureEnvironment {

    private FeatureEnvironment() {}

    static ConfigurableEnvironment of(PlannedFeature feature, ConfigurableEnvironment host) {
        ConfigurableEnvironment environment = emptyOfSameKind(host);
        environment.setActiveProfiles(host.getActiveProfiles());
        environment.setDefaultProfiles(host.getDefaultProfiles());
        environment.setConversionService(host.getConversionService());
        MutablePropertySources sources = environment.getPropertySources();
        feature.properties().forEach(sources::addLast);
        sources.addLast(new FromHost(host));
        followHost(environment);
        Stream.concat(feature.users().stream(), Stream.of(feature))
                .filter(owner -> owner.built("RESOURCES").stream()
                        .anyMatch(resource -> resource.matches("(config/)?application[^/]*")))
                .forEach(owner -> ownFiles(owner, host).forEach(sources::addLast));
        ConfigurationPropertySources.attach(environment);
        return environment;
    }

    /** Takes the host's sources as they are now. Libraries that fetch or decrypt properties add or replace some. */
    static void followHost(ConfigurableEnvironment environment) {
        MutablePropertySources sources = environment.getPropertySources();
        if (sources.get(FromHost.NAME) instanceof FromHost late) {
            late.copyTo(sources);
        }
    }

    /** Returns the sources that the host does not have, with those that {@code @PropertySource} has added. */
    static List<PropertySource<?>> ownSources(PlannedFeature feature, ConfigurableEnvironment environment) {
        return Stream.concat(
                        feature.properties().stream(),
                        environment.getPropertySources().stream()
                                .dropWhile(source -> !(source instanceof FromHost))
                                .skip(1))
                .toList();
    }

    /** {@code @ConditionalOnWebApplication} tells a servlet from a reactive application by the environment's class. */
    private static ConfigurableEnvironment emptyOfSameKind(ConfigurableEnvironment host) {
        Class<?> kind = host.getClass();
        while (kind != null && !(kind.getSimpleName().startsWith("Standard") && ClassUtils.hasConstructor(kind))) {
            kind = kind.getSuperclass();
        }
        ConfigurableEnvironment environment =
                kind == null ? new StandardEnvironment() : (ConfigurableEnvironment) BeanUtils.instantiateClass(kind);
        environment
                .getPropertySources()
                .forEach(source -> environment.getPropertySources().remove(source.getName()));
        return environment;
    }

    /** Boot reads the files, in an environment of their own, with the host's profiles. They cannot change those. */
    private static List<PropertySource<?>> ownFiles(PlannedFeature feature, ConfigurableEnvironment host) {
        String folder = "optional:classpath:/" + feature.resourceFolder();
        String[] profiles = host.getActiveProfiles().length > 0 ? host.getActiveProfiles() : host.getDefaultProfiles();
        ConfigurableEnvironment loader = new AbstractEnvironment() {};
        loader.getPropertySources()
                .addFirst(new MapPropertySource(
                        "locations",
                        Map.of(
                                "spring.config.location",
                                folder + ";" + folder + "config/",
                                "spring.profiles.active",
                                String.join(",", profiles))));
        ConfigDataEnvironmentPostProcessor.applyTo(loader);
        return loader.getPropertySources().stream()
                .skip(1)
                .<PropertySource<?>>map(FeatureEnvironment::withoutProfiles)
                .toList();
    }

    private static PropertySource<?> withoutProfiles(PropertySource<?> source) {
        if (!(source instanceof OriginTrackedMapPropertySource file)) {
            return source;
        }
        Map<String, Object> properties = new LinkedHashMap<>(file.getSource());
        properties.keySet().removeIf(key -> key.startsWith("spring.profiles."));
        return new OriginTrackedMapPropertySource(file.getName(), properties, true);
    }

    /** The sources that the host gains later, such as the one with {@code local.server.port}. */
    private static final class FromHost extends PropertySource<ConfigurableEnvironment> {

        static final String NAME = "host";

        private final Set<PropertySource<?>> copied = Collections.newSetFromMap(new IdentityHashMap<>());

        FromHost(ConfigurableEnvironment host) {
            super(NAME, host);
        }

        void copyTo(MutablePropertySources sources) {
            sources.stream()
                    .filter(copied::contains)
                    .map(PropertySource::getName)
                    .toList()
                    .forEach(sources::remove);
            copied.clear();
            for (PropertySource<?> current : source.getPropertySources()) {
                if (!ConfigurationPropertySources.isAttachedConfigurationPropertySource(current)) {
                    // One of that name that is still there is the feature's wrapper around the host's.
                    sources.addBefore(NAME, Objects.requireNonNullElse(sources.get(current.getName()), current));
                    copied.add(current);
                }
            }
        }

        @Override
        public @Nullable Object getProperty(String name) {
            for (PropertySource<?> late : source.getPropertySources()) {
                boolean covered = copied.contains(late)
                        || ConfigurationPropertySources.isAttachedConfigurationPropertySource(late);
                Object value = covered ? null : late.getProperty(name);
                if (value != null) {
                    return value;
                }
            }
            return null;
        }
    }
}
