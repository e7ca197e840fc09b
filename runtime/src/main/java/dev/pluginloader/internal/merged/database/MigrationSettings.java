package dev.pluginloader.internal.merged.database;

import dev.pluginloader.internal.merged.context.FeatureContext;
import dev.pluginloader.internal.merged.properties.OwnFiles;
import dev.pluginloader.internal.shared.errors.FeatureException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.PropertySourcesPlaceholdersResolver;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.AbstractEnvironment;
import org.springframework.core.env.Environment;
import org.springframework.core.env.PropertySource;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** A feature's keys for one migration tool, and the tool as Boot's own auto-configuration builds it from them. */
record MigrationSettings(String prefix, FeatureContext feature) {

    static final String FLYWAY = "spring.flyway";
    static final String LIQUIBASE = "spring.liquibase";
    static final String CUSTOMIZER = "ConfigurationCustomizer";
    static final String STRATEGY = "MigrationStrategy";

    /** The connection is the host's, whoever sets these. */
    private static final List<String> CONNECTION = List.of("url", "user", "password", "driver-class-name");

    boolean isEnabled() {
        return own("enabled", Boolean.class).orElse(true);
    }

    /** Returns a value of the feature's entry or files. */
    <T> Optional<T> own(String key, Class<T> type) {
        return Optional.ofNullable(
                feature.properties().ownBinder().bind(prefix + "." + key, type).orElse(null));
    }

    List<String> ownList(String key) {
        return own(key, String[].class).map(List::of).orElse(List.of());
    }

    /** Returns whether the host's author has set a key for this feature, and not only the feature's files. */
    boolean isSetInEntry(String key) {
        return feature.feature().sets(prefix + "." + key);
    }

    /** Returns whether a module has a key from one of the features that need it. */
    boolean isSetByUser(String key) {
        List<PropertySource<?>> ofUsers = feature.properties().ownSources().stream()
                .filter(source -> feature.feature().users().stream()
                        .anyMatch(user -> OwnFiles.isOneOf(user, source)
                                || user.properties().contains(source)))
                .toList();
        return new Binder(ConfigurationPropertySources.from(ofUsers))
                .bind(prefix + "." + key, String[].class)
                .isBound();
    }

    /** Stops over a key that cannot have the effect in a shared database that it has alone. */
    FeatureException cannotHonour(String key, String why, String value) {
        return new FeatureException(
                "Its %s.%s %s".formatted(prefix, key, why),
                "Set %s.%s in the properties of its entry, to %s.".formatted(prefix, key, value));
    }

    /**
     * Has Boot build the tool, without running it.
     *
     * @param stronger values that go before the host's keys, and after the feature's
     * @param notInherited the host's keys that describe its own scripts, and so do not reach a feature
     */
    <T> T configuredByBoot(
            Class<T> type, DataSource dataSource, Map<String, Object> stronger, List<String> notInherited) {
        Map<String, Object> ofHostBean = new HashMap<>();
        stronger.forEach((key, value) -> ofHostBean.put(prefix + "." + key, value));
        Environment host = Objects.requireNonNull(feature.getParent()).getEnvironment();
        List<ConfigurationPropertySource> sources = Stream.of(
                        without(
                                List.of(),
                                ConfigurationPropertySources.from(
                                        feature.properties().ownSources())),
                        Stream.of(new MapConfigurationPropertySource(ofHostBean)),
                        without(notInherited, ConfigurationPropertySources.get(host)))
                .<ConfigurationPropertySource>flatMap(Function.identity())
                .toList();
        Binder binder = new Binder(
                without(CONNECTION, sources).toList(),
                new PropertySourcesPlaceholdersResolver(feature.getEnvironment()));
        try (AnnotationConfigApplicationContext boot = new AnnotationConfigApplicationContext(new NotStarting())) {
            boot.setClassLoader(feature.getClassLoader());
            boot.setEnvironment(new AbstractEnvironment() {});
            boot.getBeanFactory().registerSingleton("dataSource", dataSource);
            registerBound(bootClass("Properties"), binder, boot);
            boot.register(bootClass("AutoConfiguration"));
            boot.refresh();
            return boot.getBean(type);
        }
    }

    /** Boot registers its properties under this name unless they are there, and has nothing more to bind. */
    private <T> void registerBound(Class<T> properties, Binder binder, GenericApplicationContext boot) {
        boot.registerBean(
                prefix + "-" + properties.getName(), properties, () -> binder.bindOrCreate(prefix, properties));
    }

    private Stream<ConfigurationPropertySource> without(
            List<String> keys, Iterable<ConfigurationPropertySource> sources) {
        List<ConfigurationPropertyName> names = keys.stream()
                .map(key -> ConfigurationPropertyName.of(prefix + "." + key))
                .toList();
        return StreamSupport.stream(sources.spliterator(), false)
                .map(source -> source.filter(
                        name -> names.stream().noneMatch(left -> left.equals(name) || left.isAncestorOf(name))));
    }

    /** Returns a class such as {@code FlywayProperties}. */
    Class<?> bootClass(String suffix) {
        return ClassUtils.resolveClassName(bootClassName(suffix), feature.getClassLoader());
    }

    /** Returns the feature's beans of such a class. */
    Stream<String> ownBeanNames(String suffix) {
        return feature.ownBeanNames(bootClassName(suffix));
    }

    /** The classes have moved between Boot 3 and 4. */
    private String bootClassName(String suffix) {
        String tool = StringUtils.unqualify(prefix);
        String name = "." + StringUtils.capitalize(tool) + suffix;
        String inBoot4 = "org.springframework.boot." + tool + ".autoconfigure" + name;
        return ClassUtils.isPresent(inBoot4, feature.getClassLoader())
                ? inBoot4
                : "org.springframework.boot.autoconfigure." + tool + name;
    }

    /** Both tools migrate in an init method. Spring's own post-processors still need theirs. */
    private static final class NotStarting extends DefaultListableBeanFactory {

        @Override
        protected void invokeInitMethods(String name, Object bean, @Nullable RootBeanDefinition definition)
                throws Throwable {
            if (bean instanceof BeanPostProcessor) {
                super.invokeInitMethods(name, bean, definition);
            }
        }
    }
}
