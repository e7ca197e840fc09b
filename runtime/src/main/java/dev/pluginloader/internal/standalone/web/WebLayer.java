package dev.pluginloader.internal.standalone.web;

import dev.pluginloader.Feature;
import dev.pluginloader.internal.plan.Plan;
import dev.pluginloader.internal.shared.errors.FeatureException;
import dev.pluginloader.internal.shared.spring.BeanHook;
import dev.pluginloader.internal.shared.spring.SpringInternals;
import dev.pluginloader.internal.standalone.environment.PropertiesPreview;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.SmartLifecycle;

/** Connects each run of a standalone feature to its {@link WebAddress}, and answers there while it does not run. */
public final class WebLayer implements Feature.Standalone {

    /** The phases at which Boot starts an application's web server, and then its management server. */
    private static final int SERVER_PHASE = SmartLifecycle.DEFAULT_PHASE - 2048;

    private static final int MANAGEMENT_PHASE = SmartLifecycle.DEFAULT_PHASE - 1536;

    private final ServedApplication feature;
    private final ConfigurableApplicationContext host;
    private final PropertiesPreview preview;
    private final boolean lazy;
    private final WebAddress address;
    private final Mount mount;
    private final ManagementPort management;
    private final List<Consumer<Feature.Request>> listeners = new CopyOnWriteArrayList<>();
    private final AtomicInteger requests = new AtomicInteger();
    private @Nullable PortKeeper keeper;

    public WebLayer(ServedApplication feature, PropertiesPreview preview, ConfigurableApplicationContext host) {

        this.feature = feature;
        this.host = host;
        this.preview = preview;
        this.lazy = feature.plan().serving().orElseThrow().lazy();
        this.address = new WebAddress(feature.plan(), feature.classPath().jars(), preview);

        this.mount = new Mount(this, address.hostname(), address::path, host.getEnvironment());
        this.management = new ManagementPort(
                feature, host, new Mount(this, Optional.empty(), address::managementPath, host.getEnvironment()));
        if (lazy && feature.isLoaded() && !address.isPresent()) {
            throw new FeatureException(
                    "Feature '" + feature.name() + "' is lazy and has no web layer, so no request would ever start it.",
                    "Remove lazy.");
        }
    }

    @Override
    public Optional<String> contextPath() {
        return address.contextPath();
    }

    @Override
    public Optional<String> hostname() {
        return address.hostname();
    }

    @Override
    public OptionalInt port() {
        return address.port();
    }

    @Override
    public boolean lazy() {
        return lazy;
    }

    @Override
    public Optional<ConfigurableApplicationContext> context() {
        return feature.context();
    }

    @Override
    public void onRequest(Consumer<Feature.Request> listener) {
        listeners.add(listener);
    }

    public WebAddress address() {
        return address;
    }

    ServedApplication feature() {
        return feature;
    }

    Mount mount() {
        return mount;
    }

    public ManagementPort management() {
        return management;
    }

    /**
     * Fits the servers of one run into the process.
     *
     * @param requireCurrent throws if that run has been stopped, and must no longer get a port or a request
     */
    public void prepare(ConfigurableApplicationContext context, Runnable requireCurrent) {
        ConfigurableListableBeanFactory beans = context.getBeanFactory();

        // Its stop would otherwise end the event loops that all of the process share.
        BeanHook.before(
                context,
                "ReactorResourceFactory",
                factory -> SpringInternals.call(factory, "setUseGlobalResources", false));
        if (!isWeb(context)) {
            return; // The feature may still have a web layer: a main method can run several applications.
        }
        AddressClashes.requireNoContainer(host);
        if (address.isOnHostsServer()) {
            mount.prepare(context, requireCurrent);
        }
        RequestReports.install(context, this::report);
        if (SpringInternals.isA(context, "WebApplicationContext")
                && !address.path().isEmpty()) {
            beans.registerSingleton(ResponsePaths.class.getName(), new ResponsePaths(address));
        }
        boolean hasOwnForwarding =
                !address.isOnHostsServer() || ForwardedHeaders.inherit(host.getEnvironment(), context.getEnvironment());
        if (address.hasManagementPortAlone()) {
            management.requireSeparate(context.getEnvironment());
        }
        management.prepare(context, requireCurrent);
        ObjIntConsumer<Runnable> atPhase = (step, phase) -> beans.registerSingleton(
                AtPhase.class.getName() + "#" + phase, new AtPhase(phase, requireCurrent, step));
        atPhase.accept(this::releasePort, SERVER_PHASE - 1);
        atPhase.accept(() -> open(context, hasOwnForwarding), SERVER_PHASE + 1);
        atPhase.accept(() -> management.mount().open(hasOwnForwarding), MANAGEMENT_PHASE + 1);
    }

    /** Takes note of the feature's application, which may turn out to have no web layer although its libraries have. */
    public void applicationHasStarted(ConfigurableApplicationContext context) {
        if (!isWeb(context)) {
            address.setPresent(false);
            releasePort();
        }
    }

    public static boolean isWeb(ConfigurableApplicationContext context) {
        return SpringInternals.isA(context, "WebApplicationContext")
                || SpringInternals.isA(context, "ReactiveWebApplicationContext");
    }

    /** From here on the feature gets requests, as it does alone before its runners are called. */
    private void open(ConfigurableApplicationContext context, boolean hasOwnForwarding) {
        BeanWrapperImpl wrapper = new BeanWrapperImpl(context);
        address.setPresent(wrapper.isReadableProperty("webServer"));
        if (address.isPresent() && address.isOnHostsServer()) {
            mount.open(hasOwnForwarding);
            UnappliedSettings.report(feature, context, host.getEnvironment());
        } else if (address.isPresent()) {
            address.boundTo((Integer) Objects.requireNonNull(wrapper.getPropertyValue("webServer.port")));
        }
    }

    /** Counts a request as in flight until {@link #leave}. Call this before reading {@link Mount#tomcat}. */
    void enter() {
        requests.incrementAndGet();
    }

    void leave() {
        requests.decrementAndGet();
    }

    void report(Feature.Request request) {
        listeners.forEach(listener -> listener.accept(request));
    }

    /** Has the host's servers answer 503 for the feature, and lets go of its Tomcats. */
    public void refuseRequests() {
        mount.close();
        management.mount().close();
    }

    /** Waits for the threads of the host's servers that are inside the feature. */
    public void awaitRequests(Duration limit) {
        long begin = System.nanoTime();
        while (requests.get() > 0 && System.nanoTime() - begin < limit.toNanos()) {
            LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
        }
    }

    /** Answers on the feature's own port while the feature does not. */
    public synchronized void holdPort() {
        if (address.isPresent()
                && !address.isOnHostsServer()
                && keeper == null
                && context().isEmpty()) {
            String name =
                    preview.value("server.address").orElse(host.getEnvironment().getProperty("server.address", ""));
            int port = port().orElseThrow();
            keeper = new PortKeeper(
                    feature,
                    name.isEmpty() ? new InetSocketAddress(port) : new InetSocketAddress(name, port),
                    preview.get(),
                    Plan.startTimeout(host.getEnvironment()),
                    this::report);
            address.boundTo(keeper.port());
        }
    }

    public synchronized void releasePort() {
        Optional.ofNullable(keeper).ifPresent(PortKeeper::close);
        keeper = null;
    }

    private record AtPhase(int getPhase, Runnable check, Runnable action) implements SmartLifecycle {

        @Override
        public void start() {
            check.run();
            action.run();
        }

        @Override
        public void stop() {}

        @Override
        public boolean isRunning() {
            return false;
        }
    }
}
