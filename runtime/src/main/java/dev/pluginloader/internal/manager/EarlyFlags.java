package dev.pluginloader.internal.manager;

import dev.pluginloader.internal.plan.Catalog;
import dev.pluginloader.internal.plan.Descriptor;
import dev.pluginloader.internal.plan.PlannedFeature;
import dev.pluginloader.internal.shared.classpath.HostView;
import dev.pluginloader.internal.shared.errors.FeatureException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/**
 * Which features were on, and which shared their properties, when Boot chose the host's libraries, files and logging. A
 * {@code @PropertySource} is read after that, so a flag in it would leave a feature half on.
 */
public record EarlyFlags(Set<String> loaded, Set<String> sharing) {

    public static EarlyFlags of(List<PlannedFeature> loaded) {
        return new EarlyFlags(
                loaded.stream().map(PlannedFeature::name).collect(Collectors.toSet()),
                loaded.stream()
                        .filter(PlannedFeature::sharesProperties)
                        .map(PlannedFeature::name)
                        .collect(Collectors.toSet()));
    }

    /** Refuses a flag that has changed since, unless its feature has nothing but beans. */
    public static void verify(ConfigurableListableBeanFactory host, Catalog catalog, List<PlannedFeature> loaded) {
        if (!(host.getSingleton(EarlyFlags.class.getName()) instanceof EarlyFlags early)) {
            return;
        }
        EarlyFlags now = of(loaded);
        String changes = catalog.descriptors()
                .filter(built -> !built.isStandalone())
                .flatMap(built -> early.changeOf(built, now).stream())
                .collect(Collectors.joining("\n"));
        if (!changes.isEmpty()) {
            throw new FeatureException(
                    changes
                            + "\nSpring reads that property source too late: the host's libraries, files and settings were chosen already.",
                    "Set the pluginloader keys in application.yml, the environment or the command line, not in @PropertySource.");
        }
    }

    private Optional<String> changeOf(Descriptor built, EarlyFlags now) {
        String name = built.name();
        boolean reshared = sharing.contains(name) != now.sharing.contains(name);
        if (loaded.contains(name) != now.loaded.contains(name) && (reshared || HostView.bringsAnything(built))) {
            return Optional.of("A property source has switched feature '%s' %s."
                    .formatted(name, loaded.contains(name) ? "off" : "on"));
        }
        return reshared
                ? Optional.of("A property source has changed share-properties of feature '%s'.".formatted(name))
                : Optional.empty();
    }
}
