package dev.pluginloader.processor.internal.steps.feature;

import dev.pluginloader.internal.contract.BuildRefusal;
import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.internal.contract.FeatureNames;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.steps.checkout.FetchedSources;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.steps.config.Refusals;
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
    private final Predicate<Library> comesAlong;
    private final List<String> listedNames;
    private final Refusals refusals;
    private final Map<FetchedSources, FeatureModule> listed = new LinkedHashMap<>();
    private final Map<String, Map<FetchedSources, FeatureModule>> unlisted = new LinkedHashMap<>();
    private final Map<String, FeatureModule> compiled = new HashMap<>();

    private ImportedFeatures(
            ModuleBuilds builds, Predicate<Library> comesAlong, List<String> listedNames, Refusals refusals) {
        this.listedNames = listedNames;
        this.builds = builds;
        this.comesAlong = comesAlong;
        this.refusals = refusals;
    }

    /**
     * Returns all features, sorted by name. A standalone one without {@code exports} gets a class loader of its own, with
     * a copy of each sibling. For the others, a sibling comes along if the dependency that names it passes the test.
     */
    public static List<ImportedFeature> of(
            List<FetchedSources> checkouts, ModuleBuilds builds, Predicate<Library> comesAlong, Refusals refusals)
            throws IOException {
        List<String> names =
                checkouts.stream().map(checkout -> checkout.entry().name()).toList();
        List<FetchedSources> together = new ArrayList<>();
        List<ImportedFeature> apart = new ArrayList<>();
        for (FetchedSources checkout : checkouts) {
            if (checkout.entry().standalone() && checkout.entry().exports().isEmpty()) {
                apart.add(new ImportedFeatures(builds, sibling -> true, names, refusals)
                        .read(List.of(checkout))
                        .get(0)
                        .withOwnLoader());
            } else {
                together.add(checkout);
            }
        }
        List<ImportedFeature> withHost = new ImportedFeatures(builds, comesAlong, names, refusals).read(together);
        apart.forEach(feature -> requireUnused(feature, withHost));
        return Stream.concat(withHost.stream(), apart.stream())
                .sorted(Comparator.comparing(ImportedFeature::name))
                .toList();
    }

    private static void requireUnused(ImportedFeature standalone, List<ImportedFeature> withHost) {
        for (ImportedFeature user : withHost) {
            if (user.own().stream()
                    .skip(user.isListed() ? 1 : 0)
                    .anyMatch(module -> module.id().equals(standalone.main().id()))) {
                throw standalone
                        .entry()
                        .error(
                                EntryKey.STANDALONE,
                                "feature '" + user.entry().accepted().feature()
                                        + "' depends on its module, which only its own class loader has.\n"
                                        + "Remove that dependency, or " + ImportedFeature.EXPORTS_ADVICE);
            }
        }
    }

    private List<ImportedFeature> read(List<FetchedSources> checkouts) throws IOException {
        for (FetchedSources checkout : checkouts) {
            FeatureModule part = new FeatureModules(checkout, builds, refusals).main();
            listed.put(checkout, part);
            compiled.putIfAbsent(part.id(), part);
        }
        for (Map.Entry<FetchedSources, FeatureModule> each : listed.entrySet()) {
            findSiblings(each.getKey(), each.getValue());
        }
        return join();
    }

    private void findSiblings(FetchedSources user, FeatureModule part) throws IOException {
        for (Path folder : siblingsOf(part)) {
            String id = FeatureModule.id(user.entry(), user.tree(), folder);
            FeatureModule asListed = compiled.get(id);
            if (asListed == null
                    && !unlisted.computeIfAbsent(id, key -> new LinkedHashMap<>())
                            .containsKey(user)) {
                FeatureModule sibling = new FeatureModules(user, builds, refusals)
                        .sibling(folder, user.entry().name());
                Objects.requireNonNull(unlisted.get(id)).put(user, sibling);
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
                .filter(sibling -> comesAlong.test(sibling.getValue())
                        && part.entry().excludeDependencies().stream().noneMatch(sibling.getValue()::matches))
                .map(Map.Entry::getKey)
                .toList();
    }

    private List<ImportedFeature> join() throws IOException {
        Map<FetchedSources, List<ImportEntry>> shared = new LinkedHashMap<>();
        for (Map.Entry<String, Map<FetchedSources, FeatureModule>> module : unlisted.entrySet()) {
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
                shared.put(
                        new FetchedSources(part.entry(), first.revision(), part.tree(), first.took()),
                        users.keySet().stream().map(FetchedSources::entry).toList());
            }
            compiled.put(module.getKey(), part);
        }
        List<ImportedFeature> features = new ArrayList<>();
        listed.forEach((checkout, part) -> features.add(feature(checkout, part, List.of())));
        shared.forEach((checkout, users) -> features.add(feature(
                checkout,
                compiled.values().stream()
                        .filter(part -> part.entry().equals(checkout.entry()))
                        .findFirst()
                        .orElseThrow(),
                users)));

        return features;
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
                false);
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
