package dev.pluginloader.internal.plan;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.internal.contract.FeatureNames;
import dev.pluginloader.internal.shared.errors.FeatureException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ResourceLoader;

/** The features that a host lists and those that its build imported, and which of them a class belongs to. */
public final class Catalog {

    private static final String HOLDER = Catalog.class.getName();
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]*");

    private final Map<String, Descriptor> descriptors;
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final Map<String, String> ownersOfTypes = new HashMap<>();
    private final Map<String, String> ownersOfPackages = new TreeMap<>(Comparator.reverseOrder());

    public Catalog(Environment environment, Map<String, Descriptor> descriptors) {
        this.descriptors = descriptors;
        descriptors.forEach((name, descriptor) ->
                descriptor.list(DescriptorList.TYPES).forEach(type -> ownersOfTypes.put(type, name)));
        List<Entry> listed = Entry.listedIn(environment);
        Map<String, Entry> byUniformName = new HashMap<>();
        for (Entry entry : listed) {
            String name = nameOf(entry, listed);
            Entry twin = byUniformName.put(FeatureNames.uniform(name), entry);
            if (twin != null) {
                throw new FeatureException(
                        twin + " and " + entry + " are both named '" + name + "'.", "Give one of them another name.");
            }
            entries.put(name, entry);
            if (!descriptors.containsKey(name)) {
                entry.list(EntryKey.PACKAGES).forEach(scanned -> ownersOfPackages.put(scanned + ".", name));
            }
        }
    }

    /** Returns the host's catalog, reading it on first use. */
    public static Catalog of(ConfigurableApplicationContext host) {
        Catalog known = of(host.getBeanFactory());
        if (known != null) {
            return known;
        }
        Catalog catalog = new Catalog(
                host.getEnvironment(), Descriptor.importedInto(Objects.requireNonNull(host.getClassLoader())));
        RootBeanDefinition holder = new RootBeanDefinition(Catalog.class, () -> catalog);
        holder.setRole(BeanDefinition.ROLE_INFRASTRUCTURE);
        holder.setAttribute(HOLDER, catalog);
        ((BeanDefinitionRegistry) host.getBeanFactory()).registerBeanDefinition(HOLDER, holder);
        return catalog;
    }

    /** Returns the catalog if it has been read. A definition holds it, because a failed start-up leaves no beans. */
    public static @Nullable Catalog of(ConfigurableListableBeanFactory host) {
        return host.containsBeanDefinition(HOLDER)
                ? (Catalog) host.getBeanDefinition(HOLDER).getAttribute(HOLDER)
                : null;
    }

    /** A name that came from a variable of the build is that of the one descriptor that no other entry names. */
    private String nameOf(Entry entry, List<Entry> listed) {
        String name = asBuilt(entry.name());
        if (!descriptors.containsKey(name)
                && entry.text(EntryKey.NAME).isEmpty()
                && entry.hasVariable(EntryKey.REPOSITORY)) {
            Set<String> unclaimed = new HashSet<>(descriptors.keySet());
            listed.forEach(other -> unclaimed.remove(other.name()));
            if (unclaimed.size() == 1) {
                return unclaimed.iterator().next();
            }
        }
        if (!NAME.matcher(name).matches()) {
            throw new FeatureException(
                    entry + " has no usable name.",
                    "Set its name: a letter or digit, then letters, digits, dots, dashes and underscores.");
        }
        return name;
    }

    /** The build takes a name as it is written, and Spring's YAML reader makes 7 of {@code 007}. */
    String asBuilt(String name) {
        return descriptors.containsKey(name)
                ? name
                : descriptors.keySet().stream()
                        .filter(built -> StaleBuildCheck.isYamlReading(name, built))
                        .findFirst()
                        .orElse(name);
    }

    /** Returns the name of the feature that declares a class, or null for a class of the host or of a library. */
    public @Nullable String ownerOf(String className) {
        String owner = ownersOfTypes.get(className);
        for (int nested = className.indexOf('$');
                owner == null && nested >= 0;
                nested = className.indexOf('$', nested + 1)) {
            owner = ownersOfTypes.get(className.substring(0, nested));
        }
        if (owner != null) {
            return owner;
        }
        for (Map.Entry<String, String> scanned : ownersOfPackages.entrySet()) {
            if (className.startsWith(scanned.getKey())) { // Reverse order tries a sub-package before its parent.
                return scanned.getValue();
            }
        }
        return null;
    }

    /** Returns whether a file at the root of the host's classes came with a feature. */
    public boolean isOfFeature(String path) {
        return descriptors.values().stream()
                .anyMatch(built -> built.list(DescriptorList.SHARED_RESOURCES).contains(path));
    }

    public boolean listsFeatures() {
        return !entries.isEmpty();
    }

    /** Returns the names of the features that are listed or imported. */
    public Set<String> names() {
        Set<String> names = new LinkedHashSet<>(entries.keySet());
        names.addAll(descriptors.keySet());
        return names;
    }

    /** Returns what a feature is made of. Without a descriptor this scans the class path. */
    public Contents contentsOf(String feature, ResourceLoader resources) {
        return descriptor(feature)
                .map(Descriptor::contents)
                .orElseGet(() -> Contents.scan(packagesOf(feature), resources, type -> feature.equals(ownerOf(type))));
    }

    public List<String> packagesOf(String feature) {
        return descriptor(feature)
                .map(descriptor -> descriptor.list(DescriptorList.PACKAGES))
                .orElseGet(() -> Objects.requireNonNull(entries.get(feature)).list(EntryKey.PACKAGES));
    }

    public Optional<Descriptor> descriptor(String feature) {
        return Optional.ofNullable(descriptors.get(feature));
    }

    public Stream<Descriptor> descriptors() {
        return descriptors.values().stream();
    }

    Map<String, Entry> entries() {
        return entries;
    }
}
