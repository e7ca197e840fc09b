package dev.pluginloader.internal.standalone.web;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.pluginloader.Feature;
import dev.pluginloader.internal.shared.classpath.ClassPathView;
import dev.pluginloader.internal.shared.errors.FeatureException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import org.springframework.boot.autoconfigure.ssl.PropertiesSslBundle;
import org.springframework.boot.autoconfigure.ssl.SslProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.ssl.DefaultSslBundleRegistry;
import org.springframework.boot.web.server.WebServerSslBundle;
import org.springframework.core.env.Environment;

/**
 * Listens on a feature's own port while the feature does not. A stopped feature's requests get 503. A lazy one's start
 * it, and are then redirected to the same URL, where its own server listens by then.
 */
final class PortKeeper {

    private static final int MAX_REQUESTS = 200;
    private static final int REDIRECT = 307;
    private static final int UNAVAILABLE = 503;

    private final ServedApplication feature;
    private final Consumer<Feature.Request> refusals;
    private final Duration longestRequest;
    private final HttpServer server;
    private final ExecutorService threads =
            new ThreadPoolExecutor(0, MAX_REQUESTS, 0, TimeUnit.SECONDS, new SynchronousQueue<>(), this::newThread);

    /**
     * Begins to answer.
     *
     * @param own the feature's properties, which may name a certificate
     * @param refusals is told of each answer with 503
     */
    PortKeeper(
            ServedApplication feature,
            InetSocketAddress address,
            Optional<? extends Environment> own,
            Duration startTimeout,
            Consumer<Feature.Request> refusals) {
        this.feature = feature;
        this.refusals = refusals;
        this.longestRequest = startTimeout.plusSeconds(10);
        try {
            server = listen(address, own.flatMap(this::tls));
        } catch (IOException | RuntimeException ex) {
            throw new FeatureException(
                    "Feature '%s' cannot listen on port %d: %s".formatted(feature.name(), address.getPort(), ex),
                    "Check that the port is free, and that the certificate in its server.ssl keys can be read.",
                    ex);
        }
        server.createContext("/", this::answer);
        server.setExecutor(
                request -> { // The JDK's server would wait without end for a client that falls silent.
                    Future<?> running = threads.submit(request);
                    CompletableFuture.delayedExecutor(longestRequest.toSeconds(), TimeUnit.SECONDS)
                            .execute(() -> running.cancel(true));
                });
        CompletableFuture.runAsync(server::start, threads).join();
    }

    private static HttpServer listen(InetSocketAddress address, Optional<SSLContext> tls) throws IOException {
        if (tls.isEmpty()) {
            return HttpServer.create(address, MAX_REQUESTS);
        }
        HttpsServer server = HttpsServer.create(address, MAX_REQUESTS);
        server.setHttpsConfigurator(new HttpsConfigurator(tls.get()));
        return server;
    }

    private Optional<SSLContext> tls(Environment own) {
        return WebAddress.tlsOf(own, "server")
                .map(ssl -> ClassPathView.under(
                        feature.classPath().newClassLoader(),
                        () -> WebServerSslBundle.get(ssl, bundles(own)).createSslContext()));
    }

    private static DefaultSslBundleRegistry bundles(Environment own) {
        SslProperties.Bundles configured =
                Binder.get(own).bindOrCreate("spring.ssl", SslProperties.class).getBundle();
        DefaultSslBundleRegistry bundles = new DefaultSslBundleRegistry();
        configured.getPem().forEach((name, pem) -> bundles.registerBundle(name, PropertiesSslBundle.get(pem)));
        configured.getJks().forEach((name, jks) -> bundles.registerBundle(name, PropertiesSslBundle.get(jks)));
        return bundles;
    }

    int port() {
        return server.getAddress().getPort();
    }

    private void answer(HttpExchange exchange) throws IOException {
        long begin = System.nanoTime();
        try (exchange) {
            boolean runs = feature.startIfDue().join() && feature.isLoaded();
            if (runs) {
                String query = exchange.getRequestURI().getRawQuery();
                String path = exchange.getRequestURI().getRawPath().replaceFirst("^/+", "/"); // Two would name a host.
                exchange.getResponseHeaders().set("Location", query == null ? path : path + "?" + query);
            } else {
                refusals.accept(
                        new RequestReports.Answered(exchange.getRequestMethod(), null, UNAVAILABLE, null, begin));
            }
            exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
            exchange.getResponseHeaders().set("Connection", "close");
            exchange.sendResponseHeaders(runs ? REDIRECT : UNAVAILABLE, -1);
        }
    }

    /** Returns once the port is free. The requests that wait for the feature's start are answered later. */
    void close() {
        int seconds = feature.isLoaded() ? (int) longestRequest.toSeconds() : 1;
        InetSocketAddress address = server.getAddress();
        newThread(() -> server.stop(seconds)).start();
        for (int attempt = 0; attempt < 500 && !isFree(address); attempt++) {
            LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
        }
    }

    private static boolean isFree(InetSocketAddress address) {
        try (ServerSocket probe = new ServerSocket(address.getPort(), 1, address.getAddress())) {
            return probe.isBound();
        } catch (IOException taken) {
            return false;
        }
    }

    /** The server's own thread takes after the one that starts it, and may be all that keeps the process alive. */
    private Thread newThread(Runnable work) {
        Thread thread = new Thread(work, "pluginloader-port-" + feature.name());
        thread.setContextClassLoader(getClass().getClassLoader());
        thread.setDaemon(false);
        return thread;
    }
}
