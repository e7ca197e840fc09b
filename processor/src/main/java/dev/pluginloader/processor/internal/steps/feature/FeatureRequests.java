package dev.pluginloader.processor.internal.steps.feature;

import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.buildtool.Resolver;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds the dependencies that name a feature, directly or through a library. */
public record FeatureRequests(Optional<Resolver> resolver, BuildLog log) {

    /** The requests for those names among the dependencies and, where a resolver can tell, among theirs. */
    public Collection<Library> reachedFrom(List<Library> declared, Map<String, Library> managed, Set<String> names) {
        List<Library> requests = new ArrayList<>(declared);
        List<Library> others = declared.stream()
                .filter(library -> library.mayLeadToFeatures()
                        && !names.contains(library.moduleKey())
                        && !library.version().isEmpty())
                .toList();
        if (resolver.isPresent() && !others.isEmpty() && !names.isEmpty()) {
            try {
                requests.addAll(resolver.get()
                        .requests(
                                others,
                                managed.values().stream()
                                        .filter(library -> !names.contains(library.moduleKey()))
                                        .toList()));
            } catch (BuildException ex) {
                log.debug(
                        "The step that settles the libraries will report this if it still matters: " + ex.getMessage());
            }
        }
        requests.removeIf(library -> !names.contains(library.moduleKey()));
        return Library.byKey(requests).values();
    }
}
