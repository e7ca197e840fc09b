package dev.pluginloader.processor.internal.javac.processorpath;

import dev.pluginloader.processor.internal.buildtool.BuildTool;
import dev.pluginloader.processor.internal.buildtool.HostLibraries;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.buildtool.Registry;
import dev.pluginloader.processor.internal.buildtool.Resolver;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.importing.Import;
import dev.pluginloader.processor.internal.steps.buildfile.ModuleBuild;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.steps.feature.ModuleBuilds;
import dev.pluginloader.processor.internal.steps.libraries.KnownProcessor;
import dev.pluginloader.processor.internal.steps.sources.LombokConfig;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.annotation.processing.ProcessingEnvironment;

/** The import of a host that has no plugin. The compiler tells nothing of its build, so that is read as a feature's is. */
public final class ProcessorAlone implements Import.HostBuild {

    private final HostModule host;
    private final Settings settings;
    private final Map<String, String> options = new HashMap<>();
    private final BuildLog log;

    public ProcessorAlone(HostModule host, ProcessingEnvironment environment) {
        boolean gradle = host.classes().endsWith("classes/java/main");
        this.host = host;
        this.settings = Settings.ofProcess(gradle ? BuildTool.GRADLE : BuildTool.MAVEN, environment.getOptions());
        this.log = new CompilerLog(environment.getMessager());
        environment.getOptions().forEach((name, value) -> options.put(name, Objects.requireNonNullElse(value, "true")));
    }

    public Import.Written run(Set<String> hostTypes) throws IOException {
        Import plan = Import.plan(host, settings, this, log);
        Import.Written written = plan.write(hostTypes::contains);
        for (ImportedFeature feature : plan.features()) {
            LombokConfig.warnOfDifferences(feature, host, log);
        }
        if (settings.tool() == BuildTool.GRADLE && !plan.features().isEmpty()) {
            log.warn(
                    "Gradle does not know what pluginloader's processor reads, so after a push or an edit of the list this build can go stale and ship old code.\n"
                            + "In the build script, " + settings.tool().pluginAdvice() + " instead.");
        }
        for (String path : written.mergedWithHost()) {
            log.warn(path
                    + " was merged with the host's, and the next build without 'clean' may copy the host's over it.\n"
                    + "In the host's " + settings.tool().buildFile() + ", "
                    + settings.tool().pluginAdvice() + ".");
        }
        return written;
    }

    @Override
    public Registry registry() {
        return Registry.local(settings);
    }

    @Override
    public HostLibraries libraries() throws IOException {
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
