package dev.pluginloader.processor.internal.steps.libraries;

import dev.pluginloader.processor.internal.buildtool.HostLibraries;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.buildtool.Resolver;
import dev.pluginloader.processor.internal.steps.buildfile.Versions;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the dependencies that give a Maven project further libraries and take none of its own away.
 *
 * <p>In Maven a direct dependency replaces a transitive one, with its version, scope, {@code optional} flag and
 * children. So no line of a feature is copied. What the project lacks is added as a {@link Library#asLeaf() leaf}, and
 * the graph is resolved again until it has both the wanted libraries and all that it had before.
 */
public final class NonTransitiveDependencies {

    private NonTransitiveDependencies() {}

    /** Returns the leaves. A leaf with the key of a declared dependency takes that one's place. */
    public static List<Library> toAdd(List<Library> wanted, HostLibraries project, Resolver resolver) {
        Collection<Library> managed = project.managed().values();
        Map<String, Library> present = Library.byKey(resolver.closure(project.declared(), managed));
        Map<String, Library> required = new LinkedHashMap<>(present);
        for (Library library : wanted) {
            required.merge(
                    library.key(),
                    library,
                    (own, other) -> own.widenedBy(other)
                            .withVersion(
                                    project.versionOf(own).isPresent()
                                            ? own.version()
                                            : Versions.highest(own.version(), other.version())));
        }
        Map<String, Library> dependencies = Library.byKey(project.declared());
        required.keySet()
                .removeIf(key -> dependencies.containsKey(key)
                        && dependencies.get(key).scope().equals(Library.SYSTEM));
        Set<String> own = present.keySet();
        Map<String, Library> leaves = new LinkedHashMap<>();
        while (true) {
            Map<String, Library> graph = present;
            Map<String, Library> lacking = Library.byKey(required.values().stream()
                    .filter(library -> !leaves.containsKey(library.key()) && !library.isMetBy(graph.get(library.key())))
                    .map(Library::asLeaf)
                    .toList());
            leaves.putAll(lacking);
            if (Collections.disjoint(lacking.keySet(), own)) { // A leaf that is new to the graph replaces nothing.
                return List.copyOf(leaves.values());
            }
            dependencies.putAll(lacking);
            present = Library.byKey(resolver.closure(List.copyOf(dependencies.values()), managed));
        }
    }
}
