package dev.pluginloader.processor.internal.steps.packaging;

import dev.pluginloader.internal.contract.SharedStack;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the packages of the shared stack that a feature's class loader must define for itself.
 *
 * <p>A class finds the classes that it links to through the loader that defined it. So Boot's {@code DataSourceBuilder},
 * as the host's loader defines it, would miss a feature's H2 or use the host's. Every package that links to or probes for a private
 * one, directly or not, is therefore private too. Only the core, which host and feature must agree on, never is. The same
 * goes for a package that probes for a class which the feature lacks, if the host turns out to have it. Such a line has
 * the form {@code classes:packages}.
 */
final class RedefinedPackages {

    private static final Pattern CLASS_NAME = Pattern.compile("([a-z]\\w*\\.){2,}[A-Z][\\w$]*");

    /** The run time switches this off instead, which spares a copy of all Hibernate. */
    private static final String HIBERNATES_VALIDATION = "org.hibernate.boot.beanvalidation";

    private final Map<Path, Map<String, PackageLinks>> linksByJar = new HashMap<>();

    List<String> of(Collection<Path> sharedJars, Collection<Path> ownJars) throws IOException {
        Map<String, Set<String>> links = new HashMap<>();
        Map<String, Set<String>> users = new HashMap<>();
        Map<String, Set<String>> probes = new TreeMap<>();
        for (Path jar : sharedJars) {
            linksIn(jar).forEach((user, used) -> {
                links.computeIfAbsent(user, name -> new HashSet<>()).addAll(used.linked());
                probes.computeIfAbsent(user, name -> new TreeSet<>()).addAll(used.probed());
                Stream.concat(used.linked().stream(), used.probed().stream().map(PackageLinks::packageOf))
                        .forEach(each -> users.computeIfAbsent(each, name -> new HashSet<>())
                                .add(user));
            });
        }
        Set<String> hosts = reachable(
                links.keySet().stream().filter(SharedStack::isCore).toList(),
                name -> links.getOrDefault(name, Set.of()),
                Set.of());
        hosts.retainAll(links.keySet());
        ModuleLayer.boot().modules().forEach(module -> hosts.addAll(module.getPackages()));

        Set<String> own = new HashSet<>(SharedStack.PACKAGES_OF_EACH_FEATURE);
        own.retainAll(links.keySet());
        for (Path jar : ownJars) {
            own.addAll(PackageLinks.packagesIn(jar));
        }
        Function<String, Set<String>> usersOf = name -> users.getOrDefault(name, Set.of());
        Set<String> redefined = reachable(own, usersOf, hosts);
        List<String> lines = new ArrayList<>(
                redefined.stream().filter(links::containsKey).sorted().toList());
        Set<String> settled = new HashSet<>(hosts);
        settled.addAll(redefined);
        probes.forEach((asking, names) -> {
            names.removeIf(name -> !CLASS_NAME.matcher(name).matches()
                    || settled.contains(PackageLinks.packageOf(name))
                    || links.containsKey(PackageLinks.packageOf(name)));
            if (!names.isEmpty() && !settled.contains(asking) && !asking.equals(HIBERNATES_VALIDATION)) {
                lines.add(String.join(",", names) + ":"
                        + String.join(",", new TreeSet<>(reachable(List.of(asking), usersOf, settled))));
            }
        });
        return lines;
    }

    private Map<String, PackageLinks> linksIn(Path jar) throws IOException {
        Map<String, PackageLinks> links = linksByJar.get(jar);
        if (links == null) {
            links = PackageLinks.linksIn(jar);
            linksByJar.put(jar, links);
        }
        return links;
    }

    private static Set<String> reachable(
            Collection<String> start, Function<String, Set<String>> next, Set<String> barrier) {
        Set<String> found = new HashSet<>();
        Deque<String> open = new ArrayDeque<>(start);
        while (!open.isEmpty()) {
            String name = open.pop();
            if (!barrier.contains(name) && found.add(name)) {
                open.addAll(next.apply(name));
            }
        }
        return found;
    }
}
