package dev.pluginloader.internal.merged.database;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.merged.context.FeatureContext;
import dev.pluginloader.internal.shared.classpath.ClassPathView;
import dev.pluginloader.internal.shared.spring.MigrationInternals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import liquibase.integration.spring.SpringLiquibase;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.core.io.support.ResourcePatternResolver;
import org.springframework.core.io.support.ResourcePatternUtils;
import org.springframework.util.function.SingletonSupplier;

/** Has the features follow the host's {@code SpringLiquibase}. */
final class LiquibaseMigrations implements MigrationTool {

    private final MigratingFeatures features;
    private final Map<FeatureContext, FeatureLiquibase> prepared = new HashMap<>();
    private boolean followed;

    LiquibaseMigrations(MigratingFeatures features) {
        this.features = features;
    }

    @Override
    public String prefix() {
        return MigrationSettings.LIQUIBASE;
    }

    private Optional<String> hostBean() {
        return features.hostBean(SpringLiquibase.class, "liquibase");
    }

    @Override
    public boolean run() {
        if (features.loaded().get().stream().anyMatch(MigrationFiles::hasChangelog)) {
            hostBean().ifPresent(name -> {
                Object bean = features.host().beans().getBean(name);
                if (!followed) { // The host's post-processors have not seen one that a feature defines.
                    postProcessAfterInitialization(postProcessBeforeInitialization(bean, name), name);
                }
            });
        }
        return followed;
    }

    /** The histories are checked before the host migrates, so that a refusal leaves the database as it was. */
    @Override
    public Object postProcessBeforeInitialization(Object bean, String beanName) {
        if (bean instanceof SpringLiquibase ofHost && hostBean().equals(Optional.of(beanName))) {
            boolean hostRuns = MigrationInternals.shouldRun(ofHost);
            keepToItsOwnChangelog(ofHost);
            Supplier<LiquibaseHistories> histories = SingletonSupplier.of(() -> new LiquibaseHistories(ofHost));
            List<Refusal> refusals = new ArrayList<>();
            features.forEach(feature -> hostRuns && migrates(feature), feature -> {
                FeatureLiquibase own = new FeatureLiquibase(feature, ofHost, histories.get());
                own.foreignHistory(features).ifPresent(refusals::add);
                prepared.put(feature, own);
            });
            features.refuse().accept(refusals);
        }
        return bean;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String beanName) {
        if (bean instanceof SpringLiquibase && hostBean().equals(Optional.of(beanName))) {
            followed = true;
            features.forEach(prepared::containsKey, feature -> {
                FeatureLiquibase own = Objects.requireNonNull(prepared.get(feature));
                own.migrate(prepared.values());
                features.showInEndpoint(feature, "liquibase", own);
            });
        }
        return bean;
    }

    /** A feature with a {@code SpringLiquibase} of its own runs that. */
    private static boolean migrates(FeatureContext feature) {
        return MigrationFiles.changelogOf(feature).isPresent()
                && new MigrationSettings(MigrationSettings.LIQUIBASE, feature).isEnabled()
                && feature.beans().ownBeanNamesForType(SpringLiquibase.class, false).length == 0;
    }

    /**
     * A host need not have a changelog for its features' sake. And their files also lie at their own paths, where the
     * host's Liquibase would find them.
     */
    private void keepToItsOwnChangelog(SpringLiquibase ofHost) {
        List<FeatureContext> loaded = features.loaded().get();
        List<FeatureContext> migrating =
                loaded.stream().filter(LiquibaseMigrations::migrates).toList();
        String path = MigrationFiles.pathOf(String.valueOf(ofHost.getChangeLog()));
        boolean hasNone = path.equals(MigrationFiles.DEFAULT_CHANGELOG)
                && !MigrationFiles.isOfHost(path, features.host())
                && (isThereForFeatures()
                        || loaded.stream()
                                .anyMatch(feature -> MigrationFiles.changelogOf(feature)
                                                .isPresent()
                                        || !new MigrationSettings(MigrationSettings.LIQUIBASE, feature).isEnabled()));
        if (hasNone
                || migrating.stream()
                        .anyMatch(feature -> MigrationFiles.shares(feature, path)
                                && MigrationFiles.changelogOf(feature)
                                        .map(MigrationFiles::pathOf)
                                        .equals(Optional.of(path)))) {
            ofHost.setShouldRun(false);
        } else if (!migrating.isEmpty()) {
            ofHost.setResourceLoader(new WithoutFiles(
                    ResourcePatternUtils.getResourcePatternResolver(ofHost.getResourceLoader()),
                    file -> migrating.stream().anyMatch(feature -> MigrationFiles.shares(feature, file))));
        }
    }

    /** A feature that is off counts too. */
    private boolean isThereForFeatures() {
        return features.host()
                .catalog()
                .descriptors()
                .flatMap(built -> built.list(DescriptorList.RESOURCES).stream())
                .anyMatch(path -> path.matches("(db/changelog|config/liquibase)/.*"));
    }

    /** Leaves some files out of what an {@code includeAll} finds. */
    private static final class WithoutFiles extends PathMatchingResourcePatternResolver {

        private final ResourcePatternResolver all;
        private final Predicate<String> hidden;

        WithoutFiles(ResourcePatternResolver all, Predicate<String> hidden) {
            super(all);
            this.all = all;
            this.hidden = hidden;
        }

        @Override
        public Resource[] getResources(String pattern) throws IOException {
            List<Resource> shown = new ArrayList<>();
            for (Resource found : all.getResources(pattern)) {
                if (!pattern.endsWith("*")
                        || ClassPathView.Rule.endsOf(found.getURL()).noneMatch(hidden)) {
                    shown.add(found);
                }
            }
            return shown.toArray(Resource[]::new);
        }
    }
}
