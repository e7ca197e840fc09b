package dev.pluginloader.internal.merged.checks;

import dev.pluginloader.internal.contract.MergedRefusal;
import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.context.FeatureContext;
import dev.pluginloader.internal.merged.properties.FeatureEnvironment;
import dev.pluginloader.internal.merged.properties.OwnFiles;
import dev.pluginloader.internal.merged.properties.SharedProperties;
import dev.pluginloader.internal.plan.PlannedFeature;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.env.OriginTrackedMapPropertySource;
import org.springframework.core.env.PropertySource;

/** Finds the settings of a merged feature that would not have the effect that they have when it runs alone. */
public final class SettingsCheck {

    private static final Pattern ENCRYPTED = Pattern.compile("\\{cipher}.*|ENC\\(.*\\)");

    private final MergedHost host;
    private final DroppedKeys dropped;

    public SettingsCheck(MergedHost host) {
        this.host = host;
        this.dropped = new DroppedKeys(host);
    }

    public List<Refusal> of(FeatureContext context) {
        PlannedFeature feature = context.feature();
        String share = feature.sharesProperties()
                ? ""
                : " Or give its entry 'share-properties: true' to apply them to the whole host, or 'share-properties: false' to do without them.";
        Set<String> profiles = OwnFiles.droppedProfiles(feature, host.environment(), host.classLoader());
        List<PropertySource<?>> sources = new ArrayList<>(context.properties().ownSources());
        if (!profiles.isEmpty() && !feature.accepts(MergedRefusal.DROPPED_PROFILES)) {
            // Their keys would otherwise come in a second report, once the host has activated them.
            sources.addAll(
                    OwnFiles.read(feature, host.environment(), host.classLoader(), profiles.toArray(String[]::new)));
        }
        return Stream.of(
                        refusal(
                                feature,
                                MergedRefusal.DROPPED_SETTINGS,
                                "sets keys that only the host can apply, and would run without them",
                                dropped.of(context, sources),
                                "Set them in the host, or give the feature 'standalone: true'." + share),
                        refusal(
                                feature,
                                MergedRefusal.DROPPED_SETTINGS,
                                "excludes auto-configurations that the host would apply",
                                context.declaredClasses()
                                        .flatMap(SharedProperties::exclusionsOn)
                                        .filter(host.beans()::containsBeanDefinition)
                                        .toList(),
                                "Add them to the host's spring.autoconfigure.exclude, or give the feature 'standalone: true'."
                                        + share),
                        refusal(
                                feature,
                                MergedRefusal.DROPPED_PROFILES,
                                "activates profiles under spring.profiles, and would run without them",
                                profiles,
                                "Set spring.profiles.active in the host, or give the feature 'standalone: true'."),
                        refusal(
                                feature,
                                MergedRefusal.ENCRYPTED_VALUES,
                                "has encrypted values that nothing has decrypted, and would use their text",
                                encrypted(context.properties()),
                                "Set them in the host, give the host the library and key that decrypt them, or give the feature 'standalone: true'."))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<Refusal> refusal(
            PlannedFeature feature, MergedRefusal kind, String effect, Collection<String> names, String action) {
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of(new Refusal(
                        feature.name(),
                        kind,
                        "Feature '%s' %s:\n  %s".formatted(feature.name(), effect, String.join("\n  ", names)),
                        action));
    }

    /** A source that a library has wrapped is of another class, and is not read here, since that would decrypt it all. */
    private static Set<String> encrypted(FeatureEnvironment own) {
        Set<String> keys = new TreeSet<>();
        for (PropertySource<?> source : own.ownSources()) {
            if (source instanceof OriginTrackedMapPropertySource file) {
                Stream.of(file.getPropertyNames())
                        .filter(key -> isEncrypted(file.getProperty(key))
                                && isEncrypted(own.environment().getProperty(key)))
                        .forEach(keys::add);
            }
        }
        return keys;
    }

    private static boolean isEncrypted(@Nullable Object value) {
        return ENCRYPTED.matcher(String.valueOf(value)).matches();
    }
}
