package dev.pluginloader.processor.internal.javac.processorpath;

import dev.pluginloader.internal.contract.BuildRefusal;
import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.BuildTool;
import dev.pluginloader.processor.internal.buildtool.HostBuild;
import dev.pluginloader.processor.internal.buildtool.HostCompiler;
import dev.pluginloader.processor.internal.buildtool.HostLibraries;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.buildtool.Registry;
import dev.pluginloader.processor.internal.buildtool.Resolver;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.importing.ImportPlan;
import dev.pluginloader.processor.internal.importing.ImportPlanner;
import dev.pluginloader.processor.internal.importing.ImportWriter;
import dev.pluginloader.processor.internal.steps.buildfile.ModuleBuild;
import dev.pluginloader.processor.internal.steps.config.Refusals;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.steps.feature.ModuleBuilds;
import dev.pluginloader.processor.internal.steps.libraries.KnownProcessor;
import dev.pluginloader.processor.internal.steps.resources.FeatureResources;
import dev.pluginloader.processor.internal.steps.sources.LombokConfig;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.annotation.processing.ProcessingEnvironment;

/** The import of a host that has no plugin. The compiler tells nothing of its build, so that is read as a feature's is. */
public final class ProcessorAlone implements HostBuild {

    private final HostModule host;
    private final Settings settings;
    private final Map<String, String> options = new HashMap<>();
    private final HostCompiler compiler;
    private final BuildLog log;

    public ProcessorAlone(HostModule host, ProcessingEnvironment environment) {
        boolean gradle = host.classes().endsWith("classes/java/main");
        this.host = host;
        this.settings = Settings.ofProcess(gradle ? BuildTool.GRADLE : BuildTool.MAVEN, environment.getOptions());
        int release = Integer.parseInt(environment.getSourceVersion().name().replace("RELEASE_", ""));
        this.compiler = new HostCompiler(release, Optional.empty());
        this.log = new CompilerLog(environment.getMessager());
        environment.getOptions().forEach((name, value) -> options.put(name, Objects.requireNonNullElse(value, "true")));
    }

    public ImportWriter.Written run(Set<String> hostTypes) throws IOException {
        ImportPlan plan = new ImportPlanner(host, settings, this, log, Map.of()).plan();
        Refusals refusals = new Refusals(plan.refusals());
        for (ImportedFeature feature : plan.features()) {
            for (String loss : lossesWithoutPlugin(feature)) {
                refusals.add(
                        feature.entry(),
                        EntryKey.REPOSITORY,
                        BuildRefusal.NO_PLUGIN,
                        loss,
                        "In the host's " + settings.tool().buildFile() + ", "
                                + settings.tool().pluginAdvice() + ".");
            }
        }
        return new ImportWriter(host, compiler, settings, log)
                .write(plan.withRefusals(refusals.list()), hostTypes::contains);
    }

    private List<String> lossesWithoutPlugin(ImportedFeature feature) throws IOException {
        List<String> losses = new ArrayList<>();
        if (settings.tool() == BuildTool.GRADLE) {
            losses.add(
                    "Gradle does not know what the processor reads, so after a push or an edit of the list it can ship old code.");
        }
        List<String> lombok = LombokConfig.missingIn(host, feature);
        if (!lombok.isEmpty()) {
            losses.add("its lombok.config is not applied, unless the host's has these lines too:\n"
                    + String.join("\n", lombok));
        }
        feature.main().resources().keySet().stream()
                .filter(path -> path.startsWith(FeatureResources.SERVICES)
                        && host.resource(path).isPresent())
                .forEach(
                        path -> losses.add(
                                "its " + path
                                        + " is merged with the host's, and the next build without 'clean' may copy the host's over it."));
        return losses;
    }

    @Override
    public Registry registry() {
        return Registry.local(settings);
    }

    @Override
    public HostLibraries libraries(Set<String> replaced) throws IOException {
        ModuleBuild build = new ModuleBuilds(registry())
                .of(host.module(), Objects.requireNonNull(host.module().getRoot()));
        Stream<Library> present = Stream.of(KnownProcessor.values())
                .filter(KnownProcessor::isPresent)
                .map(KnownProcessor::processor);
        return new HostLibraries(
                Stream.concat(build.needs().libraries().stream(), build.needs().siblings().values().stream())
                        .toList(),
                build.needs().managed(),
                Stream.concat(build.compiling().processors().stream(), present).toList(),
                options);
    }

    @Override
    public Optional<Resolver> resolver() {
        return Optional.empty();
    }
}
