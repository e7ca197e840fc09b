package dev.pluginloader.processor.internal.steps.feature;

import dev.pluginloader.internal.contract.BuildRefusal;
import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.internal.contract.FeatureNames;
import dev.pluginloader.processor.internal.steps.checkout.FetchedSources;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.steps.config.Refusals;
import dev.pluginloader.processor.internal.support.report.Problems;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Gives each entry its module and the sibling modules that it depends on. Each is compiled once: as the feature that
 * lists it, as a part of the one feature that needs it, or else as a feature of its own that follows those that do.
 */
public final class ImportedFeatures {

    private final ModuleBuilds builds;
    private final boolean bringsSiblings;
    private final List<String> listedNames;
    private final Refusals refusals;
    private final Map<FetchedSources, FeatureModule> listed = new LinkedHashMap<>();
    private final Map<String, Map<FetchedSources, FeatureModule>> unlisted = new LinkedHashMap<>();
    private final Map<String, FeatureModule> compiled = new HashMap<>();

    private ImportedFeatures(ModuleBuilds builds, boolean bringsSiblings, List<String> listedNames, Refusals refusals) {
        this.listedNames = listedNames;
        this.builds = builds;
        this.bringsSiblings = bringsSiblings;
        this.refusals = refusals;
    }

    /**
     * Returns all features, sorted by name. A standalone one without {@code exports} gets a class loader of its own, with
     * a copy of each sibling. Without {@code bringsSiblings}, the others get only those that are listed.
     */
    public static List<ImportedFeature> of(
            List<FetchedSources> checkouts,
            ModuleBuilds builds,
            boolean bringsSiblings,
            Refusals refusals,
            Problems problems)
            throws IOException {
        List<String> names =
                checkouts.stream().map(checkout -> checkout.entry().name()).toList();
        List<FetchedSources> together = new ArrayList<>();
        List<ImportedFeature> apart = new ArrayList<>();
        for (FetchedSources checkout : checkouts) {
            if (hasOwnLoader(checkout)) {
                apart.addAll(new ImportedFeatures(builds, true, names, refusals).read(List.of(checkout), problems));
            } else {
                together.add(checkout);
            }
        }
        List<ImportedFeature> withHost =
                new ImportedFeatures(builds, bringsSiblings, names, refusals).read(together, problems);
        problems.passing(apart, feature -> requireUnused(feature, withHost));
        return Stream.concat(withHost.stream(), apart.stream())
                .sorted(Comparator.comparing(ImportedFeature::name))
                .toList();
    }

    private static boolean hasOwnLoader(FetchedSources checkout) {
        return checkout.entry().standalone() && checkout.entry().exports().isEmpty();
    }

    private static void requireUnused(ImportedFeature standalone, List<ImportedFeature> withHost) {
        for (ImportedFeature user : withHost) {
            if (user.own().stream()
                    .skip(user.isListed() ? 1 : 0)
                    .anyMatch(module -> module.id().equals(standalone.main().id()))) {
                throw FeatureLinks.usedWithoutExports(standalone, user);
            }
        }
    }

    private List<ImportedFeature> read(List<FetchedSources> checkouts, Problems problems) throws IOException {
        problems.passing(checkouts, checkout -> {
            FeatureModule part = new FeatureModules(checkout, builds, refusals).main();
            listed.put(checkout, part);
            compiled.putIfAbsent(part.id(), part);
        });
        problems.passing(listed.entrySet(), each -> findSiblings(each.getKey(), each.getValue()));
        return join(problems);
    }

    private void findSiblings(FetchedSources user, FeatureModule part) throws IOException {
        for (Path folder : siblingsOf(part)) {
            String id = FeatureModule.id(user.entry(), user.tree(), folder);
            FeatureModule asListed = compiled.get(id);
            if (asListed == null
                    && bringsSiblings
                    && !unlisted.getOrDefault(id, Map.of()).containsKey(user)) {
                FeatureModule sibling = new FeatureModules(user, builds, refusals)
                        .sibling(folder, user.entry().name());
                unlisted.computeIfAbsent(id, key -> new LinkedHashMap<>()).put(user, sibling);
                findSiblings(user, sibling);
            } else if (asListed != null && differs(asListed, user, folder)) {
                refusals.add(
                        user.entry(),
                        EntryKey.DIRECTORY,
                        BuildRefusal.OTHER_COMMIT,
                        "it gets its module " + user.tree().pathOf(folder) + " from feature '"
                                + asListed.entry().name() + "', which is at another commit, where that module differs.",
                        "Give both entries the same ref.");
            }
        }
    }

    private boolean differs(FeatureModule asListed, FetchedSources user, Path folder) throws IOException {
        return listed.entrySet().stream()
                        .anyMatch(other -> other.getValue().equals(asListed)
                                && !other.getKey()
                                        .revision()
                                        .commit()
                                        .equals(user.revision().commit()))
                && !new FeatureModules(user, builds, refusals)
                        .sibling(folder, user.entry().name())
                        .digest()
                        .equals(asListed.digest());
    }

    private List<Path> siblingsOf(FeatureModule part) {
        return part.build().needs().siblings().entrySet().stream()
                .filter(sibling -> part.entry().excludeDependencies().stream().noneMatch(sibling.getValue()::matches))
                .map(Map.Entry::getKey)
                .toList();
    }

    private List<ImportedFeature> join(Problems problems) throws IOException {
        Map<FetchedSources, List<ImportEntry>> shared = new LinkedHashMap<>();
        Map<FetchedSources, FeatureModule> mains = new LinkedHashMap<>(listed);
        problems.passing(unlisted.entrySet(), module -> {
            Map<FetchedSources, FeatureModule> users = module.getValue();
            FetchedSources first = users.keySet().stream()
                    .max(Comparator.comparing(
                                    (FetchedSources user) -> user.entry().ownBuild())
                            .thenComparing(user -> user.entry().generateSources()))
                    .orElseThrow();
            FeatureModule part = Objects.requireNonNull(users.get(first));
            if (users.size() > 1) {
                requireAlike(first, users);
                part = new FeatureModules(first, builds, refusals)
                        .sibling(part.build().folder(), freeName(part));
                FetchedSources checkout = new FetchedSources(part.entry(), first.revision(), part.tree(), first.took());
                shared.put(
                        checkout,
                        users.keySet().stream().map(FetchedSources::entry).toList());
                mains.put(checkout, part);
            }
            compiled.put(module.getKey(), part);
        });
        return mains.entrySet().stream()
                .map(main -> feature(main.getKey(), main.getValue(), shared.getOrDefault(main.getKey(), List.of())))
                .toList();
    }

    private ImportedFeature feature(FetchedSources checkout, FeatureModule main, List<ImportEntry> neededBy) {
        List<FeatureModule> parts = new ArrayList<>(List.of(main));
        for (int next = 0; next < parts.size(); next++) {
            FeatureModule part = parts.get(next);
            siblingsOf(part).stream()
                    .map(folder -> compiled.get(FeatureModule.id(part.entry(), part.tree(), folder)))
                    .filter(sibling -> sibling != null
                            && parts.stream().noneMatch(known -> known.id().equals(sibling.id())))
                    .toList()
                    .forEach(parts::add);
        }
        Predicate<FeatureModule> own =
                part -> part.entry().name().equals(checkout.entry().name());
        return new ImportedFeature(
                checkout,
                parts.stream().filter(own).toList(),
                parts.stream().filter(own.negate()).toList(),
                neededBy,
                hasOwnLoader(checkout),
                ImportedFeature.Links.NONE);
    }

    private static void requireAlike(FetchedSources first, Map<FetchedSources, FeatureModule> users)
            throws IOException {
        FeatureModule part = Objects.requireNonNull(users.get(first));
        for (Map.Entry<FetchedSources, FeatureModule> other : users.entrySet()) {
            if (!other.getKey().revision().commit().equals(first.revision().commit())
                    && !other.getValue().digest().equals(part.digest())) {
                throw other.getKey()
                        .entry()
                        .error(
                                EntryKey.DIRECTORY,
                                "it needs the module " + part.entry().directory() + " from "
                                        + other.getKey().origin()
                                        + ", and feature '" + first.entry().name() + "' needs it from " + first.origin()
                                        + ", where it differs.\nGive both entries the same ref, or list the module as a feature to choose one.");
            }
        }
    }

    private String freeName(FeatureModule part) {
        String base = String.valueOf(part.build().folder().getFileName())
                .replaceAll("[^A-Za-z0-9._-]", "-")
                .replaceFirst("^(?![A-Za-z0-9])", "module");
        Set<String> taken = Stream.concat(
                        listedNames.stream(),
                        compiled.values().stream().map(each -> each.entry().name()))
                .map(FeatureNames::uniform)
                .collect(Collectors.toSet());
        return Stream.iterate(1, number -> number + 1)
                .map(number -> number == 1 ? base : base + "-" + number)
                .filter(name -> !taken.contains(FeatureNames.uniform(name)))
                .findFirst()
                .orElseThrow();
    }
}
