package dev.pluginloader.internal.merged.database;

import dev.pluginloader.internal.contract.MergedRefusal;
import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.context.FeatureContext;
import dev.pluginloader.internal.merged.properties.SharedProperties;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.util.ClassUtils;

/** Finds what a feature would do to the tables or the migrations of the database's other owners. */
public record SharedDatabaseCheck(MergedHost host, List<FeatureContext> loaded) {

    /** The keys by which Hibernate drops or empties the tables of all entities. */
    private static final List<String> SCHEMA_ACTIONS = List.of(
            "spring.jpa.hibernate.ddl-auto",
            "spring.jpa.properties.hibernate.hbm2ddl.auto",
            "spring.jpa.properties.jakarta.persistence.schema-generation.database.action");

    private static final Pattern DESTRUCTIVE = Pattern.compile("(?i)create|.*drop.*|truncate");

    public List<Refusal> of(FeatureContext feature) {
        List<Refusal> refusals = new ArrayList<>();
        for (String key : SCHEMA_ACTIONS) {
            shared(feature, key)
                    .filter(DESTRUCTIVE.asMatchPredicate())
                    .filter(action -> othersHaveEntities(feature))
                    .ifPresent(action -> refusals.add(destructive(
                            feature, key, action, "drops the tables of every owner's entities", "in the host")));
        }
        shared(feature, "spring.sql.init.mode")
                .filter(mode -> mode.equalsIgnoreCase("always") && othersHaveScripts(feature))
                .ifPresent(mode -> refusals.add(destructive(
                        feature,
                        "spring.sql.init.mode",
                        mode,
                        "runs the schema.sql and data.sql of other owners, which may be meant for a throwaway database",
                        "in the host")));
        MigrationSettings liquibase = new MigrationSettings(MigrationSettings.LIQUIBASE, feature);
        if (liquibase.isEnabled() && liquibase.own("drop-first", Boolean.class).orElse(false)) {
            refusals.add(destructive(
                    feature,
                    "spring.liquibase.drop-first",
                    "true",
                    "would drop the tables of every owner",
                    "to false in the properties of its entry"));
        }
        replacesHosts(feature, Migrations.FLYWAY_CLASS, MigrationSettings.FLYWAY, "locations", "db/migration/**/*.*")
                .ifPresent(refusals::add);
        replacesHosts(
                        feature,
                        "liquibase.integration.spring.SpringLiquibase",
                        MigrationSettings.LIQUIBASE,
                        "change-log",
                        MigrationFiles.DEFAULT_CHANGELOG)
                .ifPresent(refusals::add);
        return refusals;
    }

    /** Returns the value of a key that the whole application has from this feature. */
    private Optional<String> shared(FeatureContext feature, String key) {
        return feature.feature().sharesProperties()
                        && !SharedProperties.isSetByHost(
                                ConfigurationPropertyName.of(key),
                                host.context().getEnvironment())
                ? Optional.ofNullable(
                        feature.properties().ownBinder().bind(key, String.class).orElse(null))
                : Optional.empty();
    }

    private static Refusal destructive(FeatureContext feature, String key, String value, String effect, String place) {
        return new Refusal(
                feature.feature().name(),
                MergedRefusal.DESTRUCTIVE_SETTINGS,
                "Feature '%s' sets %s=%s, which %s.".formatted(feature.feature().name(), key, value, effect),
                "Set %s %s, or give the feature 'standalone: true' and a database of its own.".formatted(key, place));
    }

    private boolean othersHaveEntities(FeatureContext feature) {
        return Entities.in(
                        Stream.concat(
                                host.basePackages().stream(),
                                loaded.stream().flatMap(other -> other.feature().packages().stream())),
                        host)
                .anyMatch(entity -> !feature.owns(entity.getClassName()));
    }

    private boolean othersHaveScripts(FeatureContext feature) {
        return Stream.of("schema.sql", "data.sql")
                .anyMatch(script -> MigrationFiles.isOfHost(script, host)
                        || loaded.stream()
                                .anyMatch(other -> !other.equals(feature)
                                        && other.contents().resources().contains(script)));
    }

    /** Boot's bean backs off for a feature's, which does not know where the host's migrations are. */
    private Optional<Refusal> replacesHosts(
            FeatureContext feature, String type, String tool, String key, String byDefault) {
        if (!ClassUtils.isPresent(type, host.classLoader())) {
            return Optional.empty();
        }
        Class<?> runner = ClassUtils.resolveClassName(type, host.classLoader());
        return Stream.of(feature.beans().ownBeanNamesForType(runner, false))
                .findFirst()
                .filter(bean -> Stream.of(host.beans().getBeanNamesForType(runner, true, false))
                        .allMatch(name -> host.beans().containsBeanDefinition(name)
                                && host.beans().getBeanDefinition(name).hasAttribute(MergedHost.HANDLE)))
                .filter(bean -> host.context().getEnvironment().getProperty(tool + ".enabled", Boolean.class, true)
                        && (SharedProperties.isSetByHost(
                                        ConfigurationPropertyName.of(tool + "." + key),
                                        host.context().getEnvironment())
                                || MigrationFiles.isOfHost(byDefault, host)))
                .map(bean -> new Refusal(
                        feature.feature().name(),
                        MergedRefusal.REPLACED_MIGRATIONS,
                        "Feature '%s' has the %s bean '%s', so Boot makes none for the host's own migrations."
                                .formatted(feature.feature().name(), runner.getSimpleName(), bean),
                        "Put that bean into its 'hide', or give the feature 'standalone: true'."));
    }
}
