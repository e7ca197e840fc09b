package dev.pluginloader.processor.internal.steps.feature;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.internal.contract.FeatureNames;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.buildtool.Registry;
import dev.pluginloader.processor.internal.steps.buildfile.ModuleBuild;
import dev.pluginloader.processor.internal.steps.buildfile.gradle.GradleModule;
import dev.pluginloader.processor.internal.steps.buildfile.maven.EffectivePoms;
import dev.pluginloader.processor.internal.steps.buildfile.maven.MavenModule;
import dev.pluginloader.processor.internal.steps.checkout.FetchedSources;
import dev.pluginloader.processor.internal.steps.config.Address;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.steps.ownbuild.BuiltModule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads each module once, by its pom if it has one and otherwise by its Gradle build. With neither it needs nothing. */
public final class ModuleBuilds {

    private final EffectivePoms poms;
    private final Map<Path, ModuleBuild> known = new HashMap<>();

    private final Map<ImportEntry, Map<Path, BuiltModule>> built = new HashMap<>();

    public ModuleBuilds(Registry registry) {
        this.poms = new EffectivePoms(registry);
    }

    /** The versions that BOMs give, by {@link Library#key() key}. */
    public Map<String, Library> managedBy(List<Library> boms) {
        return MavenModule.managedIn(poms.importing(boms).model());
    }

    /** Takes what the own build of an entry has made, by the folders of its modules. */
    public void addBuilt(FetchedSources checkout, Map<Path, BuiltModule> modules) {
        built.put(checkout.entry(), modules);
    }

    BuiltModule builtFor(FetchedSources checkout, Path folder) {
        return Optional.ofNullable(
                        built.getOrDefault(checkout.entry(), Map.of()).get(folder))
                .orElseThrow(() -> checkout.entry()
                        .error(
                                EntryKey.DIRECTORY,
                                "its own build has no module in '"
                                        + checkout.tree().pathOf(folder)
                                        + "'.\nSet directory to the module's real folder, not to a link."));
    }

    /** Reads a module of a checkout. In the cache, its root has another name than a clone would. */
    ModuleBuild of(Path folder, FetchedSources checkout) throws IOException {
        Address repository = checkout.entry().repository();
        return folder.equals(checkout.top()) && repository.isGit()
                ? read(folder, folder, FeatureNames.byDefault(repository.text(), ""))
                : of(folder, checkout.top());
    }

    /** Parents and siblings are looked for no higher than {@code top}. */
    public ModuleBuild of(Path folder, Path top) throws IOException {
        return read(folder, top, String.valueOf(folder.getFileName()));
    }

    private ModuleBuild read(Path folder, Path top, String name) throws IOException {
        ModuleBuild module = known.get(folder);
        if (module == null) {
            Optional<Path> gradle = GradleModule.rootOf(folder, top);
            module = Files.isRegularFile(folder.resolve("pom.xml"))
                    ? MavenModule.read(folder, top, poms)
                    : gradle.isPresent()
                            ? new GradleModule(folder, gradle.get()).read(poms, name)
                            : ModuleBuild.none(folder);
            known.put(folder, module);
        }
        return module;
    }

    /** Returns an entry's module and the siblings that it needs, as their build files have them. */
    public List<ModuleBuild> withSiblings(FetchedSources checkout) throws IOException {
        List<ModuleBuild> modules = new ArrayList<>(List.of(of(checkout.module(), checkout)));
        for (int next = 0; next < modules.size(); next++) {
            for (Path folder : modules.get(next).needs().siblings().keySet()) {
                if (folder.startsWith(checkout.top())
                        && modules.stream().map(ModuleBuild::folder).noneMatch(folder::equals)) {
                    modules.add(of(folder, checkout));
                }
            }
        }
        return modules;
    }
}
