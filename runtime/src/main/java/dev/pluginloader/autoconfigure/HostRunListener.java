package dev.pluginloader.autoconfigure;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.manager.EarlyFlags;
import dev.pluginloader.internal.merged.properties.SharedProperties;
import dev.pluginloader.internal.plan.Catalog;
import dev.pluginloader.internal.plan.Descriptor;
import dev.pluginloader.internal.plan.Plan;
import dev.pluginloader.internal.plan.PlannedFeature;
import dev.pluginloader.internal.shared.classpath.ClassPathView;
import dev.pluginloader.internal.shared.classpath.HostView;
import dev.pluginloader.internal.shared.classpath.ViewedBeans;
import dev.pluginloader.internal.shared.errors.FeatureException;
import dev.pluginloader.internal.standalone.logging.FeatureLogging;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringApplicationRunListener;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.boot.context.event.ApplicationStartingEvent;
import org.springframework.boot.context.logging.LoggingApplicationListener;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.core.env.ConfigurableEnvironment;

/**
 * Starts the host under its {@link HostView view}. Only a run listener is created before Boot looks for configuration
 * files, logging and libraries, all of which it does through the thread's class loader.
 */
final class HostRunListener implements SpringApplicationRunListener {

    private final SpringApplication application;
    private final ClassLoader before = Thread.currentThread().getContextClassLoader();
    private final @Nullable WebApplicationType deduced;
    private final Map<String, Descriptor> descriptors;
    private final @Nullable HostView view;
    private boolean mayWithdrawFiles;
    private EarlyFlags flags;

    HostRunListener(SpringApplication application) {
        this.application = application;
        this.deduced = application.getWebApplicationType();
        ClassLoader loader = application.getClassLoader();
        // Under a view already, this is a helper such as Spring Cloud's bootstrap application.
        this.descriptors = loader instanceof ClassPathView ? Map.of() : readable(loader);
        this.view = HostView.of(descriptors, loader).orElse(null);
        this.flags = new EarlyFlags(descriptors.keySet(), Set.of());
        if (view != null) {
            application.addListeners(new AfterDevTools(view));
            dropHidden(view);
        }
        if (!descriptors.isEmpty()) {
            application.addListeners(new BeforeLogging());
        }
    }

    private static Map<String, Descriptor> readable(ClassLoader loader) {
        try {
            return Descriptor.importedInto(loader);
        } catch (FeatureException ex) {
            return Map.of(); // Boot can report nothing yet. The context meets the same fault.
        }
    }

    private boolean dependsOnFlags() {
        return view != null
                || descriptors.values().stream()
                        .anyMatch(built -> !built.list(DescriptorList.RESOURCES).isEmpty());
    }

    private void follow(ConfigurableEnvironment environment) {
        try {
            List<PlannedFeature> loaded = Plan.loadedIn(new Catalog(environment, descriptors), environment);
            mayWithdrawFiles = loaded.stream().anyMatch(feature -> !feature.required())
                    && loaded.stream()
                            .anyMatch(feature -> !feature.described(DescriptorList.SHARED_RESOURCES)
                                    .isEmpty());
            flags = EarlyFlags.of(loaded);
            if (view != null) {
                view.load(flags.loaded()::contains);
                dropHidden(view);
            }
            SharedProperties.share(loaded, environment, Objects.requireNonNull(application.getClassLoader()));
        } catch (FeatureException ex) {
            LogFactory.getLog(HostRunListener.class)
                    .trace("The context reports this, unless a later property source mends it", ex);
        }
    }

    /** The application's constructor has seen the whole class path. */
    private void dropHidden(HostView host) {
        Predicate<Object> shown =
                each -> !host.classLoader().hides(each.getClass().getName());
        application.setListeners(
                application.getListeners().stream().filter(shown).toList());
        application.setInitializers(
                application.getInitializers().stream().filter(shown).toList());
    }

    private void deduceWebType(HostView host) {
        if (host.hiddenJars().anyStartsWith("spring-web", "tomcat-embed-core", "jakarta.servlet-api")
                && deduced == deduceUnder(before)) {
            application.setWebApplicationType(deduceUnder(host.classLoader()));
        }
    }

    private static WebApplicationType deduceUnder(ClassLoader loader) {
        return Objects.requireNonNull(
                ClassPathView.under(loader, SpringApplication::new).getWebApplicationType());
    }

    @Override
    public void contextPrepared(ConfigurableApplicationContext context) {
        if (dependsOnFlags()) {
            follow(context.getEnvironment()); // Initializers may have added property sources.
            context.getBeanFactory().registerSingleton(EarlyFlags.class.getName(), flags);
        }
        if (view == null) {
            return;
        }
        if (view.hidesNothing() && !mayWithdrawFiles) {
            restore();
        } else {
            context.getBeanFactory().registerSingleton(HostView.class.getName(), view);
            ViewedBeans.install(context, view.classLoader());
        }
    }

    @Override
    public void started(ConfigurableApplicationContext context, @Nullable Duration timeTaken) {
        if (view != null && !view.hidesNothing()) {
            view.report();
        }
    }

    @Override
    public void ready(ConfigurableApplicationContext context, @Nullable Duration timeTaken) {
        restore();
    }

    @Override
    public void failed(@Nullable ConfigurableApplicationContext context, Throwable exception) {
        restore();
    }

    private void restore() {
        if (view != null) {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    /** Sets the view before all listeners but that of devtools, which restarts only under the JVM's own class loader. */
    private record AfterDevTools(HostView view) implements ApplicationListener<ApplicationStartingEvent>, Ordered {

        @Override
        public void onApplicationEvent(ApplicationStartingEvent event) {
            Thread.currentThread().setContextClassLoader(view.classLoader());
        }

        @Override
        public int getOrder() {
            return HIGHEST_PRECEDENCE + 1;
        }
    }

    /** Runs when the configuration files have been read, and before logging looks for its own. */
    private final class BeforeLogging implements ApplicationListener<ApplicationEnvironmentPreparedEvent>, Ordered {

        @Override
        public void onApplicationEvent(ApplicationEnvironmentPreparedEvent event) {
            if (dependsOnFlags()) {
                follow(event.getEnvironment());
            }
            if (view != null) {
                deduceWebType(view);
            }
            if (descriptors.values().stream().anyMatch(Descriptor::isStandalone)) {
                FeatureLogging.addToPattern(
                        event.getEnvironment(), Objects.requireNonNull(application.getClassLoader()));
            }
        }

        @Override
        public int getOrder() {
            return LoggingApplicationListener.DEFAULT_ORDER - 1;
        }
    }
}
