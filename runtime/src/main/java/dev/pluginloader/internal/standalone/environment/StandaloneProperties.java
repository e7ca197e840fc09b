package dev.pluginloader.internal.standalone.environment;

import dev.pluginloader.internal.plan.PlannedFeature;
import dev.pluginloader.internal.shared.classpath.ClassPathView;
import dev.pluginloader.internal.shared.errors.FeatureException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.env.ConfigTreePropertySource;
import org.springframework.boot.env.OriginTrackedMapPropertySource;
import org.springframework.boot.origin.Origin;
import org.springframework.boot.origin.OriginTrackedValue;
import org.springframework.boot.system.ApplicationTemp;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.AbstractEnvironment;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SimpleCommandLinePropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.util.PlaceholderResolutionException;

/** A standalone feature's properties: what is set for it, then the process's, then its own files, and never the host's. */
public final class StandaloneProperties {

    public static final String CONTEXT_PATH = "server.servlet.context-path";
    public static final String PROFILES = "spring.profiles.active";
    public static final String GRACE_PERIOD = "spring.lifecycle.timeout-per-shutdown-phase";

    private static final String CONFIG_LOCATION = "spring.config.location";
    private static final String INHERITED = "pluginloader-inherited";
    private static final String HOST_PREFIX = "(spring|server|management|pluginloader)[._]";
    private static final Pattern MEANT_FOR_HOST = Pattern.compile("(?is)(--)?" + HOST_PREFIX + ".*");
    private static final List<String> PROCESS_WIDE_ENDPOINTS =
            List.of("heapdump", "threaddump", "loggers", "logfile", "shutdown");

    /** Finds the host's options inside a value, as in {@code sun.java.command} and {@code JAVA_TOOL_OPTIONS}. */
    private static final Pattern OPTION_FOR_HOST = Pattern.compile("(?i)(?<![\\w-])(--|-D)" + HOST_PREFIX);

    private final PlannedFeature feature;
    private final ConfigurableEnvironment host;
    private final String[] arguments;
    private volatile List<PropertySource<?>> files = List.of();

    public StandaloneProperties(PlannedFeature feature, ConfigurableApplicationContext host) {
        this.feature = feature;
        this.host = host.getEnvironment();
        this.arguments =
                host.getBeanFactory().getSingleton("springApplicationArguments") instanceof ApplicationArguments given
                        ? Stream.of(given.getSourceArgs())
                                .filter(MEANT_FOR_HOST
                                        .asMatchPredicate()
                                        .or(OPTION_FOR_HOST.asPredicate())
                                        .negate())
                                .toArray(String[]::new)
                        : new String[0];
    }

    /** Returns whether a variable, a system property or an argument of this name is withheld from features. */
    public static boolean isMeantForHost(String name) {
        return MEANT_FOR_HOST.matcher(name).matches();
    }

    public String[] arguments() {
        return arguments.clone();
    }

    /** Returns what is set for the feature, then its files as they were last read. */
    public List<PropertySource<?>> sources() {
        return Stream.concat(feature.properties().stream(), files.stream()).toList();
    }

    /** Reads the feature's properties without starting it. */
    public ConfigurableEnvironment preview(ClassLoader view) {
        ConfigurableEnvironment environment = new StandardEnvironment();
        environment.getPropertySources().addFirst(new SimpleCommandLinePropertySource(arguments));
        beforeFiles(environment);
        ConfigurationPropertySources.attach(environment);
        return ClassPathView.under(view, () -> {
            ConfigDataEnvironmentPostProcessor.applyTo(environment);
            noteFiles(environment);
            return environment;
        });
    }

    public void beforeFiles(ConfigurableEnvironment environment) {
        MutablePropertySources sources = environment.getPropertySources();
        Stream.of(
                        new SystemEnvironmentPropertySource(
                                StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME,
                                withoutHostKeys(environment.getSystemEnvironment())),
                        new MapPropertySource(
                                StandardEnvironment.SYSTEM_PROPERTIES_PROPERTY_SOURCE_NAME,
                                withoutHostKeys(environment.getSystemProperties())))
                .filter(filtered -> sources.contains(filtered.getName()))
                .forEach(filtered -> sources.replace(filtered.getName(), filtered));
        if (sources.contains(
                INHERITED)) { // It has the sources of another application, as Spring Cloud's bootstrap does.
            return;
        }
        Map<String, Object> inherited = new HashMap<>();
        if (!environment.containsProperty(
                CONFIG_LOCATION)) { // Boot's default has the working directory, which is the host's.
            inherited.put(CONFIG_LOCATION, "optional:classpath:/;optional:classpath:/config/");
        }
        if (host.getActiveProfiles().length > 0
                && !Binder.get(entry()).bind(PROFILES, String[].class).isBound()) {
            inherited.put(PROFILES, String.join(",", host.getActiveProfiles()));
        }
        sources.addFirst(new MapPropertySource(INHERITED, inherited));
        HostPlaceholders placeholders = new HostPlaceholders(host, entry());
        for (int index = feature.properties().size() - 1; index >= 0; index--) {
            sources.addFirst(placeholders.link(feature.properties().get(index)));
        }
        sources.addLast(placeholders);
        ConfigurationPropertySources.attach(environment);
    }

    private void noteFiles(ConfigurableEnvironment environment) {
        files = environment.getPropertySources().stream()
                .filter(source -> !feature.properties().contains(source))
                .<PropertySource<?>>flatMap(source -> source instanceof OriginTrackedMapPropertySource file
                        ? Stream.of(detached(file))
                        : Stream.of(source).filter(ConfigTreePropertySource.class::isInstance))
                .toList();
    }

    public void afterFiles(ConfigurableEnvironment environment, Map<String, Object> server) {
        noteFiles(environment);
        force(environment, server);
        Map<String, Object> defaults = new HashMap<>(Map.of(
                "management.metrics.use-global-registry", false,
                "spring.jmx.unique-names", true,
                "spring.jmx.default-domain", feature.name()));
        for (String key : List.of("server.address", GRACE_PERIOD)) {
            Optional.ofNullable(host.getProperty(key)).ifPresent(value -> defaults.put(key, value));
        }
        if (environment.getProperty("server.servlet.session.persistent", Boolean.class, false)) {
            defaults.put(
                    "server.servlet.session.store-dir",
                    new ApplicationTemp().getDir("sessions-" + feature.name()).getPath());
        }
        environment.getPropertySources().addLast(new MapPropertySource("pluginloader-defaults", defaults));
    }

    /** Puts what must hold for an application to share a process above all else. An initializer may go ahead of it again. */
    public void force(ConfigurableEnvironment environment, Map<String, Object> server) {
        Map<String, Object> forced = new HashMap<>(server);
        forced.putAll(Map.of(
                "spring.main.banner-mode", "off",
                "spring.main.log-startup-info", false, // Tools wait for the host's line "Started".
                "spring.main.register-shutdown-hook", false,
                "spring.application.admin.enabled", false));
        PROCESS_WIDE_ENDPOINTS.stream().filter(id -> !isDecidedByEntry(id)).forEach(id -> {
            String prefix = "management.endpoint." + id; // Boot refuses both keys together.
            forced.putAll(
                    environment.containsProperty(prefix + ".enabled")
                            ? Map.of(prefix + ".enabled", false)
                            : Map.of(prefix + ".access", "none"));
        });
        environment.getPropertySources().addFirst(new MapPropertySource("pluginloader-standalone", forced));
        ConfigurationPropertySources.attach(environment);
    }

    /** Boot's origins lead to the class loader of the run, which must be free to go when the feature stops. */
    private static PropertySource<?> detached(OriginTrackedMapPropertySource file) {
        Map<String, Object> values = new LinkedHashMap<>(file.getSource());
        values.replaceAll((key, value) -> value instanceof OriginTrackedValue tracked && tracked.getOrigin() != null
                ? Objects.requireNonNull(OriginTrackedValue.of(
                        tracked.getValue(),
                        new DescribedOrigin(tracked.getOrigin().toString())))
                : value);
        return new OriginTrackedMapPropertySource(file.getName(), values, true);
    }

    private record DescribedOrigin(String description) implements Origin {

        @Override
        public String toString() {
            return description;
        }
    }

    /** Boot's binder would pass such a placeholder on as text, to become a password for instance. */
    public void requireResolved(ConfigurableEnvironment environment) {
        for (PropertySource<?> source : feature.properties()) {
            for (String key : source instanceof OriginTrackedMapPropertySource written
                    ? written.getPropertyNames()
                    : new String[0]) {
                try {
                    environment.getProperty(key);
                } catch (PlaceholderResolutionException ex) { // Not kept as the cause: it quotes the value.
                    if (!ex.getPlaceholder().startsWith("local.")) {
                        throw new FeatureException(
                                "The placeholder '%s' in %s.%s cannot be resolved."
                                        .formatted(ex.getPlaceholder(), source.getName(), key),
                                "Define it in the host, or give it a default after a colon.");
                    }
                }
            }
        }
    }

    private boolean isDecidedByEntry(String endpoint) {
        return Stream.of(".access", ".enabled").anyMatch(key -> feature.sets("management.endpoint." + endpoint + key))
                || List.of(Binder.get(entry())
                                .bind("management.endpoints.web.exposure.include", String[].class)
                                .orElseGet(() -> new String[0]))
                        .contains(endpoint);
    }

    /** Returns only what is set for the feature, by its entry or by its name. */
    public ConfigurableEnvironment entry() {
        ConfigurableEnvironment environment = new AbstractEnvironment() {};
        feature.properties().forEach(environment.getPropertySources()::addLast);
        ConfigurationPropertySources.attach(environment);
        return environment;
    }

    private static Map<String, Object> withoutHostKeys(Map<String, Object> all) {
        Map<String, Object> rest = new HashMap<>(all);
        rest.keySet().removeIf(MEANT_FOR_HOST.asMatchPredicate());
        rest.values()
                .removeIf(
                        value -> OPTION_FOR_HOST.matcher(String.valueOf(value)).find());
        return rest;
    }
}
