package dev.pluginloader.internal.merged.context;

import dev.pluginloader.internal.contract.MergedRefusal;
import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.shared.errors.RefusalException;
import dev.pluginloader.internal.shared.spring.PrivateField;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.springframework.core.env.Environment;

/** The settings of a context and an environment that a feature cannot share with its host. */
public final class UnsharedSettings {

    /** Boot would index all properties for each feature to look up a key in its canonical form. */
    private static final String SYNTAX_PROBE = "${NO_SUCH_KEY:a} \\${NO_SUCH_KEY:b}";

    private UnsharedSettings() {}

    /** Refuses a feature if code has changed one of them there and not in the host, or the other way round. */
    public static void verify(FeatureContext feature) {
        Environment own = feature.getEnvironment();
        Environment host = Objects.requireNonNull(feature.getParent()).getEnvironment();
        List<String> calls = new ArrayList<>();
        if (!profiles(own, "activeProfiles").equals(List.of(host.getActiveProfiles()))
                || !profiles(own, "defaultProfiles").equals(List.of(host.getDefaultProfiles()))) {
            calls.add("the profiles (addActiveProfile, setActiveProfiles, setDefaultProfiles)");
        }
        if (!own.resolvePlaceholders(SYNTAX_PROBE).equals(host.resolvePlaceholders(SYNTAX_PROBE))) {
            calls.add("the syntax of placeholders (setPlaceholderPrefix, setValueSeparator and the like)");
        }
        if (feature.hasOwnCandidateResolver()) {
            calls.add("the choice of beans to inject (setAutowireCandidateResolver)");
        }
        if (!calls.isEmpty() && !feature.feature().accepts(MergedRefusal.ONE_SIDED_SETTING)) {
            Refusal refusal = new Refusal(
                    feature.name(),
                    MergedRefusal.ONE_SIDED_SETTING,
                    "Code has changed a setting in only one of the host and %s, so the two disagree on %s."
                            .formatted(feature.feature(), String.join(" and ", calls)),
                    "Set that in the host's configuration where Spring has a key for it, or give the entry 'standalone: true'.");
            throw new RefusalException(List.of(refusal));
        }
    }

    /** The getter looks for a property if there are none, for which Boot indexes all properties of the environment. */
    private static List<String> profiles(Environment environment, String field) {
        return List.copyOf(new PrivateField<Set<String>>(field).require(environment));
    }
}
