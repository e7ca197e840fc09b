package dev.pluginloader.processor.internal.steps.feature;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.BuildTool;
import dev.pluginloader.processor.internal.buildtool.HostLibraries;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.buildtool.Resolver;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Takes a dependency on the group and artifact of a feature's module for that feature, so that the module need not be
 * published and is never packaged twice.
 */
public final class FeatureLinks {

    private final Map<String, List<Target>> byName = new TreeMap<>();
    private final List<ImportedFeature> features;
    private final Optional<Resolver> resolver;
    private final BuildLog log;

    private record Target(ImportedFeature feature, FeatureModule module) {

        /** Such a module is no more than a published library to the host's class loader. */
        boolean isPrivate() {
            return feature.ownLoader() && !module.id().equals(feature.main().id());
        }
    }

    public FeatureLinks(List<ImportedFeature> features, Optional<Resolver> resolver, BuildLog log) {
        this.features = features;
        this.resolver = resolver;
        this.log = log;
        for (ImportedFeature feature : features) {
            feature.own().stream()
                    .filter(module -> canStandIn(module.build().name()))
                    .forEach(module -> byName.computeIfAbsent(module.build().name(), name -> new ArrayList<>())
                            .add(new Target(feature, module)));
        }
    }

    /** A feature must not take libraries from the host by a wildcard, or by the name of one of Spring's. */
    private static boolean canStandIn(String name) {
        return name.matches("[\\w.-]+:[\\w.-]+") && Library.of(name).mayLeadToFeatures();
    }

    /** The libraries that features stand in for on the host's class path. */
    public Set<String> replacedInHost() {
        return byName.keySet().stream()
                .filter(name -> !targets(name, false).isEmpty())
                .collect(Collectors.toSet());
    }

    /** Says which features the host's own dependencies mean. */
    public void linkHost(HostLibraries host, BuildTool tool) {
        for (Library asked :
                new FeatureRequests(resolver, log).reachedFrom(host.declared(), host.managed(), replacedInHost())) {
            Target target = resolve("The host", asked, false).get(0);
            if (resolver.isEmpty()) {
                throw target.feature
                        .entry()
                        .error(
                                EntryKey.REPOSITORY,
                                "the host also depends on " + asked
                                        + ", and would have its classes twice.\nRemove that from the host's "
                                        + tool.buildFile() + ", or " + tool.pluginAdvice() + ".");
            }
        }
    }

    /** A merged feature follows the features that it needs, and a standalone one gets their modules as it does its siblings. */
    public ImportedFeature link(ImportedFeature feature) {
        ImportedFeature.Links links = new ImportedFeature.Links(
                feature.ownLoader() ? byName.keySet() : replacedInHost(), new TreeSet<>(), new TreeSet<>());
        List<FeatureModule> parts = new ArrayList<>(feature.parts());
        for (int next = 0; next < parts.size(); next++) {
            FeatureModule part = parts.get(next);
            part.build()
                    .needs()
                    .siblings()
                    .forEach((folder, asked) -> features.stream()
                            .filter(other -> other.isListed()
                                    && feature.borrowed().contains(other.main())
                                    && part.means(folder, other.main()))
                            .limit(1)
                            .forEach(other -> follow(feature, other, asked, links)));
            for (Library asked : askedBy(part, feature, links.replaced())) {
                for (Target target : resolve("Feature " + feature.name(), asked, feature.ownLoader())) {
                    if (!feature.ownLoader() && target.feature.ownLoader()) {
                        throw usedWithoutExports(target.feature, feature);
                    }
                    follow(feature, target.feature, asked, links);
                    if (!feature.isMerged()) {
                        addWithSiblings(target.module, target.feature, parts);
                    }
                }
            }
        }
        List<FeatureModule> own = feature.ownLoader()
                ? parts.stream()
                        .map(part -> part.entry().name().equals(feature.name()) ? part : part.copyFor(feature.name()))
                        .toList()
                : feature.own();
        return new ImportedFeature(
                feature.checkout(),
                own,
                parts.subList(own.size(), parts.size()),
                feature.neededBy(),
                feature.ownLoader(),
                links);
    }

    static BuildException usedWithoutExports(ImportedFeature standalone, ImportedFeature user) {
        return standalone
                .entry()
                .error(
                        EntryKey.STANDALONE,
                        "feature '" + user.entry().accepted().feature()
                                + "' depends on its module, which only its own class loader has.\nRemove that dependency, or "
                                + ImportedFeature.EXPORTS_ADVICE);
    }

    /** A module that no entry lists loads with the features that have it. */
    private static void follow(
            ImportedFeature user, ImportedFeature other, Library asked, ImportedFeature.Links links) {
        String name = other.isListed() ? other.name() : other.neededBy().get(0).name();
        if (user.isMerged() && !name.equals(user.name())) {
            (asked.optional() ? links.uses() : links.requires()).add(name);
        }
    }

    private static void addWithSiblings(FeatureModule module, ImportedFeature home, List<FeatureModule> parts) {
        if (parts.stream().noneMatch(part -> part.id().equals(module.id()))) {
            parts.add(module);
            for (Path folder : module.build().needs().siblings().keySet()) {
                home.parts().stream()
                        .filter(other -> module.means(folder, other))
                        .forEach(other -> addWithSiblings(other, home, parts));
            }
        }
    }

    private Collection<Library> askedBy(FeatureModule part, ImportedFeature feature, Set<String> names) {
        List<String> excluded = feature.entry().excludeDependencies();
        Set<String> ofOthers = new HashSet<>(names);
        feature.parts().forEach(own -> ofOthers.remove(own.build().name()));
        ofOthers.removeIf(name -> excluded.stream().anyMatch(Library.of(name)::matches));
        List<Library> declared = Stream.concat(
                        part.build().needs().libraries().stream(),
                        part.entry().dependencies().stream().map(Library::of))
                .filter(library -> excluded.stream().noneMatch(library::matches))
                .toList();
        return new FeatureRequests(resolver, log)
                .reachedFrom(declared, part.build().needs().managed(), ofOthers);
    }

    /** Several entries may take packages of one module. */
    private List<Target> resolve(String user, Library asked, boolean ownLoader) {
        List<Target> targets = targets(asked.name(), ownLoader);
        Target first = targets.get(0);
        for (Target other : targets) {
            if (!other.module.id().equals(first.module.id())) {
                throw other.feature
                        .entry()
                        .error(
                                EntryKey.REPOSITORY,
                                "it is " + asked.name() + ", and so is feature '" + first.feature.name() + "'. " + user
                                        + " depends on that name.\nGive one of them another artifact name.");
            }
        }
        log.info(user + " asks for " + asked + ", and gets feature " + first.feature.name() + ": "
                + first.feature.checkout().origin());
        return targets;
    }

    private List<Target> targets(String name, boolean ownLoader) {
        return byName.getOrDefault(name, List.of()).stream()
                .filter(target -> ownLoader || !target.isPrivate())
                .toList();
    }
}
