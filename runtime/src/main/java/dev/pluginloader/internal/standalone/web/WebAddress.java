package dev.pluginloader.internal.standalone.web;

import static dev.pluginloader.internal.standalone.environment.StandaloneProperties.CONTEXT_PATH;

import dev.pluginloader.internal.plan.PlannedFeature;
import dev.pluginloader.internal.plan.WebAddressSettings;
import dev.pluginloader.internal.shared.classpath.Jars;
import dev.pluginloader.internal.shared.errors.FeatureException;
import dev.pluginloader.internal.standalone.environment.PropertiesPreview;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.web.server.Ssl;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/** Where a standalone feature is served: under a path or a name on the host's server, on a port of its own, or nowhere. */
public final class WebAddress {

    private static final String COOKIE_PATH = "server.servlet.session.cookie.path";

    private final PlannedFeature plan;
    private final WebAddressSettings settings;
    private final PropertiesPreview preview;
    private final Supplier<String> pathAlone;
    private volatile OptionalInt port;
    private volatile boolean present;

    WebAddress(PlannedFeature plan, Jars jars, PropertiesPreview preview) {
        this.plan = plan;
        this.settings = plan.serving().orElseThrow();
        this.preview = preview;
        this.pathAlone = SingletonSupplier.of(
                () -> WebAddressSettings.path(preview.value(CONTEXT_PATH).orElse(""), "The context path of " + plan));
        this.port = settings.port();
        this.present = jars.anyStartsWith("spring-web-")
                && jars.anyStartsWith("tomcat-embed-core-", "jetty-server-", "undertow-core-", "reactor-netty-http-");
    }

    /** Returns the TLS that is switched on for a server, such as {@code management.server}. */
    public static Optional<Ssl> tlsOf(Environment environment, String server) {
        Binder binder = Binder.get(environment);
        return binder.bind(server + ".ssl", Bindable.mapOf(String.class, Object.class))
                        .isBound() // Else Ssl may be missing.
                ? Optional.of(binder.bindOrCreate(server + ".ssl", Ssl.class)).filter(ssl -> ssl.isEnabled())
                : Optional.empty();
    }

    /** Returns its context path as a container has it, empty for the root. */
    public String path() {
        return settings.contextPath().orElseGet(() -> isMovedByDefault() ? "/" + plan.name() : pathAlone.get());
    }

    /** Returns whether it is at the root alone, and under its name here, although its entry does not ask for that. */
    public boolean isMovedByDefault() {
        return settings.contextPath().isEmpty()
                && !hasOwnOrigin()
                && pathAlone.get().isEmpty();
    }

    /** Returns its path on the host's management server, where no feature is at the root. */
    String managementPath() {
        return hasOwnOrigin() || path().isEmpty() ? "/" + plan.name() : path();
    }

    /** Returns nothing for a feature without a web layer. */
    public Optional<String> contextPath() {
        return present
                        && !preview.value("spring.main.web-application-type")
                                .orElse("")
                                .equalsIgnoreCase("none")
                ? Optional.of(path().isEmpty() ? "/" : path())
                : Optional.empty();
    }

    public boolean isOnHostsServer() {
        return settings.port().isEmpty();
    }

    private boolean hasOwnOrigin() {
        return !isOnHostsServer() || hostname().isPresent();
    }

    Optional<String> hostname() {
        return settings.hostname();
    }

    OptionalInt port() {
        return port;
    }

    /** Takes note of the port that {@code port: 0} has become. */
    void boundTo(int actual) {
        port = OptionalInt.of(actual);
    }

    /** Returns whether it has a web layer. Until it has started, its libraries tell. */
    boolean isPresent() {
        return present;
    }

    void setPresent(boolean present) {
        this.present = present;
    }

    /** Returns the properties that put the feature's server at this address. */
    public Map<String, Object> serverProperties(Environment host) {
        int ofHost = host.getProperty(
                "local.server.port", Integer.class, host.getProperty("server.port", Integer.class, 8080));
        Map<String, Object> properties =
                new HashMap<>(Map.of("server.port", port.orElse(Math.max(0, ofHost)), CONTEXT_PATH, path()));
        settings.contextPath().ifPresent(given -> properties.put("spring.webflux.base-path", given));
        preview.value(COOKIE_PATH).map(this::movedCookiePath).ifPresent(moved -> properties.put(COOKIE_PATH, moved));
        return properties;
    }

    /** Returns where a cookie belongs that has this path alone. An entry that sets the session cookie's path moves none. */
    String movedCookiePath(String cookie) {
        String alone = pathAlone.get();
        String folder = StringUtils.trimTrailingCharacter(cookie, '/');
        boolean inPlace = path().isEmpty() ? alone.isEmpty() : (folder + "/").startsWith(path() + "/");
        boolean belowAlone = (folder + "/").startsWith(alone + "/");
        if (inPlace || plan.sets(COOKIE_PATH) || !(belowAlone || (folder.isEmpty() && !hasOwnOrigin()))) {
            return cookie;
        }
        String moved = belowAlone ? path() + folder.substring(alone.length()) : path();
        return moved.isEmpty() ? "/" : moved;
    }

    /** Code that was written for the root says that a post to {@code /orders} has created {@code /orders/7}. */
    String movedLocation(String created, String requestUri) {
        boolean asAlone = !created.startsWith(path() + "/")
                || ((path() + created).startsWith(requestUri + "/") && !created.startsWith(requestUri + "/"));
        return isMovedByDefault() && created.matches("/(?!/).*") && asAlone ? path() + created : created;
    }

    /** Returns whether the feature keeps its actuator off its server's port when it runs alone. */
    boolean hasManagementPortAlone() {
        return preview.get().filter(ManagementPort::isSeparate).isPresent();
    }

    /** The host has settled the path before the feature started, from its files as far as they could be read. */
    public void requireForeseenPath(Environment own) {
        String wanted = own.resolvePlaceholders("${" + CONTEXT_PATH + ":}");
        if (settings.contextPath().isEmpty()
                && contextPath().isPresent()
                && pathAlone.get().isEmpty()
                && !wanted.matches("/?")
                && !wanted.equals(path())) {
            throw new FeatureException(
                    "It has the context path %s, which the host could not read in advance.".formatted(wanted),
                    "Give its entry context-path: " + wanted + ".");
        }
    }

    @Override
    public String toString() {
        return (port.isPresent() ? "on port " + port.getAsInt() + " " : "")
                + hostname().map(name -> "on " + name + " ").orElse("")
                + contextPath().map(path -> "at " + path).orElse("without a web layer");
    }
}
