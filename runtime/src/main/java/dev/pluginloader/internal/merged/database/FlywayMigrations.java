package dev.pluginloader.internal.merged.database;

import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.context.FeatureContext;
import dev.pluginloader.internal.shared.spring.MigrationInternals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.configuration.Configuration;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/** Has the features follow Boot's {@code FlywayMigrationInitializer}, or a {@code Flyway} whose init method migrates. */
final class FlywayMigrations implements MigrationTool {

    private final MigratingFeatures features;
    private final MergedHost host;
    private final Map<FeatureContext, FeatureFlyway> prepared = new HashMap<>();
    private final Set<Object> followed = Collections.newSetFromMap(new IdentityHashMap<>());

    FlywayMigrations(MigratingFeatures features) {
        this.features = features;
        this.host = features.host();
    }

    @Override
    public String prefix() {
        return MigrationSettings.FLYWAY;
    }

    /** A feature's customizer and strategy are for its own migrations, and could redirect, skip or clean the host's. */
    @Override
    public void install() {
        features.forEach(
                MigrationFiles::hasFlywayMigrations,
                feature -> Stream.of(MigrationSettings.CUSTOMIZER, MigrationSettings.STRATEGY)
                        .flatMap(new MigrationSettings(prefix(), feature)::ownBeanNames)
                        .map(feature.beans()::hostName)
                        .filter(host::isHandle)
                        .forEach(name -> {
                            host.beans().getBeanDefinition(name).setAutowireCandidate(false);
                            host.beans().getMergedBeanDefinition(name).setAutowireCandidate(false);
                        }));
    }

    @Override
    public boolean run() {
        if (features.loaded().get().stream().anyMatch(MigrationFiles::hasFlywayMigrations)) {
            Stream.concat(
                            features.hostBean(Flyway.class, "flyway").stream(),
                            Stream.of(host.beans().getBeanDefinitionNames())
                                    .filter(name -> isInitializer(host.beans().getType(name, false))))
                    .toList()
                    .forEach(
                            name -> { // The host's post-processors have not seen one that a feature defines.
                                Object bean = host.beans().getBean(name);
                                postProcessAfterInitialization(postProcessBeforeInitialization(bean, name), name);
                            });
        }
        return !followed.isEmpty();
    }

    /** The histories are checked before the host migrates, so that a refusal leaves the database as it was. */
    @Override
    public Object postProcessBeforeInitialization(Object bean, String beanName) {
        hostFlywayRunBy(bean, beanName).filter(ofHost -> followed.isEmpty()).ifPresent(ofHost -> {
            Supplier<FlywayHistories> histories =
                    SingletonSupplier.of(() -> new FlywayHistories(ofHost.getConfiguration()));
            List<Refusal> refusals = new ArrayList<>();
            Map<String, String> ownersOfScripts = new HashMap<>();
            features.forEach(feature -> migrates(feature, ofHost.getConfiguration()), feature -> {
                FeatureFlyway own = FeatureFlyway.of(feature, host, histories.get());
                own.foreignHistory(features, histories.get()).ifPresent(refusals::add);
                requireSoleOwner(feature, own, ownersOfScripts);
                prepared.put(feature, own);
            });
            features.forEach(feature -> !prepared.containsKey(feature), this::requireNoScriptsOfDependants);
            features.refuse().accept(refusals);
        });
        return bean;
    }

    /** Two new histories would each run a library's script. Later, the one that has it is found as a foreign history. */
    private static void requireSoleOwner(FeatureContext feature, FeatureFlyway own, Map<String, String> owners) {
        own.scriptsOfOthers().forEach(script -> {
            String other = owners.putIfAbsent(script, feature.name());
            if (other != null) {
                throw new MigrationSettings(MigrationSettings.FLYWAY, feature)
                        .cannotHonour(
                                "locations",
                                "names scripts that feature '%s' runs too, so they would run twice.".formatted(other),
                                "its other locations");
            }
        });
    }

    /** A feature runs only its own scripts, so nobody would run those that it names in another that does not migrate. */
    private void requireNoScriptsOfDependants(FeatureContext idle) {
        MigrationSettings settings = new MigrationSettings(prefix(), idle);
        for (FeatureContext user : prepared.keySet()) {
            Optional<String> folder = MigrationFiles.namedFoldersOf(user)
                    .filter(named -> user.feature().dependsOn().contains(idle.name()) && settings.isEnabled())
                    .filter(named ->
                            MigrationFiles.versionedScriptsOf(idle).anyMatch(path -> path.startsWith(named + "/")))
                    .findFirst();
            if (folder.isPresent()) {
                throw settings.cannotHonour(
                        "locations",
                        "lacks %s, where feature '%s' expects its scripts to run.".formatted(folder.get(), user.name()),
                        "classpath:" + folder.get());
            }
        }
    }

    private static boolean migrates(FeatureContext feature, Configuration ofHost) {
        MigrationSettings settings = new MigrationSettings(MigrationSettings.FLYWAY, feature);
        return settings.isEnabled()
                && (MigrationFiles.hasFlywayMigrations(feature)
                        || !settings.ownList("locations").isEmpty()
                        || FlywayLocations.holdMigrationsOf(feature, ofHost));
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String beanName) {
        if (hostFlywayRunBy(bean, beanName).isPresent() && followed.add(bean)) {
            Object strategy = bean instanceof Flyway ? null : MigrationInternals.strategyOf(bean);
            features.forEach(prepared::containsKey, feature -> {
                FeatureFlyway own = Objects.requireNonNull(prepared.get(feature));
                own.follow(strategy);
                features.showInEndpoint(feature, "flyway", own);
            });
        }
        return bean;
    }

    /** Returns the host's Flyway, if initializing this bean runs it. */
    private Optional<Flyway> hostFlywayRunBy(Object bean, String beanName) {
        if (bean instanceof Flyway flyway) {
            return features.hostBean(Flyway.class, "flyway")
                    .filter(name -> name.equals(beanName) && host.beans().containsBeanDefinition(name))
                    .filter(name -> "migrate"
                            .equals(host.beans().getBeanDefinition(name).getInitMethodName()))
                    .map(name -> flyway);
        }
        return isInitializer(bean.getClass())
                ? features.hostBean(Flyway.class, "flyway")
                        .map(name -> host.beans().getBean(name, Flyway.class))
                        .filter(flyway -> flyway.equals(MigrationInternals.flywayOf(bean)))
                : Optional.empty();
    }

    /** The class has moved between Boot 3 and 4. */
    private static boolean isInitializer(@Nullable Class<?> type) {
        return type != null
                && (type.getName().endsWith(".FlywayMigrationInitializer") || isInitializer(type.getSuperclass()));
    }
}
