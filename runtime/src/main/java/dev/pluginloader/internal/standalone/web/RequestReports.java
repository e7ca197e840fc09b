package dev.pluginloader.internal.standalone.web;

import dev.pluginloader.Feature;
import dev.pluginloader.internal.shared.spring.SpringInternals;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/** Reports the requests of a standalone feature, which need not have meters of its own. */
final class RequestReports {

    private static final int FAILED = 500;

    /** The status that proxies log for a client that has gone before the answer. */
    private static final int CLIENT_GONE = 499;

    private RequestReports() {}

    record Answered(String method, Optional<String> route, int status, Optional<Throwable> failure, Duration duration)
            implements Feature.Request {

        Answered(String method, @Nullable Object route, int status, @Nullable Throwable failure, long beginNanos) {
            this(
                    method,
                    Optional.ofNullable(route).map(Object::toString),
                    status,
                    Optional.ofNullable(failure),
                    Duration.ofNanos(System.nanoTime() - beginNanos));
        }
    }

    static void install(ConfigurableApplicationContext context, Consumer<Feature.Request> listener) {
        if (SpringInternals.isA(context, "WebApplicationContext")) {
            context.getBeanFactory().registerSingleton(RequestReports.class.getName(), new OfServlets(listener));
        } else if (SpringInternals.isA(context, "ReactiveWebApplicationContext")) {
            context.getBeanFactory().registerSingleton(RequestReports.class.getName(), new OfWebFlux(listener));
        }
    }

    private record OfServlets(Consumer<Feature.Request> listener) implements Filter, Ordered {

        private static final String ROUTE = "org.springframework.web.servlet.HandlerMapping.bestMatchingPattern";

        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            long begin = System.nanoTime();
            String method = ((HttpServletRequest) request).getMethod();
            try {
                chain.doFilter(request, response);
            } catch (IOException | ServletException | RuntimeException | Error ex) {
                listener.accept(new Answered(method, request.getAttribute(ROUTE), FAILED, unwrap(ex), begin));
                throw ex;
            }
            Object route = request.getAttribute(ROUTE); // A dispatch to the error page replaces it.
            Runnable report = () -> {
                Throwable failure = unwrap((Throwable) request.getAttribute(RequestDispatcher.ERROR_EXCEPTION));
                listener.accept(
                        new Answered(method, route, ((HttpServletResponse) response).getStatus(), failure, begin));
            };
            if (request.isAsyncStarted()) {
                request.getAsyncContext().addListener(new OnComplete(report));
            } else {
                report.run();
            }
        }

        private static @Nullable Throwable unwrap(@Nullable Throwable failure) {
            return failure instanceof ServletException && failure.getCause() != null ? failure.getCause() : failure;
        }

        @Override
        public int getOrder() {
            return HIGHEST_PRECEDENCE;
        }
    }

    /** After a timeout, Tomcat tells of the completion twice. */
    record OnComplete(AtomicBoolean done, Runnable action) implements AsyncListener {

        OnComplete(Runnable action) {
            this(new AtomicBoolean(), action);
        }

        @Override
        public void onComplete(AsyncEvent event) {
            if (!done.getAndSet(true)) {
                action.run();
            }
        }

        @Override
        public void onStartAsync(AsyncEvent event) {
            event.getAsyncContext().addListener(this);
        }

        @Override
        public void onTimeout(AsyncEvent event) {}

        @Override
        public void onError(AsyncEvent event) {}
    }

    private record OfWebFlux(Consumer<Feature.Request> listener) implements WebFilter, Ordered {

        private static final String ROUTE = "org.springframework.web.reactive.HandlerMapping.bestMatchingPattern";

        /** An error gets its status after all filters, so this waits for the response. */
        @Override
        public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
            long begin = System.nanoTime();
            AtomicReference<Throwable> failure = new AtomicReference<>();
            AtomicBoolean reported = new AtomicBoolean();
            IntConsumer report = status -> {
                if (reported.compareAndSet(false, true)) {
                    String method = exchange.getRequest().getMethod().name();
                    listener.accept(
                            new Answered(method, exchange.<Object>getAttribute(ROUTE), status, failure.get(), begin));
                }
            };
            exchange.getResponse()
                    .beforeCommit(() -> Mono.fromRunnable(() -> report.accept(
                            Optional.ofNullable(exchange.getResponse().getStatusCode())
                                    .map(status -> status.value())
                                    .orElse(200))));
            return chain.filter(exchange).doOnError(failure::set).doOnCancel(() -> report.accept(CLIENT_GONE));
        }

        @Override
        public int getOrder() {
            return HIGHEST_PRECEDENCE;
        }
    }
}
