package dev.pluginloader.autoconfigure;

import dev.pluginloader.FeatureManager;
import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.manager.EarlyFlags;
import dev.pluginloader.internal.manager.FeatureLoader;
import dev.pluginloader.internal.merged.checks.LostChainCheck;
import dev.pluginloader.internal.merged.database.Entities;
import dev.pluginloader.internal.merged.database.Migrations;
import dev.pluginloader.internal.merged.definitions.AutoConfigurationSlots;
import dev.pluginloader.internal.merged.export.HostScanResults;
import dev.pluginloader.internal.plan.Catalog;
import dev.pluginloader.internal.plan.Plan;
import dev.pluginloader.internal.shared.classpath.HostView;
import dev.pluginloader.internal.shared.errors.FeatureException;
import dev.pluginloader.internal.shared.errors.RefusalException;
import java.util.List;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.AotDetector;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.context.TypeExcludeFilter;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.core.type.classreading.MetadataReader;
import org.springframework.core.type.classreading.MetadataReaderFactory;

/**
 * Keeps the features' classes out of the host's own scans. An auto-configuration comes too late for that, and it is
 * needed also, and above all, where pluginloader is switched off.
 */
final class HostInitializer implements ApplicationContextInitializer<ConfigurableApplicationContext> {

    private static final Log logger = LogFactory.getLog(FeatureManager.class);

    @Override
    public void initialize(ConfigurableApplicationContext host) {
        host.addBeanFactoryPostProcessor(new FeatureScanExclusion(host));
    }

    private record FeatureScanExclusion(ConfigurableApplicationContext host)
            implements BeanDefinitionRegistryPostProcessor {

        @Override
        public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {
            Catalog catalog = Catalog.of(host);
            if (catalog.listsFeatures()) {
                checkSetUp(host.getEnvironment());
            }
            if (!catalog.names().isEmpty()) {
                host.getBeanFactory().registerSingleton(FeatureClasses.class.getName(), new FeatureClasses(catalog));
            }
            if (Plan.isEnabled(host.getEnvironment()) && registry instanceof DefaultListableBeanFactory beans) {
                AutoConfigurationSlots.install(host, beans, catalog);
            }
        }

        @Override
        public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
            Catalog catalog = Catalog.of(host);
            Migrations.separate(beans, catalog);
            if (!catalog.names().isEmpty()
                    && FeatureLoader.featuresOf(beans).isEmpty()
                    && beans instanceof DefaultListableBeanFactory registry) {
                HostScanResults.removeScanned(registry, catalog);
                if (!Plan.isEnabled(host.getEnvironment())) {
                    EarlyFlags.verify(beans, catalog, List.of());
                    HostView.of(beans).ifPresent(view -> refuse(view.refusals(host), catalog));
                    SmartInitializingSingleton check = LostChainCheck.withAllOff(host);
                    registry.registerBeanDefinition(
                            LostChainCheck.class.getName(),
                            new RootBeanDefinition(SmartInitializingSingleton.class, () -> check));
                    Entities.exclude(registry, className -> catalog.ownerOf(className) != null);
                }
            }
        }

        private void refuse(List<Refusal> found, Catalog catalog) {
            RefusalException.throwIfAny(
                    found.isEmpty() ? found : new Plan(catalog, host.getEnvironment()).unaccepted(found));
        }

        private static void checkSetUp(Environment environment) {
            if (!environment.getProperty(Plan.ENABLED, "").matches("(?i)true|false")) {
                logger.warn("Features are listed, but none is loaded: set " + Plan.ENABLED
                        + "=true, or false to silence this warning");
            }
            boolean aheadOfTime = Boolean.getBoolean("spring.aot.processing") || AotDetector.useGeneratedArtifacts();
            if (aheadOfTime && Plan.isEnabled(environment)) {
                throw new FeatureException(
                        "pluginloader does not support Spring AOT: the generated code would not hold the features' contexts.",
                        "Build and run this host without spring-boot:process-aot and spring.aot.enabled, or set "
                                + Plan.ENABLED + "=false.");
            }
        }
    }

    private static final class FeatureClasses extends TypeExcludeFilter {

        private final Catalog catalog;

        FeatureClasses(Catalog catalog) {
            this.catalog = catalog;
        }

        @Override
        public boolean match(MetadataReader reader, MetadataReaderFactory readers) {
            return catalog.ownerOf(reader.getClassMetadata().getClassName()) != null;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof FeatureClasses filter && catalog.equals(filter.catalog);
        }

        @Override
        public int hashCode() {
            return catalog.hashCode();
        }
    }
}
