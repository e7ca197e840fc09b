package dev.pluginloader.processor.internal.steps.feature;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pluginloader.processor.internal.steps.buildfile.Filtering;
import dev.pluginloader.processor.internal.steps.buildfile.ModuleBuild;
import dev.pluginloader.processor.internal.steps.checkout.Tree;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.support.disk.Digest;
import dev.pluginloader.processor.internal.support.text.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A module, with those of its files that an entry takes.
 *
 * @param sources its Java files, by their paths in the module, whatever their packages
 * @param classes in place of sources, the class files that its own build has made, by their binary names
 * @param resources its resources, by their paths on the class path
 */
public record FeatureModule(
        ImportEntry entry,
        Tree tree,
        ModuleBuild build,
        NavigableMap<String, Source> sources,
        NavigableMap<String, Path> classes,
        NavigableMap<String, Resource> resources) {

    /** A Java file, with the class that its path suggests. */
    public record Source(Path file, String className) {

        public String folderPackage() {
            return Names.qualifier(className);
        }
    }

    public record Resource(Path file, Optional<Filtering> filtering) {}

    /** Names the module alike in every commit. */
    public String id() {
        return id(entry, tree, build.folder());
    }

    static String id(ImportEntry entry, Tree tree, Path folder) {
        return entry.repository().isGit()
                ? entry.repository().text().replaceFirst("(\\.git)?/*$", "") + "#" + tree.pathOf(folder)
                : folder.toString();
    }

    /** Whether the other module is the one that this one's build has in that folder, at whichever commit. */
    public boolean means(Path folder, FeatureModule other) {
        return other.id().equals(id(entry, tree, folder));
    }

    /** This module as a part of another feature. */
    FeatureModule copyFor(String feature) {
        return new FeatureModule(entry.forModule(feature, entry.directory()), tree, build, sources, classes, resources);
    }

    /** The class files in the entry's {@code packages}. */
    public NavigableMap<String, Path> takenClasses() {
        NavigableMap<String, Path> taken = new TreeMap<>(classes);
        taken.keySet().removeIf(name -> !entry.includes(Names.qualifier(name)));
        return taken;
    }

    /** The names of its sources and classes, whether the entry takes them or not. */
    public Stream<String> classNames() {
        return Stream.concat(sources.values().stream().map(Source::className), classes.keySet().stream());
    }

    /** Whether it has this class, and the entry's {@code packages} filters it out. */
    public boolean leavesOut(String binaryName) {
        String topLevel = binaryName.replaceFirst("\\$.*", "");
        return !entry.includes(Names.qualifier(topLevel)) && classNames().anyMatch(topLevel::equals);
    }

    /** Whether one of its sources contains a text. */
    public boolean mentions(String text) throws IOException {
        for (Source source : sources.values()) {
            if (entry.includes(source.folderPackage())
                    && Files.readString(source.file(), ISO_8859_1).contains(text)) {
                return true;
            }
        }
        return false;
    }

    String digest() throws IOException {
        Digest digest = new Digest();
        for (Map.Entry<String, Source> source : sources.entrySet()) {
            digest.add(source.getKey()).add(source.getValue().file());
        }
        for (Map.Entry<String, Path> compiled : classes.entrySet()) {
            digest.add(compiled.getKey()).add(compiled.getValue());
        }
        for (Map.Entry<String, Resource> resource : resources.entrySet()) {
            digest.add(resource.getKey()).add(resource.getValue().file());
        }
        return digest.hex();
    }
}
