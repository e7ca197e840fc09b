package dev.pluginloader.processor.internal.steps.feature;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.steps.buildfile.ModuleBuild;
import dev.pluginloader.processor.internal.steps.checkout.FetchedSources;
import dev.pluginloader.processor.internal.steps.checkout.Tree;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.steps.config.Refusals;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.text.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Reads the modules of one checkout. */
final class FeatureModules {

    private final FetchedSources checkout;
    private final ModuleBuilds builds;
    private final Refusals refusals;

    FeatureModules(FetchedSources checkout, ModuleBuilds builds, Refusals refusals) {
        this.checkout = checkout;
        this.builds = builds;
        this.refusals = refusals;
    }

    FeatureModule main() throws IOException {
        ImportEntry entry = checkout.entry();
        FeatureModule part = read(entry, checkout.tree(), checkout.module());
        List<Path> modules = part.build().layout().modules();
        if (part.sources().isEmpty() && part.classes().isEmpty() && !modules.isEmpty()) {
            throw entry.error(
                    EntryKey.DIRECTORY,
                    "it names an aggregator, which has no sources of its own.\nSet directory to one of its modules: "
                            + Names.abbreviate(modules.stream()
                                    .map(checkout.tree()::pathOf)
                                    .toList()) + ". The modules that it needs come along.");
        }
        return part;
    }

    FeatureModule sibling(Path folder, String name) throws IOException {
        ImportEntry entry = checkout.entry();
        Tree tree = checkout.tree();
        if (!folder.startsWith(checkout.top())
                || !Files.isDirectory(folder)
                || !folder.toRealPath().startsWith(checkout.top())) {
            throw entry.error(
                    EntryKey.DIRECTORY,
                    "it needs the module " + tree.pathOf(folder)
                            + ", which its repository lacks.\nAdd that to exclude-dependencies, or mend the feature's build.");
        }
        return read(
                entry.forModule(name, tree.pathOf(folder)),
                folder.startsWith(tree.root()) ? tree : new Tree(folder.toRealPath(), Map.of()),
                folder);
    }

    private FeatureModule read(ImportEntry entry, Tree tree, Path folder) throws IOException {
        if (checkout.entry().ownBuild()) {
            return BuiltSelection.select(entry, tree, builds.builtFor(checkout, folder));
        }
        ModuleBuild build;
        try {
            build = builds.of(folder, checkout);
        } catch (BuildException ex) {
            throw new BuildException(entry.at(EntryKey.REPOSITORY, ex.getMessage()), ex);
        }
        return new Selection(entry, tree, build, checkout.entry().generateSources(), refusals).select();
    }
}
