package dev.pluginloader.internal.plan;

import dev.pluginloader.FeatureStatus;
import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.internal.contract.FeatureNames;
import dev.pluginloader.internal.contract.MergedRefusal;
import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.contract.RefusalKind;
import dev.pluginloader.internal.shared.errors.FeatureException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.env.OriginTrackedMapPropertySource;
import org.springframework.core.env.Environment;
import org.springframework.core.env.PropertySource;

/** Which features load, in what order, and why the others do not. */
public final class Plan {

    public static final String ENABLED = "pluginloader.enabled";
    public static final String START_TIMEOUT = "pluginloader.startup.timeout";

    private final Catalog catalog;
    private final Environment environment;
    private final Overrides overrides;
    private final Map<String, PlannedFeature> features = new LinkedHashMap<>();
    private final Map<String, NotLoadedReason> notLoaded = new HashMap<>();

    public Plan(Catalog catalog, Environment environment) {
        this.catalog = catalog;
        this.environment = environment;
        overrides = new Overrides(environment, catalog.entries().keySet(), catalog.names());
        List<PlannedFeature> listed = new ArrayList<>();
        catalog.entries().forEach((name, entry) -> listed.add(plan(name, entry)));
        List<String> modules = catalog.names().stream()
                .filter(name -> !usersOf(name, listed).isEmpty())
                .toList();
        modules.forEach(name -> listed.add(module(name, List.of())));
        StartOrder.of(listed).forEach(feature -> features.put(feature.name(), feature));

        catalog.names().stream()
                .filter(name -> !features.containsKey(name))
                .forEach(name -> notLoaded.put(name, NotLoadedReason.notListed(name)));
        Optional<Set<String>> only = only();
        catalog.entries()
                .forEach((name, entry) -> switchedOff(name, entry)
                        .or(() -> only.filter(chosen -> !chosen.contains(name)).map(chosen -> leftOut(name)))
                        .or(() -> inactive(entry))
                        .ifPresent(why -> notLoaded.put(name, why)));
        notLoaded.putAll(dependantsOf(notLoaded));
        for (String name : modules) {
            List<PlannedFeature> users = usersOf(name, listed).stream()
                    .filter(user -> !notLoaded.containsKey(user.name()))
                    .toList();
            features.put(name, module(name, users));
            if (users.isEmpty()) {
                notLoaded.put(
                        name,
                        new NotLoadedReason(
                                FeatureStatus.SKIPPED,
                                "it is a module that no loaded feature needs",
                                "Load a feature that needs it."));
            }
        }
    }

    /** Returns the features that a host loads, which are none unless pluginloader is enabled. */
    public static List<PlannedFeature> loadedIn(Catalog catalog, Environment environment) {
        return isEnabled(environment) ? new Plan(catalog, environment).loaded() : List.of();
    }

    /** Returns the features that are to be loaded, in the order in which they start. */
    public List<PlannedFeature> loaded() {
        return features.values().stream()
                .filter(feature -> !notLoaded.containsKey(feature.name()))
                .toList();
    }

    /** Returns those refusals that are not accepted, also for a feature that is imported and not listed. */
    public List<Refusal> unaccepted(List<Refusal> refusals) {
        return refusals.stream()
                .filter(refusal -> !accepted(refusal.feature()).contains(refusal.kind()))
                .toList();
    }

    /** Returns the merged features that need a module which is imported for several and not listed itself. */
    private List<PlannedFeature> usersOf(String module, List<PlannedFeature> listed) {
        List<String> names = catalog.descriptor(module)
                .map(built -> built.list(DescriptorList.NEEDED_BY))
                .orElse(List.of());
        return names.isEmpty()
                ? List.of()
                : listed.stream()
                        .filter(user -> names.contains(user.name()) && !user.isStandalone())
                        .toList();
    }

    /** Such a module follows its users, and reads their properties as it did in each of them alone. */
    private PlannedFeature module(String name, List<PlannedFeature> users) {
        Descriptor built = catalog.descriptor(name).orElseThrow();
        return new PlannedFeature(
                name,
                users.stream().anyMatch(PlannedFeature::required),
                Optional.of(built),
                catalog.packagesOf(name),
                List.of(),
                Stream.concat(built.list(DescriptorList.REQUIRES).stream(), unlistedModulesOf(built))
                        .distinct()
                        .toList(),
                built.list(DescriptorList.USES),
                List.of(),
                List.of(),
                users.stream().flatMap(user -> user.properties().stream()).toList(),
                false,
                users.stream()
                        .flatMap(user -> user.accepted().stream())
                        .distinct()
                        .toList(),
                Optional.empty(),
                users);
    }

    private Stream<String> unlistedModulesOf(Descriptor built) {
        return built.list(DescriptorList.MODULES).stream()
                .filter(module -> !built.isStandalone()
                        && catalog.descriptor(module)
                                .filter(other ->
                                        !other.list(DescriptorList.NEEDED_BY).isEmpty())
                                .isPresent());
    }

    private Optional<WebAddressSettings> serving(String name, Entry entry, Optional<Descriptor> descriptor) {
        if (descriptor.filter(Descriptor::isStandalone).isPresent()) {
            WebAddressSettings serving = WebAddressSettings.of(key -> flag(name, entry, key));
            if (serving.lazy() && !entry.list(EntryKey.EXPORTS).isEmpty()) {
                throw new FeatureException(
                        "Feature '" + name
                                + "' has exports, so it cannot be lazy: the host needs those beans when it starts.",
                        "Remove lazy or exports.");
            }
            if (!entry.list(EntryKey.HIDE).isEmpty()
                    && !entry.list(EntryKey.EXPORTS).isEmpty()) {
                throw new FeatureException(
                        "Feature '" + name + "' is standalone, so its hide would have no effect.",
                        "Remove hide, and list in exports only what others may inject.");
            }
            flag(name, entry, EntryKey.SHARE_PROPERTIES).filter(Setting::flag).ifPresent(setting -> {
                throw new FeatureException(
                        setting + " is for a merged feature, and '" + name + "' is standalone.",
                        "Remove it. A standalone feature applies its own properties.");
            });
            return Optional.of(serving);
        }
        if (descriptor.isEmpty()
                && entry.setting(EntryKey.STANDALONE).filter(Setting::flag).isPresent()) {
            throw new FeatureException(
                    "Feature '" + name + "' is standalone, but it has no descriptor.",
                    "Set up pluginloader's build plugin, and rebuild the host.");
        }
        EntryKey.STANDALONE_ONLY.forEach(key -> flag(name, entry, key).ifPresent(setting -> {
            throw new FeatureException(
                    setting + " is for a standalone feature, and '" + name + "' is merged.",
                    "Remove it, or set standalone: true and rebuild.");
        }));
        return Optional.empty();
    }

    public static boolean isEnabled(Environment environment) {
        return "true".equalsIgnoreCase(environment.getProperty(ENABLED));
    }

    /** Returns how long start-up waits for one feature before it says so. */
    public static Duration slowStartThreshold(Environment environment) {
        return Binder.get(environment)
                .bind("pluginloader.startup.warn-after", Duration.class)
                .orElseGet(() -> Duration.ofSeconds(10));
    }

    /** Returns how long requests, and the host if it can do without, wait for a standalone feature's start. */
    public static Duration startTimeout(Environment environment) {
        return Binder.get(environment).bind(START_TIMEOUT, Duration.class).orElseGet(() -> Duration.ofSeconds(30));
    }

    /** Returns all listed features in the order in which they start. */
    public Collection<PlannedFeature> features() {
        return features.values();
    }

    /** Returns why a listed or imported feature is not to be loaded, or nothing if it is. */
    public Optional<NotLoadedReason> whyNotLoaded(String feature) {
        return Optional.ofNullable(notLoaded.get(feature));
    }

    /** Returns the reasons of the further features that cannot run without those that are out, in start order. */
    public Map<String, NotLoadedReason> dependantsOf(Map<String, NotLoadedReason> out) {
        Map<String, NotLoadedReason> skipped = new LinkedHashMap<>();
        int before;
        do { // Features in a circle need a second pass.
            before = skipped.size();
            for (PlannedFeature feature : features.values()) {
                for (String dependency : feature.dependsOn()) {
                    NotLoadedReason why = out.getOrDefault(dependency, skipped.get(dependency));
                    if (why != null && !out.containsKey(feature.name())) {
                        skipped.putIfAbsent(feature.name(), why.forDependantOf(dependency));
                    }
                }
            }
        } while (skipped.size() > before);
        return skipped;
    }

    /** Returns those names and the names of all that they depend on. */
    public Set<String> withDependencies(Collection<String> names) {
        return withDependencies(names, features);
    }

    static Set<String> withDependencies(Collection<String> names, Map<String, PlannedFeature> features) {
        Set<String> reached = new HashSet<>();
        Deque<String> open = new ArrayDeque<>(names);
        while (!open.isEmpty()) {
            PlannedFeature feature = features.get(open.pop());
            if (feature != null && reached.add(feature.name())) {
                open.addAll(feature.dependsOn());
            }
        }
        return reached;
    }

    private PlannedFeature plan(String name, Entry entry) {
        Optional<Descriptor> descriptor = catalog.descriptor(name);
        descriptor.ifPresent(built -> StaleBuildCheck.verify(entry, built));
        List<String> declared = known(entry.list(EntryKey.DEPENDS_ON), "depends-on of feature '" + name + "'");
        List<String> inferred = descriptor.stream()
                .flatMap(built -> Stream.concat(built.list(DescriptorList.REQUIRES).stream(), unlistedModulesOf(built)))
                .toList();
        return new PlannedFeature(
                name,
                flag(name, entry, EntryKey.REQUIRED).map(Setting::flag).orElse(true),
                descriptor,
                catalog.packagesOf(name),
                declared,
                Stream.concat(declared.stream(), inferred.stream()).distinct().toList(),
                descriptor.map(built -> built.list(DescriptorList.USES)).orElse(List.of()),
                entry.list(EntryKey.EXPORTS),
                entry.list(EntryKey.HIDE),
                Stream.<PropertySource<?>>concat(
                                overrides.properties(name).stream(),
                                Stream.of(new OriginTrackedMapPropertySource(
                                        entry + ".properties", entry.properties(), true)))
                        .filter(source -> !((Map<?, ?>) source.getSource()).isEmpty())
                        .toList(),
                flag(name, entry, EntryKey.SHARE_PROPERTIES).map(Setting::flag).orElse(false),
                accepted(name),
                serving(name, entry, descriptor),
                List.of());
    }

    /** {@code share-properties: false}, written out, says that the feature is to do without its settings. */
    private List<RefusalKind> accepted(String name) {
        Optional<Entry> entry = Optional.ofNullable(catalog.entries().get(name));
        Stream<RefusalKind> notShared = entry
                .flatMap(listed -> flag(name, listed, EntryKey.SHARE_PROPERTIES))
                .filter(shared -> !shared.flag())
                .stream()
                .flatMap(shared -> Stream.of(MergedRefusal.DROPPED_SETTINGS, MergedRefusal.DROPPED_PROFILES));
        Stream<RefusalKind> named =
                overrides
                        .accepted(name)
                        .or(() -> entry.map(listed -> listed.list(EntryKey.ACCEPT)))
                        .orElse(List.of())
                        .stream()
                        .map(written -> RefusalKind.of(written)
                                .orElseThrow(() -> new FeatureException(
                                        "Feature '%s' accepts '%s', which is no refusal.".formatted(name, written),
                                        RefusalKind.suggestionFor(written))));
        return Stream.concat(named, notShared).distinct().toList();
    }

    private Optional<Setting> flag(String name, Entry entry, EntryKey key) {
        return overrides.flag(name, key).or(() -> entry.setting(key));
    }

    private Optional<Set<String>> only() {
        List<String> only = Binder.get(environment)
                .bind("pluginloader.only", Bindable.listOf(String.class))
                .orElseGet(List::of);
        return only.isEmpty() ? Optional.empty() : Optional.of(withDependencies(known(only, "pluginloader.only")));
    }

    private List<String> known(List<String> names, String place) {
        return names.stream()
                .map(catalog::asBuilt)
                .map(name -> catalog.entries().containsKey(name)
                        ? name
                        : catalog.names().stream()
                                .filter(candidate ->
                                        FeatureNames.uniform(candidate).equals(FeatureNames.uniform(name)))
                                .findFirst()
                                .orElseThrow(() -> new FeatureException(
                                        place + " names '" + name + "', which is no feature.",
                                        FeatureNames.suggestion(name, catalog.names())
                                                .orElse("No feature is listed under pluginloader.features."))))
                .toList();
    }

    private Optional<NotLoadedReason> switchedOff(String name, Entry entry) {
        String byName = "pluginloader.feature." + name + ".enabled";
        String key = overrides.flag(name, EntryKey.ENABLED).isPresent() ? byName : entry + ".enabled";
        return flag(name, entry, EntryKey.ENABLED)
                .filter(enabled -> !enabled.flag())
                .map(enabled ->
                        new NotLoadedReason(FeatureStatus.DISABLED, key + " is false", "Set " + byName + "=true."));
    }

    private static NotLoadedReason leftOut(String name) {
        return new NotLoadedReason(
                FeatureStatus.DISABLED,
                "pluginloader.only does not include it",
                "Add '" + name + "' to pluginloader.only.");
    }

    private Optional<NotLoadedReason> inactive(Entry entry) {
        List<String> profiles = entry.list(EntryKey.PROFILES);
        try {
            if (profiles.isEmpty() || environment.matchesProfiles(profiles.toArray(String[]::new))) {
                return Optional.empty();
            }
        } catch (IllegalArgumentException ex) {
            throw new FeatureException(
                    entry + ".profiles: " + ex.getMessage(), "Write a Spring profile expression.", ex);
        }
        String expression = String.join(", ", profiles);
        return Optional.of(new NotLoadedReason(
                FeatureStatus.SKIPPED,
                "its profiles '" + expression + "' do not match the active profiles "
                        + List.of(environment.getActiveProfiles()),
                "Set spring.profiles.active so that '" + expression + "' matches."));
    }
}
