package dev.pluginloader.actuator.internal;

import dev.pluginloader.Feature;
import dev.pluginloader.FeatureManager;
import dev.pluginloader.internal.shared.errors.Secrets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.actuate.endpoint.SanitizableData;
import org.springframework.boot.actuate.endpoint.Sanitizer;
import org.springframework.boot.actuate.endpoint.SanitizingFunction;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.PropertySource;

/** Masks the {@link Secrets} in a message, and with them all that the host's sanitizing functions would hide. */
public final class Masking {

    private final FeatureManager features;
    private final ConfigurableEnvironment host;
    private final ObjectProvider<SanitizingFunction> functions;

    private @Nullable Secrets secrets;

    Masking(FeatureManager features, ConfigurableEnvironment host, ObjectProvider<SanitizingFunction> functions) {
        this.features = features;
        this.host = host;
        this.functions = functions;
    }

    /**
     * Masks only what a text of ours quotes of others' failures. A gap in a text that everybody knows would spell the
     * secret out.
     */
    public String maskQuotes(String text) {
        return features.features().stream()
                .filter(feature -> feature.failure()
                        .filter(failure -> !Secrets.isOwn(failure))
                        .isPresent())
                .flatMap(feature -> feature.reason().filter(text::contains).stream())
                .reduce(text, (masked, quote) -> masked.replace(quote, mask(quote)));
    }

    /** Returns the text without the secrets in it. An old message may quote a secret that has been rotated since. */
    public synchronized String mask(String text) {
        List<List<PropertySource<?>>> sources =
                features.features().stream().map(Feature::propertySources).toList();
        Sanitizer sanitizer = sanitizer();
        Secrets current = new Secrets(host, sources, (source, key) -> {
            Object value = source.getProperty(key);
            return value != null && !value.equals(sanitizer.sanitize(new SanitizableData(source, key, value), true));
        });
        secrets = secrets == null ? current : current.and(secrets);
        return secrets.mask(text);
    }

    public Sanitizer sanitizer() {
        return new Sanitizer(functions.orderedStream().toList());
    }
}
