package dev.pluginloader.processor.internal.buildtool;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What the host's own build says about libraries.
 *
 * @param declared its dependencies, with their versions
 * @param managed its dependency management, by {@link Library#key() key}
 * @param processors the annotation processors that it runs itself
 * @param options their options
 */
public record HostLibraries(
        List<Library> declared, Map<String, Library> managed, List<Library> processors, Map<String, String> options) {

    /** The version that the host has decided on, whatever a feature asks for. */
    public Optional<String> versionOf(Library library) {
        return declared.stream()
                .filter(each -> each.key().equals(library.key()))
                .findFirst()
                .or(() -> Optional.ofNullable(managed.get(library.key())))
                .map(Library::version)
                .filter(version -> !version.isEmpty());
    }

    /** The same without the libraries that features stand in for. */
    public HostLibraries without(Set<String> names) {
        return new HostLibraries(Library.without(declared, names), managed, processors, options);
    }

    public boolean declares(String name) {
        return declared.stream().anyMatch(library -> library.name().equals(name));
    }
}
