package dev.pluginloader.internal.plan;

import dev.pluginloader.FeatureStatus;
import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.contract.EntryKey;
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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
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
        overrides = new Overrides(environment, catalog.names());
        List<PlannedFeature> listed = new ArrayList<>();
        catalog.entries().keySet().forEach(name -> listed.add(plan(name, List.of())));
        List<String> modules = catalog.names().stream()
                .filter(name -> !usersOf(name, listed).isEmpty())
                .toList();
        modules.forEach(name -> listed.add(plan(name, List.of())));
        StartOrder.of(listed).forEach(feature -> features.put(feature.name(), feature));

        catalog.names().stream()
                .filter(name -> !features.containsKey(name))
                .forEach(name -> notLoaded.put(name, NotLoadedReason.notListed(name)));
        Optional<Set<String>> only = only();
        for (String name : catalog.entries().keySet()) {
            switchedOff(name)
                    .or(() -> only.filter(chosen -> !chosen.contains(name)).map(chosen -> leftOut(name)))
                    .or(() -> inactive(entryOf(name)))
                    .ifPresent(why -> notLoaded.put(name, why));
        }
        modules.forEach(name -> switchedOff(name).ifPresent(why -> notLoaded.put(name, why)));
        notLoaded.putAll(dependantsOf(notLoaded));
        for (String name : modules) {
            List<PlannedFeature> users = usersOf(name, listed).stream()
                    .filter(user -> !notLoaded.containsKey(user.name()))
                    .toList();
            features.put(name, plan(name, users));
            if (users.isEmpty()) {
                notLoaded.putIfAbsent(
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

    private Stream<String> unlistedModulesOf(Descriptor built) {
        return built.list(DescriptorList.MODULES).stream()
                .filter(module -> !built.isStandalone()
                        && catalog.descriptor(module)
                                .filter(other ->
                                        !other.list(DescriptorList.NEEDED_BY).isEmpty())
                                .isPresent());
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

    /** Returns a listed feature, or one that is only imported, with its overrides. */
    public PlannedFeature feature(String name) {
        return Objects.requireNonNullElseGet(features.get(name), () -> plan(name, List.of()));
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

    private Entry entryOf(String name) {
        return catalog.entries().getOrDefault(name, Entry.NONE).overriddenBy(overrides.keys(name));
    }

    /** A module that is not listed follows its users, and reads their properties as it did in each of them alone. */
    private PlannedFeature plan(String name, List<PlannedFeature> users) {
        Entry entry = entryOf(name);
        Optional<Descriptor> descriptor = catalog.descriptor(name);
        descriptor.ifPresent(built -> StaleBuildCheck.verify(entry, built));
        List<String> declared = known(entry.list(EntryKey.DEPENDS_ON), "depends-on of feature '" + name + "'");
        Stream<String> inferred = descriptor.stream()
                .flatMap(
                        built -> Stream.concat(built.list(DescriptorList.REQUIRES).stream(), unlistedModulesOf(built)));
        List<PropertySource<?>> properties = new ArrayList<>(overrides.properties(name));
        Optional.of(entry.properties())
                .filter(source -> !source.getSource().isEmpty())
                .ifPresent(properties::add);
        Set<RefusalKind> accepted = accepted(name);
        for (PlannedFeature user : users) {
            properties.addAll(user.properties());
            accepted.addAll(user.accepted());
        }
        return new PlannedFeature(
                name,
                entry.flag(
                        EntryKey.REQUIRED,
                        catalog.entries().containsKey(name) || users.stream().anyMatch(PlannedFeature::required)),
                descriptor,
                catalog.packagesOf(name),
                declared,
                Stream.concat(declared.stream(), inferred).distinct().toList(),
                descriptor.map(built -> built.list(DescriptorList.USES)).orElse(List.of()),
                entry.list(EntryKey.EXPORTS),
                entry.list(EntryKey.HIDE),
                List.copyOf(properties),
                entry.flag(EntryKey.SHARE_PROPERTIES, false),
                List.copyOf(accepted),
                WebAddressSettings.of(name, entry, descriptor),
                users);
    }

    /** {@code share-properties: false}, written out, says that the feature is to do without its settings. */
    private Set<RefusalKind> accepted(String name) {
        Entry entry = entryOf(name);
        Set<RefusalKind> accepted = new LinkedHashSet<>();
        for (String written : entry.list(EntryKey.ACCEPT)) {
            accepted.add(RefusalKind.of(written)
                    .orElseThrow(() -> new FeatureException(
                            "Feature '%s' accepts '%s', which is no refusal.".formatted(name, written),
                            RefusalKind.suggestionFor(written))));
        }
        if (!entry.flag(EntryKey.SHARE_PROPERTIES, true)) {
            accepted.addAll(List.of(MergedRefusal.DROPPED_SETTINGS, MergedRefusal.DROPPED_PROFILES));
        }
        return accepted;
    }

    private Optional<Set<String>> only() {
        List<String> only = Binder.get(environment)
                .bind("pluginloader.only", Bindable.listOf(String.class))
                .orElseGet(List::of);
        return only.isEmpty() ? Optional.empty() : Optional.of(withDependencies(known(only, "pluginloader.only")));
    }

    private List<String> known(List<String> names, String place) {
        return names.stream()
                .map(name -> overrides
                        .featureNamed(catalog.asBuilt(name))
                        .orElseThrow(() -> new FeatureException(
                                place + " names '" + name + "', which is no feature.", overrides.suggestionFor(name))))
                .toList();
    }

    private Optional<NotLoadedReason> switchedOff(String name) {
        Entry entry = entryOf(name);
        String byName = "pluginloader.feature." + name + ".enabled";
        String key = overrides.keys(name).containsKey(EntryKey.ENABLED) ? byName : entry + ".enabled";
        return entry.flag(EntryKey.ENABLED, true)
                ? Optional.empty()
                : Optional.of(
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
