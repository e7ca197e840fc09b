package dev.pluginloader.internal.standalone.web;

import dev.pluginloader.internal.shared.errors.FeatureException;
import dev.pluginloader.internal.shared.routes.Routes;
import dev.pluginloader.internal.shared.spring.SpringInternals;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.context.ConfigurableApplicationContext;

/** Refuses two owners of one path or port. It names all such pairs at once. */
public final class AddressClashes {

    private static final String FIX = "Give the feature another context-path, hostname or port.";

    private AddressClashes() {}

    public static void among(List<WebLayer> features) {
        List<String> clashes = new ArrayList<>();
        for (int index = 0; index < features.size(); index++) {
            WebLayer web = features.get(index);
            features.subList(0, index).stream()
                    .filter(other -> web.port().isPresent()
                            ? web.port().getAsInt() != 0 && web.port().equals(other.port())
                            : other.port().isEmpty() && web.mount().overlaps(other.mount()))
                    .forEach(other -> clashes.add("Feature '%s' is to be served %s, and feature '%s' %s."
                            .formatted(other.name(), other.address(), web.name(), web.address())));
        }
        refuse(clashes, FIX);
    }

    public static void withHost(List<WebLayer> features, ConfigurableApplicationContext host) {
        BeanWrapperImpl context = new BeanWrapperImpl(host);
        Object server = context.isReadableProperty("webServer") ? context.getPropertyValue("webServer") : null;
        boolean mocked =
                server == null && SpringInternals.isA(host, "WebApplicationContext"); // As in a test without a port.
        boolean tomcat =
                host.containsBean("servletContext") && server != null && SpringInternals.isA(server, "TomcatWebServer");
        refuse(
                features.stream()
                        .filter(web -> web.port().isEmpty() && !tomcat && !mocked && !isWithoutServerOnPurpose(host))
                        .map(web -> "Feature '" + web.name()
                                + "' is to be served on the host's Tomcat, and the host runs none.")
                        .toList(),
                "Add spring-boot-starter-web to the host, or give the feature a port.");
        List<String> clashes = new ArrayList<>();
        Map<String, String> routes = (tomcat || mocked)
                        && features.stream().anyMatch(web -> web.port().isEmpty())
                ? pathsOf(host)
                : Map.of();
        for (WebLayer web : features) {
            for (String key : List.of("server.port", "management.server.port")) {
                String taken = host.getEnvironment()
                        .getProperty(key, key.equals("server.port") ? "8080" : "")
                        .strip();
                if (server != null
                        && !taken.equals("0")
                        && web.port().isPresent()
                        && taken.equals(String.valueOf(web.port().getAsInt()))) {
                    clashes.add(
                            "Feature '%s' has the port %s, which is the host's %s.".formatted(web.name(), taken, key));
                }
            }
            routes.forEach((path, owner) -> {
                if (web.port().isEmpty() && web.mount().covers(path)) {
                    clashes.add("Feature '%s' is to be served %s, which covers the host's route %s (%s)."
                            .formatted(web.name(), web.address(), path, owner));
                }
            });
        }
        refuse(clashes, FIX);
    }

    /** In a container, Boot's context has a servlet context and no server of its own. */
    static void requireNoContainer(ConfigurableApplicationContext host) {
        BeanWrapperImpl context = new BeanWrapperImpl(host);
        if (context.isReadableProperty("webServer")
                && context.isReadableProperty("servletContext")
                && context.getPropertyValue("webServer") == null
                && context.getPropertyValue("servletContext") != null) {
            throw new FeatureException(
                    "The host is deployed as a war, and a container cannot serve a standalone feature.",
                    "Run the host with java -jar, or merge the feature.");
        }
    }

    /** Returns each pattern with what handles it, without those that every application has. */
    private static Map<String, String> pathsOf(ConfigurableApplicationContext host) {
        Map<String, String> paths = new TreeMap<>();
        if (host.getBeanFactory().getSingleton("servletContext") instanceof jakarta.servlet.ServletContext servlets) {
            String prefix = servlets.getContextPath()
                    + host.getEnvironment()
                            .getProperty("spring.mvc.servlet.path", "")
                            .replaceFirst("/$", "");
            Routes.of(host).stream()
                    .filter(route -> !Set.of("/error", "/**", "/webjars/**").contains(route.path()))
                    .forEach(route -> paths.put(prefix + route.path(), route.handler()));
            servlets.getServletRegistrations()
                    .forEach((name, servlet) -> servlet.getMappings().stream()
                            .filter(path -> path.length() > "/*".length() && path.startsWith("/"))
                            .forEach(path ->
                                    paths.putIfAbsent(servlets.getContextPath() + path, "the servlet " + name)));
        }
        return paths;
    }

    private static boolean isWithoutServerOnPurpose(ConfigurableApplicationContext host) {
        return host.getEnvironment()
                .getProperty("spring.main.web-application-type", "")
                .equalsIgnoreCase("none");
    }

    private static void refuse(List<String> clashes, String fix) {
        if (!clashes.isEmpty()) {
            throw new FeatureException(String.join("\n", clashes), fix);
        }
    }
}
