package dev.pluginloader.internal.plan;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.contract.PrivatePaths;
import dev.pluginloader.internal.contract.RefusalKind;
import java.util.List;
import java.util.Optional;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.PropertySource;

/**
 * A listed feature with its overrides applied.
 *
 * @param declared the features that its entry names in {@code depends-on}
 * @param dependsOn those, and the features that its required injection points name
 * @param uses the features that only its optional injection points name
 * @param properties what is set for this feature alone, strongest first
 * @param serving present for a standalone feature
 * @param users for a module that is not listed, the loaded features that need it
 */
public record PlannedFeature(
        String name,
        boolean required,
        Optional<Descriptor> descriptor,
        List<String> packages,
        List<String> declared,
        List<String> dependsOn,
        List<String> uses,
        List<String> exports,
        List<String> hide,
        List<PropertySource<?>> properties,
        boolean sharesProperties,
        List<RefusalKind> accepted,
        Optional<WebAddressSettings> serving,
        List<PlannedFeature> users) {

    /** Returns whether the host sets a property for the feature, in any spelling. */
    public boolean sets(String key) {
        return new Binder(ConfigurationPropertySources.from(properties))
                .bind(key, String.class)
                .isBound();
    }

    public boolean accepts(RefusalKind kind) {
        return accepted.contains(kind);
    }

    public boolean isStandalone() {
        return serving.isPresent();
    }

    /** Returns a list of its descriptor, which is empty for a feature without one. */
    public List<String> described(DescriptorList field) {
        return descriptor.map(built -> built.list(field)).orElse(List.of());
    }

    /** Returns whether it was a whole application, written to be alone. */
    public boolean wasApplication() {
        return !described(DescriptorList.APPLICATION_CLASSES).isEmpty();
    }

    /** Returns the class path folder of the resources that only this feature reads. */
    public String resourceFolder() {
        return PrivatePaths.folderOf(name);
    }

    /** Names the feature and leaves out its properties, which may be secrets. */
    @Override
    public String toString() {
        return "feature '" + name + "'";
    }
}
