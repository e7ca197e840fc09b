package dev.pluginloader.internal.merged.properties;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.contract.PrivatePaths;
import dev.pluginloader.internal.plan.PlannedFeature;
import dev.pluginloader.internal.shared.classpath.ClassPathView;
import java.net.URL;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.cloud.CloudPlatform;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.PropertySourcesPlaceholdersResolver;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.env.OriginTrackedMapPropertySource;
import org.springframework.boot.origin.Origin;
import org.springframework.boot.origin.OriginTrackedValue;
import org.springframework.core.env.AbstractEnvironment;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.PropertySource;

/** Has Boot read a feature's configuration files, with the host's profiles, which they cannot change. */
public final class OwnFiles {

    private static final Pattern KEYS_THAT_STEER_LOADING =
            Pattern.compile("(?i)spring[._](profiles|config|application[._]json).*");

    private OwnFiles() {}

    /** Returns a class loader under which the feature's private files have their usual names, and the host's of those names none. */
    public static ClassPathView viewOf(PlannedFeature feature, ClassLoader loader) {
        Set<String> own = Set.copyOf(feature.described(DescriptorList.RESOURCES));
        return new ClassPathView("files of " + feature, loader, new ClassPathView.Rule() {
            @Override
            public List<String> folders() {
                return List.of(feature.resourceFolder());
            }

            @Override
            public boolean shows(String path, URL location) {
                return !PrivatePaths.isApplicationFile(path)
                        && !own.contains(path)
                        && !(path.endsWith("/") && own.stream().anyMatch(file -> file.startsWith(path)));
            }

            @Override
            public boolean showsAllClasses() {
                return true;
            }
        });
    }

    /** Returns the feature's files, as they are under the host's profiles and any others. */
    public static List<PropertySource<?>> read(
            PlannedFeature feature, ConfigurableEnvironment host, ClassLoader loader, String... others) {
        if (feature.described(DescriptorList.RESOURCES).stream().noneMatch(PrivatePaths::isApplicationFile)) {
            return List.of();
        }
        return filesIn(readByBoot(feature, host, loader, others)).stream()
                .<PropertySource<?>>map(source -> asOwn(source, feature))
                .toList();
    }

    /** Returns the profiles that a feature's files switch on and that are off. Any profile of the host replaces its choice. */
    public static Set<String> droppedProfiles(
            PlannedFeature feature, ConfigurableEnvironment host, ClassLoader loader) {
        Set<String> profiles = new TreeSet<>();
        if (feature.described(DescriptorList.HOST_KEYS).stream().anyMatch(key -> key.startsWith("spring.profiles."))) {
            ConfigurableEnvironment reading = readByBoot(feature, host, loader);
            profiles.addAll(List.of(reading.getActiveProfiles())); // With those that it includes, and its groups.
            if (host.getActiveProfiles().length == 0 && !host.containsProperty("spring.profiles.default")) {
                Binder files = new Binder(
                        ConfigurationPropertySources.from(filesIn(reading)),
                        new PropertySourcesPlaceholdersResolver(host));
                profiles.addAll(files.bind("spring.profiles.active", Bindable.listOf(String.class))
                        .orElseGet(() -> files.bind("spring.profiles.default", Bindable.listOf(String.class))
                                .orElseGet(List::of)));
            }
            profiles.removeIf(host::matchesProfiles);
        }
        return profiles;
    }

    private static List<PropertySource<?>> filesIn(ConfigurableEnvironment reading) {
        return reading.getPropertySources().stream().skip(2).toList();
    }

    private static ConfigurableEnvironment readByBoot(
            PlannedFeature feature, ConfigurableEnvironment host, ClassLoader loader, String... others) {
        String[] profiles = host.getActiveProfiles().length > 0 ? host.getActiveProfiles() : host.getDefaultProfiles();
        ConfigurableEnvironment reading = new AbstractEnvironment() {};
        Map<String, Object> steering = new HashMap<>(Map.of(
                "spring.config.location",
                "optional:classpath:/;optional:classpath:/config/",
                "spring.profiles.active",
                Stream.concat(Stream.of(profiles), Stream.of(others)).collect(Collectors.joining(","))));
        Optional.ofNullable(CloudPlatform.getActive(host)) // Boot tells Kubernetes by a source that only the host has.
                .ifPresent(platform -> steering.put("spring.main.cloud-platform", platform.name()));
        reading.getPropertySources().addFirst(new MapPropertySource("steering", steering));
        reading.getPropertySources().addLast(new PropertySource<>("placeholders in imports", host) {
            @Override
            public @Nullable Object getProperty(String name) {
                return KEYS_THAT_STEER_LOADING.matcher(name).matches() ? null : host.getProperty(name);
            }
        });
        return ClassPathView.under(viewOf(feature, loader), () -> {
            ConfigDataEnvironmentPostProcessor.applyTo(reading);
            return reading;
        });
    }

    private static PropertySource<?> asOwn(PropertySource<?> source, PlannedFeature feature) {
        if (!(source instanceof OriginTrackedMapPropertySource file)) {
            return source;
        }
        Map<String, Object> properties = new LinkedHashMap<>(file.getSource());
        properties.keySet().removeIf(key -> key.startsWith("spring.profiles.") || key.startsWith("spring.config."));
        properties.replaceAll((key, value) -> value instanceof OriginTrackedValue tracked
                ? OriginTrackedValue.of(tracked.getValue(), new FeatureOrigin(feature, tracked.getOrigin()))
                : value);
        return new OriginTrackedMapPropertySource(sourcePrefix(feature) + file.getName(), properties, true);
    }

    /** Boot knows the file by its usual name, which is also that of the host's. */
    private record FeatureOrigin(
            PlannedFeature feature, @Nullable Origin file) implements Origin {

        @Override
        public String toString() {
            return sourcePrefix(feature) + file;
        }
    }

    /** Returns whether a property source is one of a feature's files. */
    public static boolean isOneOf(PlannedFeature feature, PropertySource<?> source) {
        return source.getName().startsWith(sourcePrefix(feature));
    }

    /** Returns how the names of the property sources of a feature's files begin. */
    static String sourcePrefix(PlannedFeature feature) {
        return "feature '" + feature.name() + "': ";
    }
}
