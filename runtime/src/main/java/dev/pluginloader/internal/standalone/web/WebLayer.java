package dev.pluginloader.internal.standalone.web;

import dev.pluginloader.Feature;
import dev.pluginloader.internal.plan.PlannedFeature;
import dev.pluginloader.internal.plan.WebAddressSettings;
import dev.pluginloader.internal.shared.classpath.ClassPathView;
import dev.pluginloader.internal.shared.classpath.Jars;
import dev.pluginloader.internal.shared.errors.FeatureException;
import dev.pluginloader.internal.shared.spring.SpringInternals;
import dev.pluginloader.internal.standalone.environment.PropertiesPreview;
import dev.pluginloader.internal.standalone.environment.StandaloneProperties;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.SmartLifecycle;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/** Where a standalone feature is served: through the host's Tomcat, on a port of its own, or nowhere. */
public final class WebLayer implements Feature.Standalone {

    private static final String COOKIE_PATH = "server.servlet.session.cookie.path";

    /** The phases at which Boot starts an application's web server, and then its management server. */
    private static final int SERVER_PHASE = SmartLifecycle.DEFAULT_PHASE - 2048;

    private static final int MANAGEMENT_PHASE = SmartLifecycle.DEFAULT_PHASE - 1536;

    private final ServedApplication feature;
    private final WebAddressSettings serving;
    private final Jars jars;
    private final ConfigurableApplicationContext host;
    private final PropertiesPreview preview;
    private final Supplier<String> path;
    private final List<Consumer<Feature.Request>> listeners = new CopyOnWriteArrayList<>();
    private final AtomicInteger requests = new AtomicInteger();
    private final Mount mount;
    private final ManagementPort management;
    private final boolean cookiePathSetByEntry;
    private volatile OptionalInt port;
    private volatile boolean present;
    private volatile boolean hostStarted;
    private @Nullable PortKeeper keeper;

    public WebLayer(
            ServedApplication feature,
            PlannedFeature plan,
            Jars jars,
            PropertiesPreview preview,
            ConfigurableApplicationContext host) {
        this.feature = feature;
        this.serving = plan.serving().orElseThrow();
        this.jars = jars;
        this.host = host;
        this.port = serving.port();
        this.preview = preview;
        this.path = SingletonSupplier.of(() -> serving.contextPath()
                .or(() -> own(StandaloneProperties.CONTEXT_PATH)
                        .map(text -> WebAddressSettings.path(text, "The context path of " + plan))
                        .filter(text -> !text.isEmpty()))
                .orElse(serving.port().isPresent() ? "" : "/" + plan.name()));
        int maxRunning = Bulkhead.sizeFor(host.getEnvironment());
        this.mount = new Mount(this, this::path, maxRunning);
        Mount onManagementPort = new Mount(
                this, () -> serving.port().isPresent() || path().isEmpty() ? "/" + plan.name() : path(), maxRunning);
        this.management = new ManagementPort(feature, plan, jars, host, onManagementPort);
        this.cookiePathSetByEntry = plan.sets(COOKIE_PATH);
        this.present = jars.anyStartsWith("spring-web-")
                && jars.anyStartsWith("tomcat-embed-core-", "jetty-server-", "undertow-core-", "reactor-netty-http-");
        if (serving.lazy() && feature.isLoaded() && !present) {
            throw new FeatureException(
                    "Feature '" + plan.name() + "' is lazy and has no web layer, so no request would ever start it.",
                    "Remove lazy.");
        }
    }

    /** Begins to find out the address, for which {@link #contextPath} waits. */
    public void readAddress() {
        if (present) {
            preview.begin();
        }
    }

    private Optional<String> own(String key) {
        return preview.get()
                .map(environment -> environment.resolvePlaceholders("${" + key + ":}"))
                .filter(text -> !text.isEmpty() && !text.contains("${"));
    }

    String name() {
        return feature.name();
    }

    /** Returns its context path as a container has it, empty for the root. */
    String path() {
        return path.get();
    }

    @Override
    public Optional<String> contextPath() {
        return present && !own("spring.main.web-application-type").orElse("").equalsIgnoreCase("none")
                ? Optional.of(path().isEmpty() ? "/" : path())
                : Optional.empty();
    }

    @Override
    public OptionalInt port() {
        return port;
    }

    @Override
    public boolean lazy() {
        return serving.lazy();
    }

    @Override
    public Optional<ConfigurableApplicationContext> context() {
        return feature.context();
    }

    @Override
    public void onRequest(Consumer<Feature.Request> listener) {
        listeners.add(listener);
    }

    public Optional<String> address() {
        return contextPath()
                .map(text -> port.isPresent() ? "on port " + port.getAsInt() + " at " + text : "at " + text);
    }

    /** Returns whether a request to the host's server is for this feature. */
    boolean serves(String uri) {
        return port.isEmpty() && mount.covers(uri);
    }

    boolean isPresent() {
        return present;
    }

    Mount mount() {
        return mount;
    }

    ManagementPort management() {
        return management;
    }

    /** The host has settled the path before the feature started, from its files as far as they could be read. */
    public void compareContextPath(ConfigurableEnvironment own) {
        String wanted = own.resolvePlaceholders("${" + StandaloneProperties.CONTEXT_PATH + ":}");
        if (serving.contextPath().isEmpty()
                && !wanted.isEmpty()
                && own(StandaloneProperties.CONTEXT_PATH).isEmpty()) {
            feature.warn(
                    "Feature '%s' has the context path %s, which the host could not read in advance, so it is served at '%s'. Give the entry that context-path."
                            .formatted(name(), wanted, path()));
        }
    }

    public Map<String, Object> serverProperties() {
        String ofHost = host.getEnvironment()
                .getProperty("local.server.port", host.getEnvironment().getProperty("server.port", "8080"));
        Map<String, Object> properties = new HashMap<>(Map.of(
                "server.port",
                port.isPresent() ? port.getAsInt() : Math.max(0, Integer.parseInt(ofHost.strip())),
                StandaloneProperties.CONTEXT_PATH,
                path()));
        serving.contextPath().ifPresent(given -> properties.put("spring.webflux.base-path", given));
        movedCookiePath().ifPresent(moved -> properties.put(COOKIE_PATH, moved));
        return properties;
    }

    /** The path that its files give the session cookie moves with the application, or {@code /} would reach its siblings. */
    private Optional<String> movedCookiePath() {
        String alone = WebAddressSettings.path(
                own(StandaloneProperties.CONTEXT_PATH).orElse(""), "The context path of " + name());
        return own(COOKIE_PATH)
                .filter(cookie -> !cookiePathSetByEntry && !alone.equals(path()) && cookie.startsWith(alone))
                .map(cookie -> path() + StringUtils.trimTrailingCharacter(cookie.substring(alone.length()), '/'))
                .map(cookie -> cookie.isEmpty() ? "/" : cookie);
    }

    /**
     * Fits the servers of one run into the process.
     *
     * @param requireCurrent throws if that run has been stopped, and must no longer get a port or a request
     */
    public void prepare(ConfigurableApplicationContext context, Runnable requireCurrent) {
        ConfigurableListableBeanFactory beans = context.getBeanFactory();
        beans.addBeanPostProcessor(
                new WebServerPostProcessor(port.isEmpty() ? Optional.of(mount) : Optional.empty(), requireCurrent));
        if (!isWeb(context)) {
            return; // The feature may still have a web layer: a main method can run several applications.
        }
        RequestReports.install(context, this::report);
        boolean hasOwnForwarding =
                port.isPresent() || ForwardedHeaders.inherit(host.getEnvironment(), context.getEnvironment());
        management.prepare(context, requireCurrent);
        Map<Integer, Runnable> steps = Map.of(
                SERVER_PHASE - 1,
                this::releasePort,
                SERVER_PHASE + 1,
                () -> open(context, hasOwnForwarding),
                MANAGEMENT_PHASE + 1,
                () -> management.mount().open(hasOwnForwarding));
        steps.forEach((phase, step) ->
                beans.registerSingleton(AtPhase.class.getName() + "#" + phase, new AtPhase(phase, () -> {
                    requireCurrent.run();
                    step.run();
                })));
    }

    /** A further web application of the feature opens the port that it would alone. */
    public void prepareFurther(ConfigurableApplicationContext context) {
        management.keepOffPublicPort(context);
        feature.warn(
                "Feature '%s' runs a second web application, which opens its own server.port. Make that a feature of its own."
                        .formatted(name()));
    }

    /** Takes note of the feature's application, which may turn out to have no web layer although its libraries have. */
    public void applicationHasStarted(ConfigurableApplicationContext context) {
        if (!isWeb(context)) {
            present = false;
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
        present = wrapper.isReadableProperty("webServer");
        if (!present) {
            return;
        }
        if (port.isPresent()) {
            port = OptionalInt.of((Integer) Objects.requireNonNull(wrapper.getPropertyValue("webServer.port")));
        }
        mount.open(hasOwnForwarding);
        if (!path().isEmpty()
                && own(StandaloneProperties.CONTEXT_PATH).filter(path()::equals).isEmpty()) {
            RootLinks.report(feature, context, path());
        }
        if (hostStarted) {
            compareWithHost(context);
        }
    }

    /** Warns of what differs from the host. For a feature that has not started, its libraries tell of its security. */
    public void hostHasStarted() {
        hostStarted = true;
        context().ifPresentOrElse(this::compareWithHost, () -> {
            if (!jars.anyStartsWith("spring-security-web-")) {
                warnOfHostSecurity();
            }
        });
    }

    private void compareWithHost(ConfigurableApplicationContext context) {
        if (!isSecured(context)) {
            warnOfHostSecurity();
        }
        FeatureTomcat tomcat = mount.tomcat();
        if (tomcat != null) {
            UnappliedSettings.report(feature, context, tomcat, host);
        }
    }

    private void warnOfHostSecurity() {
        if (isSecured(host)) {
            feature.warn(
                    ("The host has a security filter chain, and feature '%s' has none. The host's does not cover a standalone feature, so anybody can reach it %s."
                                    + " Give it security of its own, or merge it.")
                            .formatted(name(), "at " + contextPath().orElse("/")));
        }
    }

    private static boolean isSecured(ConfigurableApplicationContext context) {
        return context.containsBean("springSecurityFilterChain")
                || context.containsBean(
                        "org.springframework.security.config.annotation.web.reactive.WebFluxSecurityConfiguration.WebFilterChainFilter");
    }

    CompletableFuture<Boolean> startIfDue() {
        return feature.startIfDue();
    }

    /** Counts a request as in flight until {@link #leave}. Call this before reading {@link Mount#tomcat}. */
    void enter() {
        requests.incrementAndGet();
    }

    void leave() {
        requests.decrementAndGet();
    }

    /** Reports a request that was answered on the feature's behalf, and so has not passed its filters. */
    void reportAnswer(String method, int status, long beginNanos) {
        report(new RequestReports.Answered(method, null, status, null, beginNanos));
    }

    private void report(Feature.Request request) {
        for (Consumer<Feature.Request> listener : listeners) {
            listener.accept(request);
        }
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
        if (present && port.isPresent() && keeper == null && context().isEmpty()) {
            String address = own("server.address").orElse(host.getEnvironment().getProperty("server.address", ""));
            keeper = new PortKeeper(
                    feature,
                    PortKeeper.listen(name(), address, port.getAsInt()),
                    SingletonSupplier.of(this::tls),
                    this::report);
            port = OptionalInt.of(keeper.port());
        }
    }

    private Optional<SSLContext> tls() {
        return ClassPathView.under(feature.classLoader(), () -> preview.get().flatMap(ServerTls::of));
    }

    public synchronized void releasePort() {
        Optional.ofNullable(keeper).ifPresent(PortKeeper::close);
        keeper = null;
    }

    private record AtPhase(int getPhase, Runnable action) implements SmartLifecycle {

        @Override
        public void start() {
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
