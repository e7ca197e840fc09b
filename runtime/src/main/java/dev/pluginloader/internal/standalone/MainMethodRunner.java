package dev.pluginloader.internal.standalone;

import dev.pluginloader.FeatureManager;
import dev.pluginloader.internal.contract.DescriptorText;
import dev.pluginloader.internal.plan.Descriptor;
import dev.pluginloader.internal.shared.classpath.ClassPathView;
import dev.pluginloader.internal.shared.classpath.ViewedBeans;
import dev.pluginloader.internal.shared.errors.FeatureException;
import dev.pluginloader.internal.shared.spring.CallStack;
import dev.pluginloader.internal.standalone.adapters.SharedStateAdapter;
import dev.pluginloader.internal.standalone.environment.StandaloneProperties;
import dev.pluginloader.internal.standalone.loader.FeatureCalls;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.Duration;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringApplicationRunListener;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** One run of a standalone feature's own main method, on a thread and with a class loader of its own. */
final class MainMethodRunner {

    private final Descriptor built;
    private final List<SharedStateAdapter> adapters;
    private final SharedStateAdapter.Run run;
    private final StandaloneProperties properties;
    private final FeatureRun stages;
    private final Thread thread;
    private final CompletableFuture<ConfigurableApplicationContext> started = new CompletableFuture<>();
    private final CompletableFuture<Boolean> ready = new CompletableFuture<>();
    private final Deque<ConfigurableApplicationContext> otherContexts = new ConcurrentLinkedDeque<>();
    private volatile @Nullable Throwable failure;
    private boolean inApplication;

    MainMethodRunner(StandaloneFeature feature, List<SharedStateAdapter> adapters, FeatureRun stages) {
        this.built = feature.plan().descriptor().orElseThrow();
        this.adapters = adapters;
        this.properties = feature.properties();
        this.run = new SharedStateAdapter.Run(built.name(), feature.classPath().newClassLoader(), properties.entry());
        this.stages = stages;
        this.thread = new Thread(() -> run(properties.arguments()), built.name());
        thread.setContextClassLoader(run.loader());
        thread.setDaemon(false); // The application's threads inherit this, and a request's thread is a daemon.
        run.loader().onApplication(application -> {
            if (!thread.equals(Thread.currentThread())) { // Boot's hook covers the main method's thread alone.
                isolate(application, true);
            }
        });
        run.loader().onExit(status -> stages.exitIsCalled(status, failure));
        thread.start();
    }

    /** Completes when its context is refreshed. */
    CompletableFuture<ConfigurableApplicationContext> started() {
        return started;
    }

    /** Completes when its runners have returned. If they fail, its context is closed by then. */
    CompletableFuture<Boolean> ready() {
        return ready;
    }

    /** Ends a runner or a main method that is still at work. */
    void interrupt() {
        if (!thread.equals(Thread.currentThread())) {
            thread.interrupt();
        }
    }

    /** Closes the applications once the start has ended, whether well or not, and lets go of the class loader. */
    CompletableFuture<?> close() {
        return started.handle((context, reportedByTheCaller) -> ClassPathView.under(run.loader(), () -> {
            Thread.interrupted(); // This may be the main method's thread, which was interrupted to end its start.
            Optional.ofNullable(context).ifPresent(ConfigurableApplicationContext::close);
            otherContexts.forEach(ConfigurableApplicationContext::close);
            interrupt();
            adapters.forEach(adapter -> adapter.stopped(run));
            return run;
        }));
    }

    private void run(String[] arguments) {
        try {
            adapters.forEach(adapter -> adapter.beforeMain(run));
            Class<?> type = ClassUtils.forName(built.text(DescriptorText.MAIN_CLASS), run.loader());
            Class<?> launcher = built.has(DescriptorText.LAUNCHER_CLASS)
                    ? ClassUtils.forName(built.text(DescriptorText.LAUNCHER_CLASS), run.loader())
                    : type;
            SpringApplication.withHook(
                    application -> prepare(application, type), () -> callMain(launcher, type, arguments));
        } catch (ClassNotFoundException | RuntimeException | Error ex) {
            failure = Objects.requireNonNullElse(failure, ex);
        }
        if (failure == null && !started.isDone() && !otherContexts.isEmpty()) {
            started.complete(otherContexts.pop());
        }
        Throwable cause = failure != null || started.isDone()
                ? failure
                : new FeatureException(
                        "Its main method returned without starting " + built.text(DescriptorText.MAIN_CLASS) + ".",
                        "Have it call SpringApplication.run.");
        if (cause == null) {
            ready.complete(true);
        } else if (!ready.completeExceptionally(cause) && !(cause instanceof FeatureCalls.Exit)) {
            LogFactory.getLog(FeatureManager.class)
                    .warn(
                            "The main method of feature '" + built.name()
                                    + "' failed after its application had started",
                            cause);
        }
        Optional.ofNullable(cause).ifPresent(started::completeExceptionally);
    }

    /** Takes the forms of Java 25 too, and one that the build has made private. An application that is only ever deployed as a war has none. */
    private static void callMain(Class<?> launcher, Class<?> application, String[] arguments) {
        Method main = Stream.of(
                        ReflectionUtils.findMethod(launcher, "main", String[].class),
                        ReflectionUtils.findMethod(launcher, "main"))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        if (main == null) {
            SpringApplication.run(application, arguments);
            return;
        }
        ReflectionUtils.makeAccessible(main);
        ReflectionUtils.invokeMethod(
                main,
                Modifier.isStatic(main.getModifiers()) ? null : BeanUtils.instantiateClass(launcher),
                main.getParameterCount() == 0 ? new Object[0] : new Object[] {arguments});
    }

    /** Boot calls this for each application that the main method's thread runs. */
    private @Nullable SpringApplicationRunListener prepare(SpringApplication application, Class<?> mainClass) {
        isolate(application, inApplication || started.isDone());
        if (inApplication) {
            return null;
        }
        inApplication = true;
        return new RunListener(application, mainClass);
    }

    private void isolate(SpringApplication application, boolean further) {
        adapters.forEach(adapter -> adapter.configure(run, application));
        application.addListeners(new AtEnvironment(Ordered.HIGHEST_PRECEDENCE, properties::beforeFiles));
        if (further) {
            application.addInitializers(stages::beforeRefreshOfFurther);
        } else {
            application.addListeners(new AtEnvironment(Ordered.LOWEST_PRECEDENCE, environment -> {
                stages.afterFiles(environment);
                adapters.forEach(adapter -> adapter.environmentPrepared(run, environment));
            }));
        }
    }

    /** Follows one application. A main method may run several, as with a parent context. */
    private final class RunListener implements SpringApplicationRunListener {

        private final SpringApplication application;
        private final Class<?> mainClass;

        RunListener(SpringApplication application, Class<?> mainClass) {
            this.application = application;
            this.mainClass = mainClass;
        }

        @Override
        public void contextPrepared(ConfigurableApplicationContext context) {
            ViewedBeans.install(context, run.loader());
            adapters.forEach(adapter -> adapter.contextPrepared(run, context));
            if (!started.isDone()) {
                stages.beforeRefresh(context);
            }
        }

        /** The feature is the first application that serves requests or has the main class as a bean and no child to come, or else the last. */
        @Override
        public void started(ConfigurableApplicationContext context, @Nullable Duration timeTaken) {
            adapters.forEach(adapter -> adapter.started(run));
            boolean isFeature = application.getWebApplicationType() != WebApplicationType.NONE
                    || (BeanFactoryUtils.beanNamesForTypeIncludingAncestors(context, mainClass, true, false).length > 0
                            && !CallStack.isRunByChildBuilder());
            if (!(isFeature && started.complete(context))) {
                otherContexts.push(context);
            }
        }

        @Override
        public void ready(ConfigurableApplicationContext context, @Nullable Duration timeTaken) {
            inApplication = false;
            if (started.isDone()) {
                ready.complete(true);
            }
        }

        /** A main method may catch the exception. */
        @Override
        public void failed(@Nullable ConfigurableApplicationContext context, Throwable exception) {
            inApplication = false;
            failure = exception;
        }
    }

    private record AtEnvironment(int getOrder, Consumer<ConfigurableEnvironment> stage)
            implements ApplicationListener<ApplicationEnvironmentPreparedEvent>, Ordered {

        @Override
        public void onApplicationEvent(ApplicationEnvironmentPreparedEvent event) {
            stage.accept(event.getEnvironment());
        }
    }
}
