package dev.pluginloader.processor.internal.importing;

import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.steps.bytecode.CompiledSources;
import dev.pluginloader.processor.internal.steps.config.Refusals;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.steps.resources.MergedResources;
import dev.pluginloader.processor.internal.steps.sources.ClassClashes;
import dev.pluginloader.processor.internal.steps.sources.HarmfulCalls;
import dev.pluginloader.processor.internal.steps.sources.JavaSource;
import dev.pluginloader.processor.internal.steps.sources.JavaSources;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.report.Problems;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The sources and resources of the features, read and checked against each other and the host's.
 *
 * @param features those whose own files are in order
 * @param withHost the sources that join the host's
 */
record CheckedFiles(
        List<ImportedFeature> features, JavaSources sources, List<JavaSource> withHost, MergedResources resources) {

    static CheckedFiles of(
            List<ImportedFeature> features,
            HostModule host,
            Predicate<String> hostDeclares,
            Refusals refusals,
            Problems problems)
            throws IOException {
        JavaSources sources = new JavaSources();
        List<JavaSource> withHost = new ArrayList<>();
        List<ImportedFeature> readable = problems.passing(features, feature -> {
            sources.read(feature, new CompiledSources(host).read(feature));
            HarmfulCalls.check(feature, sources.of(feature.entry()), refusals);
            withHost.addAll(feature.ownLoader() ? List.of() : sources.of(feature.entry()));
        });
        MergedResources resources = new MergedResources(host, refusals, problems);
        List<ImportedFeature> sound = problems.passing(
                readable.stream()
                        .sorted(Comparator.comparing(feature -> feature.entry().standalone()))
                        .toList(),
                feature -> resources.add(feature, sources));
        Stream<String> classFiles = withHost.stream()
                .flatMap(source -> source.types().stream())
                .map(type -> type.replace('.', '/') + ".class");
        problems.passing(
                List.of(Stream.concat(classFiles, resources.paths().stream()).toList()),
                paths -> OutputFiles.requireDistinct(host.classes(), paths));
        return new CheckedFiles(
                readable.stream().filter(sound::contains).toList(),
                sources,
                ClassClashes.check(withHost, hostDeclares, problems),
                resources);
    }
}
