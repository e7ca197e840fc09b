package dev.pluginloader.processor.internal.steps.feature;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.steps.buildfile.FileSet;
import dev.pluginloader.processor.internal.steps.checkout.Tree;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.steps.ownbuild.BuiltModule;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.text.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Finds the files that a module's own build has packaged and the entry does not leave out. */
final class BuiltSelection {

    /** What a build writes about a whole application. From a merged feature, Boot would take it for the host's. */
    private static final Pattern ABOUT_THE_APPLICATION = Pattern.compile(
            "git\\.properties|META-INF/(build-info\\.properties|sbom/.*|spring\\.components|spring-autoconfigure-metadata\\.properties)");

    private BuiltSelection() {}

    static FeatureModule select(ImportEntry entry, Tree tree, BuiltModule built) throws IOException {
        NavigableMap<String, Path> classes = new TreeMap<>();
        NavigableMap<String, FeatureModule.Resource> resources = new TreeMap<>();
        FileSet kept = Selection.keptResources(entry, tree);
        for (Path file : OutputFiles.walk(built.files())) {
            String path = OutputFiles.relative(built.files(), file);
            if (path.endsWith(".class") && !path.startsWith("META-INF/")) {
                classes.put(Names.qualifier(path).replace('/', '.'), file);
            } else if (kept.takes(path)
                    && (entry.standalone()
                            || !ABOUT_THE_APPLICATION.matcher(path).matches())) {
                if (Selection.isLfsPointer(file, Files.size(file))) {
                    throw entry.error(
                            EntryKey.OWN_BUILD,
                            path + " " + Selection.LFS_PROBLEM + ", or add it to exclude-resources.");
                }
                resources.put(path, new FeatureModule.Resource(file, Optional.empty()));
            }
        }
        return new FeatureModule(entry, tree, built.build(), new TreeMap<>(), classes, resources);
    }
}
