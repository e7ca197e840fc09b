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
        for (String key : SharedProperties.PLACES_OF_HISTORIES) {
            shared(feature, key)
                    .ifPresent(place -> refusals.add(destructive(
                            feature,
                            key,
                            place,
                            "moves the histories of the database's other owners, so that their migrations could run again",
                            "in the host, to where the host's history is")));
        }
        MigrationSettings liquibase = new MigrationSettings(MigrationSettings.LIQUIBASE, feature);
        if (liquibase.isEnabled() && liquibase.own("drop-first", Boolean.class).orElse(false)) {
            refusals.add(destructive(
                    feature,
                    "spring.liquibase.drop-first",
                    "true",
                    "would drop the tables of every owner",
                    "to false in the properties of its entry"));
        }
        host.classNamed(Migrations.FLYWAY_CLASS)
                .flatMap(type ->
                        replacesHosts(feature, type, MigrationSettings.FLYWAY, "locations", "db/migration/**/*.*"))
                .ifPresent(refusals::add);
        host.classNamed("liquibase.integration.spring.SpringLiquibase")
                .flatMap(type -> replacesHosts(
                        feature, type, MigrationSettings.LIQUIBASE, "change-log", MigrationFiles.DEFAULT_CHANGELOG))
                .ifPresent(refusals::add);
        return refusals;
    }

    /** Returns the value of a key that the whole application has from this feature. */
    private Optional<String> shared(FeatureContext feature, String key) {
        return feature.feature().sharesProperties() && !host.sets(key)
                ? Optional.ofNullable(feature.properties()
                        .ownBinder()
                        .bind(key, String[].class)
                        .map(items -> String.join(",", items))
                        .orElse(null))
                : Optional.empty();
    }

    private static Refusal destructive(FeatureContext feature, String key, String value, String effect, String place) {
        return new Refusal(
                feature.name(),
                MergedRefusal.DESTRUCTIVE_SETTINGS,
                "Feature '%s' sets %s=%s, which %s.".formatted(feature.name(), key, value, effect),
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
            FeatureContext feature, Class<?> runner, String tool, String key, String byDefault) {
        return Stream.of(feature.beans().ownBeanNamesForType(runner, false))
                .findFirst()
                .filter(bean -> Stream.of(host.beans().getBeanNamesForType(runner, true, false))
                        .allMatch(host::isHandle))
                .filter(bean -> host.environment().getProperty(tool + ".enabled", Boolean.class, true)
                        && (host.sets(tool + "." + key) || MigrationFiles.isOfHost(byDefault, host)))
                .map(bean -> new Refusal(
                        feature.name(),
                        MergedRefusal.REPLACED_MIGRATIONS,
                        "Feature '%s' has the %s bean '%s', so Boot makes none for the host's own migrations."
                                .formatted(feature.name(), runner.getSimpleName(), bean),
                        "Put that bean into its 'hide', or give the feature 'standalone: true'."));
    }
}
