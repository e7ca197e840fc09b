package dev.pluginloader.internal.standalone.adapters;

import dev.pluginloader.internal.shared.classpath.ClassPathView;
import dev.pluginloader.internal.standalone.loader.FeatureClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.util.ClassUtils;

/**
 * Separates one piece of static state in the JDK or the shared stack, which a class loader cannot. The methods are called
 * in their order for each run of a feature, with the feature's loader as the thread's.
 */
public interface SharedStateAdapter {

    /**
     * One run of a feature.
     *
     * @param entry only the properties that the host has set for the feature
     */
    record Run(String feature, FeatureClassLoader loader, ConfigurableEnvironment entry) {

        boolean owns(@Nullable ClassLoader other) {
            return FeatureClassLoader.behind(other).equals(Optional.of(loader));
        }
    }

    /** Returns the adapters for the libraries that a host has. */
    static List<SharedStateAdapter> allFor(ConfigurableApplicationContext host) {
        ClassLoader view = Objects.requireNonNull(host.getClassLoader());
        ClassLoader all = ClassPathView.definingLoader(view);
        List<SharedStateAdapter> adapters = new ArrayList<>(List.of(
                new BootListeners(),
                new CloudRefresh(),
                new InMemoryDatabases(),
                new BeanValidation(),
                new JvmLeftovers()));
        BiConsumer<String, Supplier<SharedStateAdapter>> with = (library, adapter) -> {
            if (ClassUtils.isPresent(library, all)) {
                adapters.add(adapter.get());
            }
        };
        // A method reference would load its class at once.
        with.accept("java.sql.DriverManager", () -> new JdbcDrivers(all));
        with.accept("javax.imageio.ImageIO", () -> new ImageIoPlugins(view));
        with.accept("org.apache.catalina.Context", () -> new ServletContextResources());
        with.accept("ch.qos.logback.classic.LoggerContext", () -> new LogbackListeners());
        with.accept("reactor.core.scheduler.Schedulers", () -> new ReactorSchedulers());
        with.accept("io.reactivex.rxjava3.plugins.RxJavaPlugins", () -> new RxJavaSchedulers());
        with.accept(ContextPropagation.REGISTRY, () -> new ContextPropagation(view));
        adapters.add(new StaticCaches(all));
        return List.copyOf(adapters);
    }

    default void beforeMain(Run run) {}

    /** Called for each application that the feature runs, also for a helper such as Spring Cloud's bootstrap. */
    default void configure(Run run, SpringApplication application) {}

    default void environmentPrepared(Run run, ConfigurableEnvironment environment) {}

    default void contextPrepared(Run run, ConfigurableApplicationContext context) {}

    default void started(Run run) {}

    /** Called after the context has closed or failed, to let go of the class loader. */
    default void stopped(Run run) {}
}
