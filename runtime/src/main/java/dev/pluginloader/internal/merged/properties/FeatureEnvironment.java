package dev.pluginloader.internal.merged.properties;

import dev.pluginloader.internal.plan.PlannedFeature;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.springframework.beans.BeanUtils;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.PropertySourcesPlaceholdersResolver;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.env.OriginTrackedMapPropertySource;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.StandardEnvironment;

/** A feature's environment: what is set for it, then a live view of the host's, then its own files. */
public final class FeatureEnvironment {

    /** Begins the names of the sources that the host holds on behalf of features. */
    static final String NOT_FOR_FEATURES = "pluginloader-on-behalf";

    private final PlannedFeature feature;
    private final ConfigurableEnvironment host;
    private final LiveSources sources;
    private final ConfigurableEnvironment environment;
    private final Map<String, OriginTrackedMapPropertySource> offered = new HashMap<>();

    public FeatureEnvironment(PlannedFeature feature, ConfigurableEnvironment host, ClassLoader loader) {
        this.feature = feature;
        this.host = host;
        this.sources = new LiveSources(host.getPropertySources());
        this.environment = ofSameKind(host, sources);
        sources.own().map(PropertySource::getName).toList().forEach(sources::remove);
        environment.setActiveProfiles(host.getActiveProfiles());
        environment.setDefaultProfiles(host.getDefaultProfiles());
        environment.setConversionService(host.getConversionService());
        feature.properties().forEach(sources::addLast);
        sources.addLast(new PropertySource.StubPropertySource(LiveSources.HOST));
        Stream.concat(feature.users().stream(), Stream.of(feature))
                .forEach(owner -> OwnFiles.read(owner, host, loader).forEach(sources::addLast));
        ConfigurationPropertySources.attach(environment);
    }

    /** {@code @ConditionalOnWebApplication} tells a servlet from a reactive application by the environment's class. */
    private static ConfigurableEnvironment ofSameKind(ConfigurableEnvironment host, MutablePropertySources sources) {
        Class<?> kind = host.getClass();
        while (kind != null && !kind.getSimpleName().startsWith("Standard")) {
            kind = kind.getSuperclass();
        }
        try {
            return (ConfigurableEnvironment) BeanUtils.instantiateClass(
                    (kind == null ? StandardEnvironment.class : kind)
                            .getDeclaredConstructor(MutablePropertySources.class),
                    sources);
        } catch (NoSuchMethodException ex) {
            return new StandardEnvironment(sources) {};
        }
    }

    public ConfigurableEnvironment environment() {
        return environment;
    }

    /** From now on, code that changes the sources changes the host's. Each change comes with how to take it back. */
    public void shareChanges(Consumer<Runnable> onWithdrawal) {
        sources.startSharing(onWithdrawal);
    }

    /** Runs some work during which the feature alone has another value for a key. */
    public void withProperty(String key, Object value, Runnable work) {
        sources.addFirstPrivately(new MapPropertySource(key, Map.of(key, value)));
        try {
            work.run();
        } finally {
            sources.remove(key);
        }
    }

    /** Returns the sources that the host does not have, with those that {@code @PropertySource} has added. */
    public List<PropertySource<?>> ownSources() {
        return sources.own().toList();
    }

    /** Returns a binder for only those, for a key of Boot's that means something else when the host sets it. */
    public Binder ownBinder() {
        return new Binder(
                ConfigurationPropertySources.from(ownSources()), new PropertySourcesPlaceholdersResolver(environment));
    }

    /**
     * Lays an empty twin of each own source among the host's, for libraries that wrap all sources, such as those that
     * decrypt. Call this before the host's factory post-processors run.
     */
    public void exposeToDecorators() {
        sources.own().filter(MapPropertySource.class::isInstance).forEach(source -> {
            OriginTrackedMapPropertySource twin = new OriginTrackedMapPropertySource(
                    NOT_FOR_FEATURES + " of " + feature + ": " + source.getName(), new LinkedHashMap<>());
            offered.put(source.getName(), twin);
            host.getPropertySources().addLast(twin);
        });
    }

    /** Takes the twins back. One that was wrapped is filled, and its wrapper takes the place of the source. */
    @SuppressWarnings("ReferenceEquality") // A wrapper has the name of its source, and so equals it.
    public void takeDecorated() {
        offered.forEach((name, twin) -> {
            PropertySource<?> wrapper = host.getPropertySources().remove(twin.getName());
            if (wrapper != null && wrapper != twin && sources.get(name) instanceof MapPropertySource own) {
                twin.getSource().putAll(own.getSource());
                sources.replace(name, wrapper);
            }
        });
        offered.clear();
    }
}
