package dev.pluginloader.internal.standalone.web;

import dev.pluginloader.internal.shared.errors.FeatureException;
import dev.pluginloader.internal.shared.spring.BeanHook;
import dev.pluginloader.internal.shared.spring.SpringInternals;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.Environment;

/** A feature's path or name on one of the host's servers, and the feature's Tomcat behind it while the feature runs. */
final class Mount {

    private final WebLayer web;
    private final Optional<String> hostname;
    private final Supplier<String> path;
    private final Environment host;
    private volatile Bulkhead bulkhead;
    private volatile @Nullable FeatureTomcat prepared;
    private volatile @Nullable FeatureTomcat tomcat;

    Mount(WebLayer web, Optional<String> hostname, Supplier<String> path, Environment host) {
        this.web = web;
        this.hostname = hostname;
        this.path = path;
        this.host = host;
        this.bulkhead = new Bulkhead(host);
    }

    WebLayer web() {
        return web;
    }

    String path() {
        return path.get();
    }

    Optional<String> hostname() {
        return hostname;
    }

    /** A mount with a name of its own takes no path from the others. */
    boolean covers(String uri) {
        String own = path.get();
        return hostname.isEmpty()
                && web.address().isPresent()
                && uri.startsWith(own)
                && (uri.length() == own.length() || uri.charAt(own.length()) == '/');
    }

    boolean overlaps(Mount other) {
        return hostname.equals(other.hostname)
                && (hostname.isPresent() || covers(other.path()) || other.covers(path()));
    }

    @Nullable
    FeatureTomcat tomcat() {
        return tomcat;
    }

    /**
     * Has a context of the feature make a Tomcat that gets its requests from the host's.
     *
     * @param requireCurrent throws if the run has been stopped, and must no longer touch this mount
     */
    void prepare(ConfigurableApplicationContext context, Runnable requireCurrent) {
        BeanHook.after(context, "WebServerFactory", factory -> {
            if (!SpringInternals.isA(factory, "TomcatServletWebServerFactory")) {
                throw new FeatureException(
                        "Only a servlet application on Tomcat can be served by the host's server, and it has a "
                                + factory.getClass().getSimpleName() + ".",
                        "Give the entry a port.");
            }
            requireCurrent.run();
            prepared = FeatureTomcat.madeBy(factory);
        });
    }

    /** Lets requests in. Call this when the feature's Tomcat has started. */
    void open(boolean hasOwnForwarding) {
        FeatureTomcat started = prepared;
        if (started != null) {
            started.open(hasOwnForwarding);
            tomcat = started;
        }
    }

    Bulkhead bulkhead() {
        return bulkhead;
    }

    /** Lets no further request in. A request that hangs in this run takes no place of the next one. */
    void close() {
        bulkhead = new Bulkhead(host);
        prepared = null;
        tomcat = null;
    }
}
