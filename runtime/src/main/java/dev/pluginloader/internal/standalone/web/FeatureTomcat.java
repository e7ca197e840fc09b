package dev.pluginloader.internal.standalone.web;

import dev.pluginloader.internal.shared.spring.SpringInternals;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.net.InetAddress;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.catalina.AccessLog;
import org.apache.catalina.Context;
import org.apache.catalina.Engine;
import org.apache.catalina.Valve;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanWrapperImpl;

/**
 * A feature's Tomcat, which is whole but for the socket, so that Boot sets it up as it does alone. This is a valve of
 * that Tomcat's engine: there Tomcat tells it of each finished request, which it passes on to the host's access log.
 */
final class FeatureTomcat extends ValveBase implements AccessLog {

    private final RequestsInFlight requests = new RequestsInFlight();
    private @Nullable Connector connector;
    private @Nullable String address;
    private boolean hasOwnForwarding;

    private FeatureTomcat() {
        super(true);
    }

    static FeatureTomcat madeBy(Object webServerFactory) {
        FeatureTomcat tomcat = new FeatureTomcat();
        new BeanWrapperImpl(webServerFactory).setPropertyValue("protocol", SocketlessProtocol.class.getName());
        SpringInternals.call(webServerFactory, "addEngineValves", (Object) new Valve[] {tomcat});
        return tomcat;
    }

    /** Boot keeps the connector out of the engine's service until the server has started, and after it has stopped. */
    void open(boolean ownForwarding) {
        hasOwnForwarding = ownForwarding;
        for (Connector each : ((Engine) getContainer()).getService().findConnectors()) {
            if (each.getProtocolHandler() instanceof SocketlessProtocol protocol) {
                InetAddress bound = protocol.getAddress();
                connector = each;
                each.addLifecycleListener(event -> {
                    if (event.getType().equals(BEFORE_STOP_EVENT)) {
                        requests.endAll();
                        closeWebSockets();
                    }
                });
                address = bound == null || bound.isAnyLocalAddress() ? null : withoutScope(bound.getHostAddress());
            }
        }
    }

    /** Alone, they end with the connector. Here they would go on until all beans are destroyed. */
    private void closeWebSockets() {
        Stream.of(getContainer().findChildren())
                .flatMap(host -> Stream.of(host.findChildren()))
                .flatMap(context -> Stream.ofNullable(((Context) context)
                        .getServletContext()
                        .getAttribute("jakarta.websocket.server.ServerContainer")))
                .forEach(sockets -> SpringInternals.call(sockets, "destroy"));
    }

    /** Returns whether the feature decides on forwarded headers itself, and must get them as they came. */
    boolean hasOwnForwarding() {
        return hasOwnForwarding;
    }

    /** With a {@code server.address}, the feature would listen on that address of this machine only. */
    boolean wouldReceive(Request request) {
        return address == null || address.equals(withoutScope(request.getLocalAddr()));
    }

    private static String withoutScope(String address) {
        int scope = address.indexOf('%');
        return scope < 0 ? address : address.substring(0, scope);
    }

    /**
     * Finds context, servlet and session anew, as Tomcat's own rewrite valve does, and runs the request.
     *
     * @return false if the mapping has answered by itself, as with the redirect from {@code /shop} to {@code /shop/}
     */
    boolean serve(Request request, Response response) throws IOException, ServletException {
        request.getMappingData().recycle();
        request.recycleSessionInfo();
        if (!map(request, response)) {
            request.getMappingData().recycle(); // Or the host's connector would log the request a second time.
            return false;
        }
        requests.run(getContainer().getPipeline().getFirst(), request, response);
        return true;
    }

    private boolean map(Request request, Response response) throws ServletException {
        try {
            return Objects.requireNonNull(connector)
                    .getProtocolHandler()
                    .getAdapter()
                    .prepare(request.getCoyoteRequest(), response.getCoyoteResponse());
        } catch (Exception ex) {
            throw new ServletException("Cannot map the request in its feature", ex);
        }
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        getNext().invoke(request, response);
    }

    @Override
    public void log(Request request, Response response, long time) {
        Engine receiver = request.getConnector().getService().getContainer();
        if (!receiver.equals(getContainer())) { // The feature may have added a connector with a socket.
            receiver.logAccess(request, response, time, false);
        }
    }

    @Override
    public void setRequestAttributesEnabled(boolean enabled) {}

    @Override
    public boolean getRequestAttributesEnabled() {
        return false;
    }
}
