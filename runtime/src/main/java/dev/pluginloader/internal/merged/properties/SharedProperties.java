package dev.pluginloader.internal.merged.properties;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.contract.ExcludedAutoConfigurations;
import dev.pluginloader.internal.contract.FeatureNames;
import dev.pluginloader.internal.contract.FeatureRules;
import dev.pluginloader.internal.plan.PlannedFeature;
import dev.pluginloader.internal.shared.errors.FeatureException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.ConfigurationPropertyState;
import org.springframework.boot.env.OriginTrackedMapPropertySource;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.PropertySource;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.classreading.MetadataReader;
import org.springframework.core.type.classreading.SimpleMetadataReaderFactory;
import org.springframework.util.function.ThrowingFunction;

/** The files of the features that have {@code share-properties: true}, as the host's weakest properties. */
public final class SharedProperties {

    static final String PREFIX = "shared by ";

    /** Where the histories of migrations are. Sharing one is refused, unless the host's have been there from the start. */
    public static final List<String> PLACES_OF_HISTORIES = List.of(
            "spring.flyway.schemas",
            "spring.flyway.default-schema",
            "spring.flyway.table",
            "spring.liquibase.default-schema",
            "spring.liquibase.liquibase-schema",
            "spring.liquibase.database-change-log-table");

    private static final String EXCLUDE = "spring.autoconfigure.exclude";

    private SharedProperties() {}

    /** Puts the files of just these features at the end of the host's sources. */
    public static void share(List<PlannedFeature> loaded, ConfigurableEnvironment host, ClassLoader loader) {
        MutablePropertySources sources = host.getPropertySources();
        sources.stream()
                .map(PropertySource::getName)
                .filter(name -> name.startsWith(PREFIX))
                .toList()
                .forEach(sources::remove);
        for (PlannedFeature feature : loaded) {
            for (PropertySource<?> file :
                    feature.sharesProperties() ? OwnFiles.read(feature, host, loader) : List.<PropertySource<?>>of()) {
                if (file instanceof MapPropertySource map) {
                    Map<String, Object> values = new LinkedHashMap<>(map.getSource());
                    values.keySet().removeIf(SharedProperties::staysWithFeature);
                    sources.addLast(new OriginTrackedMapPropertySource(PREFIX + file.getName(), values, true));
                }
            }
            List<String> excluded = feature.sharesProperties() ? exclusionsOf(feature, loader) : List.of();
            if (!excluded.isEmpty()) {
                sources.addLast(new MapPropertySource(
                        PREFIX + OwnFiles.sourcePrefix(feature) + "its application class",
                        Map.of(EXCLUDE, String.join(",", excluded))));
            }
        }
    }

    /** In the host, a feature's choice of migrations, scripts or bundles would replace the host's own. */
    private static boolean staysWithFeature(String key) {
        return key.startsWith("pluginloader.")
                || (FeatureRules.isAppliedForEachFeature(key)
                        && PLACES_OF_HISTORIES.stream()
                                .map(FeatureNames::uniform)
                                .noneMatch(FeatureNames.uniform(key.replaceFirst("\\[.*", ""))::equals));
    }

    private static List<String> exclusionsOf(PlannedFeature feature, ClassLoader loader) {
        return feature.described(DescriptorList.APPLICATION_CLASSES).stream()
                .map(ThrowingFunction.<String, MetadataReader>of(
                        new SimpleMetadataReaderFactory(loader)::getMetadataReader))
                .flatMap(application -> exclusionsOn(application.getAnnotationMetadata()))
                .toList();
    }

    /** Returns the auto-configurations that a class of a feature excludes. */
    public static Stream<String> exclusionsOn(AnnotationMetadata type) {
        MergedAnnotation<?> excluded = type.getAnnotations().get(ExcludedAutoConfigurations.class);
        return Stream.of("exclude", "excludeName")
                .flatMap(attribute -> excluded.getValue(attribute, String[].class).stream())
                .flatMap(Stream::of);
    }

    public static void withdraw(PlannedFeature feature, ConfigurableEnvironment host) {
        filesOf(feature, host).forEach(file -> host.getPropertySources().remove(file.getName()));
    }

    /** Refuses keys that the host leaves unset and on which two sharing features disagree. */
    public static void verify(List<PlannedFeature> loaded, ConfigurableEnvironment host) {
        Map<ConfigurationPropertyName, Map<Owner, String>> values = new LinkedHashMap<>();
        for (PlannedFeature feature : loaded) {
            for (PropertySource<?> file : filesOf(feature, host)) {
                for (String key :
                        file instanceof EnumerablePropertySource<?> names ? names.getPropertyNames() : new String[0]) {
                    values.computeIfAbsent(ConfigurationPropertyName.adapt(key, '.'), name -> new LinkedHashMap<>())
                            .putIfAbsent(Owner.of(feature), String.valueOf(file.getProperty(key)));
                }
            }
        }
        String disagreements = values.entrySet().stream()
                .filter(key -> Set.copyOf(key.getValue().values()).size() > 1 && !isSetByHost(key.getKey(), host))
                .filter(key ->
                        !FeatureRules.isAppliedForEachFeature(key.getKey().toString()))
                .map(key -> "\n  " + key.getKey() + ": "
                        + key.getValue().keySet().stream().map(Owner::toString).collect(Collectors.joining(", ")))
                .collect(Collectors.joining());
        if (!disagreements.isEmpty()) {
            throw new FeatureException(
                    "Features that share their properties disagree on keys that the host leaves unset:" + disagreements,
                    "Set those keys in the host, or give one of the features 'standalone: true' instead of share-properties.");
        }
    }

    /** Returns whether the host has a value of its own for a key, or for the list that it is an item of. */
    public static boolean isSetByHost(ConfigurationPropertyName key, ConfigurableEnvironment host) {
        ConfigurationPropertyName name = key.isLastElementIndexed() ? key.getParent() : key;
        List<PropertySource<?>> own = host.getPropertySources().stream()
                .filter(source -> !source.getName().startsWith(PREFIX)
                        && !source.getName().startsWith(FeatureEnvironment.NOT_FOR_FEATURES))
                .toList();
        for (ConfigurationPropertySource source : ConfigurationPropertySources.from(own)) {
            if (source.getConfigurationProperty(name) != null
                    || source.getConfigurationProperty(key) != null
                    || source.containsDescendantOf(name) == ConfigurationPropertyState.PRESENT) {
                return true;
            }
        }
        return false;
    }

    private static List<PropertySource<?>> filesOf(PlannedFeature feature, ConfigurableEnvironment host) {
        return host.getPropertySources().stream()
                .filter(source -> source.getName().startsWith(PREFIX + OwnFiles.sourcePrefix(feature)))
                .toList();
    }
}
