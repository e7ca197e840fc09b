package dev.pluginloader.internal.merged.checks;

import dev.pluginloader.FeatureManager;
import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.contract.FeatureRules;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.context.FeatureContext;
import dev.pluginloader.internal.merged.properties.OwnFiles;
import dev.pluginloader.internal.merged.properties.SharedProperties;
import dev.pluginloader.internal.plan.PlannedFeature;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.util.function.SingletonSupplier;

/** Finds the keys of a feature that Boot or a library would have applied, and that the host leaves undecided. */
final class DroppedKeys {

    private static final Pattern OF_BOOT = Pattern.compile("(spring|server|management|logging)\\..*");

    /** These name, tune or watch a process, or lift a check whose failure is loud. Without them no answer is another. */
    private static final List<ConfigurationPropertyName> HARMLESS = Stream.of(
                    "logging",
                    "management",
                    "server.compression",
                    "server.port",
                    "server.shutdown",
                    "spring.application",
                    "spring.banner",
                    "spring.datasource.hikari.maximum-pool-size",
                    "spring.datasource.hikari.minimum-idle",
                    "spring.datasource.hikari.pool-name",
                    "spring.devtools",
                    "spring.docker",
                    "spring.h2.console",
                    "spring.jmx",
                    "spring.jpa.properties.hibernate.format_sql",
                    "spring.jpa.show-sql",
                    "spring.lifecycle",
                    "spring.main",
                    "spring.output",
                    "spring.threads",
                    "spring.thymeleaf.cache",
                    "spring.web.resources.cache",
                    "springdoc")
            .map(key -> ConfigurationPropertyName.adapt(key, '.'))
            .toList();

    /** Not worth a line in the log. A feature's levels apply to its own packages. */
    private static final Pattern OBVIOUS =
            Pattern.compile("server\\.port|spring\\.application\\..*|logging\\.level\\..*");

    private static final Pattern CLOSES_AN_ENDPOINT = Pattern.compile(
            "(?i)(management\\.endpoints?|springdoc)\\..*(exclude=.+|enabled=false|access=(none|read.only))");

    /** Boot binds nothing under a name such as {@code spring.datasource.reports}, which the feature's code reads. */
    private static final Pattern OF_FURTHER_DATA_SOURCE =
            Pattern.compile("spring\\.datasource\\.(?!(hikari|tomcat|dbcp2|oracleucp|xa)\\.)[^.]+\\..+");

    private static final Set<String> PARTS_OF_A_CONNECTION =
            Set.of("username", "user", "password", "driverclassname", "port");

    private final MergedHost host;
    private final Supplier<Set<ConfigurationPropertyName>> boundByLibraries = SingletonSupplier.of(this::findPrefixes);

    DroppedKeys(MergedHost host) {
        this.host = host;
    }

    Set<String> of(FeatureContext feature, List<PropertySource<?>> sources) {
        Set<String> unread = Set.copyOf(feature.feature().described(DescriptorList.HOST_KEYS));
        Set<String> dropped = new TreeSet<>();
        Set<String> harmless = new TreeSet<>();
        for (PropertySource<?> source : sources) {
            if (source instanceof EnumerablePropertySource<?> keys && !isShared(source, feature.feature())) {
                for (String key : keys.getPropertyNames()) {
                    String whole = key.replaceFirst("\\[\\d+].*", "");
                    ConfigurationPropertyName name = source instanceof SystemEnvironmentPropertySource
                            ? ConfigurationPropertyName.adapt(whole, '_')
                            : ConfigurationPropertyName.adapt(whole, '.');
                    if (!FeatureRules.isAppliedForEachFeature(name.toString())
                            && (unread.contains(whole)
                                    ? mayBeRead(name)
                                    : isBound(name)
                                            && !OF_FURTHER_DATA_SOURCE
                                                    .matcher(name.toString())
                                                    .matches())
                            && !isDecided(name)) {
                        (isHarmless(name, String.valueOf(source.getProperty(key))) ? harmless : dropped).add(whole);
                    }
                }
            }
        }
        harmless.removeIf(OBVIOUS.asMatchPredicate());
        if (!harmless.isEmpty()) {
            LogFactory.getLog(FeatureManager.class)
                    .info("These keys of %s take effect only if the host sets them: %s"
                            .formatted(feature.feature(), String.join(", ", harmless)));
        }
        return dropped;
    }

    private static boolean isShared(PropertySource<?> source, PlannedFeature feature) {
        return feature.sharesProperties() && OwnFiles.isOneOf(feature, source);
    }

    private static boolean isHarmless(ConfigurationPropertyName name, String value) {
        String key = name.toString();
        return (key.equals("spring.sql.init.mode") && value.equalsIgnoreCase("never"))
                || (HARMLESS.stream().anyMatch(prefix -> prefix.equals(name) || prefix.isAncestorOf(name))
                        && !value.contains("%replace")
                        && !CLOSES_AN_ENDPOINT.matcher(key + "=" + value).matches());
    }

    /**
     * The build has found that the feature's code does not name the key. Any library with a configuration class may read it,
     * but Spring's projects read only Boot's prefixes and those that are in their packages' names, such as {@code eureka}.
     */
    private boolean mayBeRead(ConfigurationPropertyName name) {
        if (OF_BOOT.matcher(name.toString()).matches() || isBound(name)) {
            return true;
        }
        String prefix = name.isEmpty() ? "" : name.getElement(0, ConfigurationPropertyName.Form.UNIFORM);
        return Stream.of(host.beans().getBeanDefinitionNames())
                .filter(bean -> bean.endsWith("Configuration") && bean.contains(".") && isOfLibrary(bean))
                .anyMatch(bean -> !bean.startsWith("org.springframework.")
                        || (!bean.startsWith("org.springframework.boot.") && bean.contains(prefix + ".")));
    }

    private boolean isBound(ConfigurationPropertyName name) {
        return boundByLibraries.get().stream().anyMatch(prefix -> prefix.isAncestorOf(name));
    }

    /** A user name or a password belongs to its address, which the host may have decided. */
    private boolean isDecided(ConfigurationPropertyName name) {
        ConfigurableEnvironment settings = host.environment();
        return SharedProperties.isSetByHost(name, settings)
                || (PARTS_OF_A_CONNECTION.contains(name.getLastElement(ConfigurationPropertyName.Form.UNIFORM))
                        && Stream.of("url", "uri", "host")
                                .anyMatch(address -> SharedProperties.isSetByHost(
                                        name.getParent().append(address), settings)));
    }

    /** Boot names a bean of {@code @EnableConfigurationProperties} by its prefix and its class. */
    private Set<ConfigurationPropertyName> findPrefixes() {
        Set<ConfigurationPropertyName> prefixes = new HashSet<>();
        for (String bean : host.beans().getBeanDefinitionNames()) {
            String type = host.beans().getBeanDefinition(bean).getBeanClassName();
            if (type != null && bean.endsWith("-" + type) && isOfLibrary(type) && !host.isHandle(bean)) {
                prefixes.add(ConfigurationPropertyName.adapt(bean.substring(0, bean.lastIndexOf('-')), '.'));
            }
        }
        return prefixes;
    }

    private boolean isOfLibrary(String className) {
        return !className.startsWith("dev.pluginloader.") && !host.isOfApplication(className);
    }
}
