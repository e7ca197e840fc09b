package dev.pluginloader.processor.internal.steps.checkout.git;

import java.io.IOException;
import java.net.Proxy;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.eclipse.jgit.transport.http.HttpConnection;
import org.eclipse.jgit.transport.http.JDKHttpConnection;
import org.eclipse.jgit.transport.http.JDKHttpConnectionFactory;
import org.jspecify.annotations.Nullable;

/** JGit's HTTP connections, which by themselves neither log in to a proxy nor tell when a server is busy. */
final class HttpConnections extends JDKHttpConnectionFactory {

    static {
        // The JDK reads this once, and by default gives a proxy no password for a tunnel.
        System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
    }

    private final BiFunction<URL, Proxy, HttpProxy> findProxy;
    private final Map<String, HttpProxy> proxies = new HashMap<>();
    private @Nullable Busy busy;

    /** An answer of 429 or 5xx, with the time that the server asks for. */
    record Busy(int status, long seconds) {}

    HttpConnections(BiFunction<URL, Proxy, HttpProxy> findProxy) {
        this.findProxy = findProxy;
    }

    /** Returns and forgets the last such answer. */
    Optional<Busy> takeBusy() {
        Optional<Busy> last = Optional.ofNullable(busy);
        busy = null;
        return last;
    }

    /** The addresses of the proxies that were used. */
    List<String> proxies() {
        return proxies.values().stream()
                .flatMap(used -> Stream.ofNullable(used.proxy.address()))
                .map(address -> address.toString().replace("/<unresolved>", ""))
                .toList();
    }

    @Override
    public HttpConnection create(URL url, Proxy ofJvm) throws IOException {
        HttpProxy proxy =
                proxies.computeIfAbsent(url.getProtocol() + url.getAuthority(), server -> findProxy.apply(url, ofJvm));
        URLConnection connection = proxy.open(url);
        URLStreamHandler opened = new URLStreamHandler() { // JGit takes a URL, and no connection.
                    @Override
                    protected URLConnection openConnection(URL same) {
                        return connection;
                    }
                };
        return new JDKHttpConnection(new URL(null, url.toString(), opened)) {
            @Override
            public int getResponseCode() throws IOException {
                int status = super.getResponseCode();
                if (status == 429 || status >= 500) {
                    long now = System.currentTimeMillis();
                    long untilDate = (connection.getHeaderFieldDate("Retry-After", now) - now + 999) / 1000;
                    busy = new Busy(status, connection.getHeaderFieldLong("Retry-After", untilDate));
                }
                return status;
            }
        };
    }
}
