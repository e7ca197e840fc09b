package dev.pluginloader.processor.internal.steps.feature;

import dev.pluginloader.processor.internal.steps.checkout.FetchedSources;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.support.disk.Digest;
import dev.pluginloader.processor.internal.support.text.Names;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What is imported under one name: an entry's module, or a module that several entries need.
 *
 * @param own the modules that are compiled as this feature: its own first, then those that nobody else needs
 * @param borrowed the other modules that it depends on, which are compiled as features of their own
 * @param neededBy for a module that is not listed, the features that need it
 * @param ownLoader whether it is compiled apart from the host, and runs in a class loader of its own
 * @param links what its dependencies on other features come to
 */
public record ImportedFeature(
        FetchedSources checkout,
        List<FeatureModule> own,
        List<FeatureModule> borrowed,
        List<ImportEntry> neededBy,
        boolean ownLoader,
        Links links) {

    /**
     * How a feature depends on others.
     *
     * @param replaced the {@code group:artifact} of each library that a feature stands in for
     * @param requires the features that it cannot run without
     * @param uses the features that it names in an optional dependency
     */
    public record Links(Set<String> replaced, Set<String> requires, Set<String> uses) {

        static final Links NONE = new Links(Set.of(), Set.of(), Set.of());
    }

    /** The fix for what only the host's class loader can give a standalone feature. */
    public static final String EXPORTS_ADVICE =
            "add 'exports' to the entry, which puts the feature in the host's class loader.";

    public ImportEntry entry() {
        return checkout.entry();
    }

    public String name() {
        return entry().name();
    }

    public FeatureModule main() {
        return own.get(0);
    }

    /** The own and the borrowed modules, in the order of the feature's class path. */
    public List<FeatureModule> parts() {
        return Stream.concat(own.stream(), borrowed.stream()).toList();
    }

    /** The newest Java release that one of its modules is written for, or 0. */
    public int release() {
        return own.stream()
                .mapToInt(part -> part.build().compiling().release())
                .max()
                .orElse(0);
    }

    /** Whether it brings class files from a feature's own build. */
    public boolean isCompiled() {
        return entry().ownBuild()
                || own.stream().anyMatch(module -> !module.classes().isEmpty());
    }

    public boolean hasSources() {
        return own.stream().anyMatch(module -> !module.sources().isEmpty());
    }

    /** Changes with its class files, which each build writes anew. */
    public String classesVersion() {
        Digest digest = new Digest();
        parts().forEach(module -> module.takenClasses()
                .values()
                .forEach(file -> digest.add(file + " " + file.toFile().lastModified())));
        return digest.hex();
    }

    public boolean isListed() {
        return neededBy.isEmpty();
    }

    /** Whether it can run as a part of the host. */
    public boolean isMerged() {
        return isListed() ? !entry().standalone() : neededBy.stream().anyMatch(user -> !user.standalone());
    }

    /** The feature's line in the build log. */
    public String summary() {
        long count = own.stream()
                .mapToLong(part -> part.resources().size()
                        + part.classNames()
                                .map(Names::qualifier)
                                .filter(part.entry()::includes)
                                .count())
                .sum();
        List<String> modules =
                own.stream().skip(1).map(part -> part.entry().directory()).toList();
        return "Feature " + name() + ": " + checkout.origin() + ", " + count + (count == 1 ? " file, " : " files, ")
                + checkout.took().toMillis() + " ms"
                + (modules.isEmpty() ? "" : ", with the modules " + String.join(", ", modules))
                + (isListed()
                        ? ""
                        : ", a module for "
                                + neededBy.stream().map(ImportEntry::name).collect(Collectors.joining(", ")));
    }
}
