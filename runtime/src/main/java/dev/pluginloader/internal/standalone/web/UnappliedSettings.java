package dev.pluginloader.internal.standalone.web;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.BoundConfigurationProperties;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.Environment;

/** Names how a feature has tuned its connector, which gets no request while the host's connector serves it. */
final class UnappliedSettings {

    /** What is applied behind the connector, and so holds. Every other server key is named, also one of a later Boot. */
    private static final Pattern BEHIND_CONNECTOR = Pattern.compile("""
            server\\.(port | address | shutdown | servlet | error | mime-mappings
              | forward-headers-strategy | request\\.header\\.forwarded
              | tomcat\\.(remoteip | accesslog | resource | servlet | basedir | background-processor-delay
                | additional-tld-skip-patterns | redirect-context-root | use-relative-redirects))\\b.*
            """, Pattern.COMMENTS);

    private static final String VIRTUAL_THREADS = "spring.threads.virtual.enabled";

    private UnappliedSettings() {}

    /** Warns of the keys that Boot has bound, in whatever spelling, and for which the host has another value. */
    static void report(ServedApplication feature, ConfigurableApplicationContext own, Environment host) {
        Stream<String> bound = Stream.ofNullable(BoundConfigurationProperties.get(own))
                .flatMap(properties -> properties.getAll().keySet().stream())
                .map(ConfigurationPropertyName::toString)
                .filter(key -> key.startsWith("server.")
                        && !BEHIND_CONNECTOR.matcher(key).matches());
        List<String> keys = Stream.concat(
                        bound.sorted(), Stream.of(VIRTUAL_THREADS).filter(own.getEnvironment()::containsProperty))
                .filter(key -> !valueOf(key, own.getEnvironment()).equals(valueOf(key, host)))
                .toList();
        if (!keys.isEmpty()) {
            feature.warn(
                    "Feature '%s' is served by the host's connector, so these settings of it are not applied: %s. Set them in the host, or give it a port."
                            .formatted(feature.name(), String.join(", ", keys)));
        }
    }

    /** Boot's switches for a connector are all off by default. */
    private static String valueOf(String key, Environment environment) {
        return environment.resolvePlaceholders("${" + key + ":false}");
    }
}
