package dev.pluginloader.processor.internal.steps.libraries;

import dev.pluginloader.processor.internal.buildtool.HostLibraries;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.buildtool.Resolver;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The annotation processors of a feature that is compiled apart from the host: the {@link KnownProcessor known ones},
 * and those of its others that the host runs too, and so trusts.
 */
public record ProcessorPath(List<Path> jars, Map<String, String> options) {

    public static final ProcessorPath NONE = new ProcessorPath(List.of(), Map.of());

    public static ProcessorPath of(
            ImportedFeature feature, ProcessorSetUp ofHost, Libraries libraries, Resolver resolver) throws IOException {
        HostLibraries host = ofHost.host();
        List<Library> classPath = List.copyOf(libraries.of(feature).jars().keySet());
        Set<String> named = Stream.concat(classPath.stream(), ProcessorSetUp.declaredBy(feature))
                .map(Library::name)
                .collect(Collectors.toSet());
        List<Library> trusted = host.processors().stream()
                .filter(processor -> named.contains(processor.name()) && !KnownProcessor.isKnown(processor))
                .map(processor -> processor.version().isEmpty()
                        ? processor.withVersion(host.versionOf(processor).orElse(""))
                        : processor)
                .toList();
        Map<String, String> options = new TreeMap<>(ProcessorSetUp.optionsOf(feature));
        Processors processors = new ProcessorSetUp(
                        new HostLibraries(classPath, host.managed(), trusted, options),
                        ofHost.tool(),
                        ofHost.refusals(),
                        ofHost.log())
                .setUp(List.of(feature), libraries, resolver);
        List<Library> all = Stream.concat(processors.added().stream(), trusted.stream())
                .map(processor -> processor.withScope(Library.COMPILE, false))
                .toList();
        return new ProcessorPath(
                all.isEmpty()
                        ? List.of()
                        : resolver.closure(all, host.managed().values()).stream()
                                .filter(library -> !library.type().equals("pom"))
                                .flatMap(library -> resolver.jar(library).stream())
                                .toList(),
                options);
    }
}
