package dev.pluginloader.internal.standalone.web;

import dev.pluginloader.internal.plan.WebAddressSettings;
import dev.pluginloader.internal.shared.classpath.Jars;
import dev.pluginloader.internal.shared.errors.FeatureException;
import dev.pluginloader.internal.shared.spring.ManagementContexts;
import dev.pluginloader.internal.shared.spring.SpringInternals;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.util.ClassUtils;

/** Keeps a feature's actuator as private as the host's. */
public final class ManagementPort {

    private static final String PORT = "management.server.port";
    private static final String ADDRESS = "management.server.address";
    private static final String BASE_PATH = "management.server.base-path";

    private final ServedApplication feature;
    private final Jars jars;
    private final ConfigurableApplicationContext host;
    private final Mount mount;
    private final boolean setByEntry;
    private volatile boolean pathTaken;

    ManagementPort(ServedApplication feature, ConfigurableApplicationContext host, Mount mount) {

        this.feature = feature;
        this.jars = feature.classPath().jars();
        this.host = host;
        this.mount = mount;
        this.setByEntry = feature.plan().sets(PORT);
    }

    /** Returns whether the actuator is kept off the server's port, by the rule of Boot's {@code ManagementPortType}. */
    static boolean isSeparate(Environment host) {
        Integer port = host.getProperty(PORT, Integer.class);
        return port != null && (port <= 0 || !port.equals(host.getProperty("server.port", Integer.class, 8080)));
    }

    /** Returns the places on the host's management server. Where two would overlap, the later feature gets none. */
    static List<Mount> mounts(Environment host, List<ManagementPort> features) {
        String ofHost =
                host.getProperty(BASE_PATH, "") + host.getProperty("management.endpoints.web.base-path", "/actuator");
        List<Mount> mounts = new ArrayList<>();
        for (ManagementPort each : features) {
            if (each.hasActuator() && !each.setByEntry) {
                each.pathTaken = each.mount.covers(ofHost) || mounts.stream().anyMatch(each.mount::overlaps);
                if (!each.pathTaken) {
                    mounts.add(each.mount);
                }
            }
        }
        return mounts;
    }

    Mount mount() {
        return mount;
    }

    /** Serves the actuator of one run on the host's management port if there is one, or else on no port at all. */
    void prepare(ConfigurableApplicationContext own, Runnable requireCurrent) {
        if (!isSeparate(host.getEnvironment()) || setByEntry) {
            return;
        }
        boolean wanted = !isOff(host.getEnvironment()) && !isOff(own.getEnvironment());
        Optional<String> obstacle = obstacleFor(own);
        if (wanted && obstacle.isEmpty()) {
            share(own, requireCurrent);
            return;
        }
        keepOffPublicPort(own);
        if (wanted && hasActuator()) {
            feature.warn(
                    ("The actuator of feature '%1$s' is not served over HTTP: the host's has a management port, %2$s."
                                    + " Give it a port with pluginloader.feature.%1$s.properties.%3$s.")
                            .formatted(feature.name(), obstacle.orElseThrow(), PORT));
        }
    }

    /** The port that the feature is served on here may be the one that it has for its actuator. */
    void requireSeparate(Environment own) {
        if (!isSeparate(own) && !isSeparate(host.getEnvironment()) && !setByEntry) {
            throw new FeatureException(
                    "Its %s is %s, on which it is served here, so its actuator would be public."
                            .formatted(PORT, own.getProperty(PORT)),
                    "Give it another with pluginloader.feature.%s.properties.%s.".formatted(feature.name(), PORT));
        }
    }

    public void keepOffPublicPort(ConfigurableApplicationContext own) {
        if (isSeparate(host.getEnvironment())) {
            force(own.getEnvironment(), Map.of(PORT, -1));
        }
    }

    private boolean hasActuator() {
        return jars.anyStartsWith("spring-boot-actuator-");
    }

    private static boolean isOff(Environment environment) {
        return environment.getProperty(PORT, Integer.class, 0) < 0;
    }

    private Optional<String> obstacleFor(ConfigurableApplicationContext own) {
        if (pathTaken) {
            return Optional.of("on which " + mount.path() + " is taken");
        }
        if (WebAddress.tlsOf(own.getEnvironment(), "management.server").isPresent()) {
            return Optional.of("on which the feature's management.server.ssl would not hold");
        }
        boolean onTomcat = SpringInternals.isA(own, "WebApplicationContext")
                && jars.anyStartsWith("tomcat-embed-core-")
                && SpringInternals.isA(host, "WebApplicationContext")
                && ClassUtils.isPresent("org.apache.catalina.Valve", host.getClassLoader());
        return onTomcat ? Optional.empty() : Optional.of("which only servlet applications on Tomcat can share");
    }

    /** Has Boot give the feature a management context, as it does alone, whose Tomcat gets its requests from the host's. */
    private void share(ConfigurableApplicationContext context, Runnable requireCurrent) {
        ConfigurableEnvironment own = context.getEnvironment();
        Environment ofHost = host.getEnvironment();
        Map<String, Object> forced = new HashMap<>();
        forced.put(PORT, ofHost.getProperty("local.management.port", ofHost.getRequiredProperty(PORT)));
        forced.put(BASE_PATH, mount.path() + WebAddressSettings.path(own.getProperty(BASE_PATH, ""), BASE_PATH));
        if (!own.containsProperty(ADDRESS)) {
            Optional.ofNullable(ofHost.getProperty(ADDRESS)).ifPresent(address -> forced.put(ADDRESS, address));
        }
        force(own, forced);
        ManagementContexts.customize(context, management -> {
            useSourcesOf(own, management.getEnvironment());
            mount.prepare(management, requireCurrent);
        });
    }

    private static void force(ConfigurableEnvironment own, Map<String, Object> values) {
        own.getPropertySources().addFirst(new MapPropertySource("pluginloader-management", values));
        ConfigurationPropertySources.attach(own);
    }

    /** A new environment reads the process's variables, also those that are meant for the host. */
    private static void useSourcesOf(ConfigurableEnvironment parent, ConfigurableEnvironment child) {
        parent.getPropertySources().stream()
                .filter(source -> !(source instanceof PropertySource.StubPropertySource))
                .forEach(child.getPropertySources()::addLast);
    }
}
