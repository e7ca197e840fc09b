package dev.pluginloader.processor.internal.steps.ownbuild;

import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.steps.buildfile.ModuleBuild;
import java.nio.file.Path;
import java.util.List;

/**
 * A module as its own build has packaged it.
 *
 * @param build what the build tool said of the module
 * @param files a folder with the classes and resources, by their paths on the class path
 */
public record BuiltModule(ModuleBuild build, Path files) {

    public BuiltModule withLibraries(List<Library> libraries) {
        ModuleBuild.Needs old = build.needs();
        ModuleBuild.Needs needs = new ModuleBuild.Needs(
                libraries,
                old.managed(),
                old.siblings(),
                old.unresolved(),
                old.snapshotPoms(),
                old.repositories(),
                old.conflicts());
        return new BuiltModule(
                new ModuleBuild(
                        build.folder(), build.name(), build.layout(), needs, build.compiling(), build.unapplied()),
                files);
    }
}
