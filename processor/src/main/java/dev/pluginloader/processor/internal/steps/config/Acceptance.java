package dev.pluginloader.processor.internal.steps.config;

import dev.pluginloader.internal.contract.BuildRefusal;
import dev.pluginloader.internal.contract.RefusalKind;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The refusals that do not apply to a feature.
 *
 * @param feature the name of the entry that says so, which also speaks for the modules that it brings along
 */
public record Acceptance(String feature, Set<RefusalKind> kinds) {

    /** What {@code own-build: false} states: that the sources will do without the rest of the feature's build. */
    static final Set<RefusalKind> WITHOUT_OWN_BUILD =
            Set.of(BuildRefusal.UNRUN_BUILD, BuildRefusal.MISSING_PROCESSOR, BuildRefusal.PROCESSOR_OPTIONS);

    /** One build serves all profiles, so what one of them accepts is accepted. */
    Acceptance union(Acceptance other) {
        return new Acceptance(
                feature, Stream.concat(kinds.stream(), other.kinds.stream()).collect(Collectors.toSet()));
    }
}
