package dev.pluginloader.internal.standalone.web;

import dev.pluginloader.internal.shared.errors.FeatureException;
import dev.pluginloader.internal.shared.routes.Routes;
import dev.pluginloader.internal.shared.spring.SpringInternals;
import jakarta.servlet.ServletContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.context.ConfigurableApplicationContext;

/** Refuses two owners of one path or port, and a host that cannot serve a feature. It names all such cases at once. */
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
                    .forEach(other -> clashes.add("%s, and feature '%s' %s."
                            .formatted(claimOf(other), web.feature().name(), web.address())));
        }
        refuse(clashes, FIX);
    }

    public static void withHost(List<WebLayer> features, ConfigurableApplicationContext host) {
        List<WebLayer> mounted =
                features.stream().filter(web -> web.port().isEmpty()).toList();
        if (mounted.isEmpty()
                || host.getEnvironment()
                        .getProperty("spring.main.web-application-type", "")
                        .equalsIgnoreCase("none")) {
            return;
        }
        Object server = propertyOf(host, "webServer"); // A test without a port has none.
        if (!SpringInternals.isA(host, "WebApplicationContext")
                || (server != null && !SpringInternals.isA(server, "TomcatWebServer"))) {
            refuse(
                    mounted.stream()
                            .map(web -> claimOf(web) + " of the host's Tomcat, and the host runs none.")
                            .toList(),
                    "Add spring-boot-starter-web to the host, or give the feature a port.");
        }
        List<String> clashes = new ArrayList<>();
        pathsOf(host)
                .forEach((path, owner) -> mounted.stream()
                        .filter(web -> web.mount().covers(path))
                        .forEach(web -> clashes.add(
                                "%s, which covers the host's route %s (%s).".formatted(claimOf(web), path, owner))));
        refuse(clashes, FIX);
    }

    /** In a container, the host has a real servlet context and no server of its own. */
    static void requireNoContainer(ConfigurableApplicationContext host) {
        Object servlets = propertyOf(host, "servletContext");
        if (servlets != null
                && !SpringInternals.isA(servlets, "MockServletContext")
                && propertyOf(host, "webServer") == null) {
            throw new FeatureException(
                    "The host is deployed as a war, and a container cannot serve a standalone feature.",
                    "Run the host with java -jar, or merge the feature.");
        }
    }

    private static @Nullable Object propertyOf(ConfigurableApplicationContext host, String name) {
        BeanWrapperImpl context = new BeanWrapperImpl(host);
        return context.isReadableProperty(name) ? context.getPropertyValue(name) : null;
    }

    /** Returns each pattern with what handles it, without those that every application has. */
    private static Map<String, String> pathsOf(ConfigurableApplicationContext host) {
        Map<String, String> paths = new TreeMap<>();
        if (host.getBeanFactory().getSingleton("servletContext") instanceof ServletContext servlets) {
            String root = servlets.getContextPath();
            String ofMvc = host.getEnvironment()
                    .getProperty("spring.mvc.servlet.path", "")
                    .replaceFirst("/$", "");
            Routes.of(host).stream()
                    .filter(route -> !Set.of("/error", "/**", "/webjars/**").contains(route.path()))
                    .forEach(route -> paths.put(root + ofMvc + route.path(), route.handler()));
            servlets.getServletRegistrations()
                    .forEach((name, servlet) -> servlet.getMappings().stream()
                            .filter(path -> path.length() > "/*".length() && path.startsWith("/"))
                            .forEach(path -> paths.putIfAbsent(root + path, "the servlet " + name)));
        }
        return paths;
    }

    private static String claimOf(WebLayer web) {
        return "Feature '%s' is to be served %s".formatted(web.feature().name(), web.address());
    }

    private static void refuse(List<String> clashes, String fix) {
        if (!clashes.isEmpty()) {
            throw new FeatureException(String.join("\n", clashes), fix);
        }
    }
}
