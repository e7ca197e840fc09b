package dev.pluginloader.internal.standalone.web;

import dev.pluginloader.internal.shared.spring.BeanHook;
import dev.pluginloader.internal.shared.spring.ManagementContexts;
import dev.pluginloader.internal.shared.spring.SpringInternals;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.catalina.Container;
import org.apache.catalina.Lifecycle;
import org.apache.catalina.Pipeline;
import org.apache.catalina.Valve;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.RemoteIpValve;
import org.apache.catalina.valves.ValveBase;
import org.apache.tomcat.util.threads.ThreadPoolExecutor;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.context.ConfigurableApplicationContext;

/** Hands requests from a Tomcat of the host to those of the features: after its engine's valves, before its filters. */
public final class HostTomcat {

    /** The note of a request that is handed over once the host's {@link RemoteIpValve} has returned. */
    private static final String DEFERRED = HostTomcat.class.getName();

    private static final String FORWARDING_FILTER = "forwardedHeaderFilter";

    private final BeanFactory host;
    private final Supplier<Stream<Mount>> mounts;
    private final boolean countsRequests;
    private final SharedThreadPool threads = new SharedThreadPool();

    private HostTomcat(BeanFactory host, Supplier<Stream<Mount>> mounts, boolean countsRequests) {
        this.host = host;
        this.mounts = mounts;
        this.countsRequests = countsRequests;
    }

    /** Mounts the features on the host's server, and their actuators on its management server. */
    public static void install(ConfigurableApplicationContext host, List<WebLayer> features) {
        Supplier<Stream<WebLayer>> served =
                () -> features.stream().filter(web -> web.contextPath().isPresent());
        if (features.stream()
                .anyMatch(web -> web.address().isPresent() && web.port().isEmpty())) {
            Supplier<Stream<Mount>> mounts =
                    () -> served.get().filter(web -> web.port().isEmpty()).map(WebLayer::mount);
            new HostTomcat(host, mounts, true).addValvesIn(host);
        }
        if (ManagementPort.isSeparate(host.getEnvironment())) {
            List<Mount> mounts = ManagementPort.mounts(
                    host.getEnvironment(),
                    served.get().map(WebLayer::management).toList());
            ManagementContexts.customize(host, new HostTomcat(host, mounts::stream, false)::addValvesIn);
        }
    }

    private void addValvesIn(ConfigurableApplicationContext context) {
        BeanHook.after(context, "ConfigurableTomcatWebServerFactory", factory -> {
            FirstValve first = new FirstValve();
            List<Object> valves = new ArrayList<>(List.of(first));
            valves.addAll((Collection<?>) SpringInternals.get(factory, "getEngineValves"));
            valves.add(new LastValve(first));
            SpringInternals.call(factory, "setEngineValves", valves);
        });
    }

    private void handOver(Mount mount, Request request, Response response) throws IOException, ServletException {
        Bulkhead bulkhead = mount.bulkhead();
        ThreadPoolExecutor grown = threads.growIfScarce(request);
        boolean admitted = bulkhead.enter();
        WebLayer web = mount.web();
        web.enter();
        try {
            FeatureTomcat tomcat = mount.tomcat();
            if (!admitted || (tomcat == null && web.context().isEmpty())) {
                response.setStatus(HttpServletResponse.SC_SERVICE_UNAVAILABLE);
            } else if (tomcat == null || !tomcat.wouldReceive(request)) {
                response.setStatus(HttpServletResponse.SC_NOT_FOUND);
            } else if (tomcat.serve(request, response)) {
                return;
            }
            if (countsRequests) {
                long begin = request.getCoyoteRequest().getStartTimeNanos();
                web.report(new RequestReports.Answered(request.getMethod(), null, response.getStatus(), null, begin));
            }
        } finally {
            web.leave();
            if (admitted) {
                bulkhead.leave();
            }
            threads.shrink(grown);
        }
    }

    /** Returns the name that the client has asked for. Tomcat has applied its own strategy by now, and Spring's is a filter. */
    private String serverName(Request request) throws IOException, ServletException {
        Object bean = host.containsBean(FORWARDING_FILTER) ? host.getBean(FORWARDING_FILTER) : null;
        if (bean != null && SpringInternals.isA(bean, "FilterRegistrationBean")) {
            bean = new BeanWrapperImpl(bean).getPropertyValue("filter");
        }
        AtomicReference<String> name = new AtomicReference<>(request.getServerName());
        if (bean instanceof Filter filter) {
            filter.doFilter(
                    request, request.getResponse(), (forwarded, response) -> name.set(forwarded.getServerName()));
        }
        return String.valueOf(name.get()).toLowerCase(Locale.ROOT).replaceFirst("\\.$", "");
    }

    private void awaitStart(Mount mount, Request request) {
        ThreadPoolExecutor grown = threads.growIfScarce(request);
        try {
            mount.bulkhead().awaitStart(mount.web().feature().startIfDue());
        } finally {
            threads.shrink(grown);
        }
    }

    /**
     * Takes the place of the host's {@link RemoteIpValve} and calls it. That valve restores the request when it returns,
     * which is the only way to give a feature with its own forwarding settings the request as it came.
     */
    private final class FirstValve extends ValveBase {

        private @Nullable Valve remoteIp;

        FirstValve() {
            super(true);
        }

        @Override
        public void setContainer(@Nullable Container engine) {
            super.setContainer(engine);
            if (engine != null) {
                engine.addLifecycleListener(event -> {
                    if (event.getType().equals(Lifecycle.BEFORE_INIT_EVENT)) {
                        takeOverRemoteIp(engine.getPipeline());
                    }
                });
            }
        }

        private void takeOverRemoteIp(Pipeline pipeline) {
            Stream.of(pipeline.getValves())
                    .filter(RemoteIpValve.class::isInstance)
                    .findFirst()
                    .ifPresent(valve -> {
                        pipeline.removeValve(valve);
                        valve.setNext(getNext());
                        remoteIp = valve;
                    });
        }

        @Override
        public void invoke(Request request, Response response) throws IOException, ServletException {
            Container engine = request.getHost() == null
                    ? getContainer()
                    : request.getHost().getParent();
            if (!engine.equals(getContainer())) { // The later part of a feature's asynchronous request.
                engine.getPipeline().getFirst().invoke(request, response);
            } else if (remoteIp == null) {
                getNext().invoke(request, response);
            } else {
                remoteIp.invoke(request, response);
                if (request.getNote(DEFERRED) instanceof Mount mount) {
                    request.removeNote(DEFERRED);
                    handOver(mount, request, response);
                }
            }
        }
    }

    private final class LastValve extends ValveBase {

        private final FirstValve first;
        private final Map<String, Mount> byHostname = new HashMap<>();
        private final Mount[] longestFirst = mounts.get()
                .sorted(Comparator.comparing(Mount::path).reversed())
                .toArray(Mount[]::new);

        LastValve(FirstValve first) {
            super(true);
            this.first = first;
            mounts.get().forEach(mount -> mount.hostname().ifPresent(name -> byHostname.put(name, mount)));
        }

        @Override
        public void invoke(Request request, Response response) throws IOException, ServletException {
            Mount mount =
                    request.isAsync() || request.isAsyncDispatching() || response.isError() ? null : mountOf(request);
            if (mount == null) {
                getNext().invoke(request, response);
                return;
            }
            if (mount.tomcat() == null) {
                awaitStart(mount, request);
            }
            FeatureTomcat tomcat = mount.tomcat();
            if (first.remoteIp != null && (tomcat == null || tomcat.hasOwnForwarding())) {
                request.setNote(DEFERRED, mount);
            } else {
                handOver(mount, request, response);
            }
        }

        private @Nullable Mount mountOf(Request request) throws IOException, ServletException {
            Mount named = byHostname.isEmpty() ? null : byHostname.get(serverName(request));
            if (named != null) {
                return named;
            }
            String uri = request.getDecodedRequestURI();
            for (Mount mount : longestFirst) {
                if (uri != null && mount.covers(uri)) {
                    return mount;
                }
            }
            return null;
        }
    }
}
