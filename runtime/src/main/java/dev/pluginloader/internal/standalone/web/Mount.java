package dev.pluginloader.internal.standalone.web;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A feature's path or name on one of the host's servers, and the feature's Tomcat behind it while the feature runs. */
final class Mount {

    private final WebLayer web;
    private final Optional<String> hostname;
    private final Supplier<String> path;
    private final int maxRunning;
    private volatile Bulkhead bulkhead;
    private volatile @Nullable FeatureTomcat prepared;
    private volatile @Nullable FeatureTomcat tomcat;

    Mount(WebLayer web, Optional<String> hostname, Supplier<String> path, int maxRunning) {
        this.web = web;
        this.hostname = hostname;
        this.path = path;
        this.maxRunning = maxRunning;
        this.bulkhead = new Bulkhead(maxRunning);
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

    /** Has a factory of the feature make a Tomcat that gets its requests from the host's. */
    void prepare(Object webServerFactory) {
        prepared = FeatureTomcat.madeBy(webServerFactory);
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
        bulkhead = new Bulkhead(maxRunning);
        prepared = null;
        tomcat = null;
    }
}
