package dev.pluginloader.processor.internal.javac;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.internal.contract.PrivatePaths;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.steps.descriptor.DescriptorDraft;
import dev.pluginloader.processor.internal.steps.descriptor.DescriptorWriter;
import dev.pluginloader.processor.internal.steps.sources.JavaSource;
import dev.pluginloader.processor.internal.support.disk.ClassFiles;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.disk.WrittenFilesList;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.text.JavaEscapes;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import javax.annotation.processing.Filer;
import javax.annotation.processing.FilerException;
import javax.tools.JavaFileObject;
import javax.tools.StandardLocation;

/** The sources that the processor hands to the compiler, and what earlier compilations have left of such sources. */
final class GeneratedFiles {

    private final HostModule host;
    private final Filer filer;
    private final Map<String, JavaFileObject> descriptors = new HashMap<>();

    GeneratedFiles(HostModule host, Filer filer) {
        this.host = host;
        this.filer = filer;
    }

    /** For the sources of which no plugin has made a source root. */
    void write(JavaSource source) throws IOException {
        try {
            write(filer.createSourceFile(source.compilerName()), source.tracedText());
        } catch (FilerException ex) {
            String problem = "the compiler refuses " + source.path() + ": " + ex.getMessage()
                    + "\nName the file after its class. If it is, run 'mvn clean'.";
            throw new BuildException(source.entry().at(EntryKey.REPOSITORY, problem), ex);
        }
    }

    /**
     * Writes the index. Only in the last round is it known what other processors made of a feature, but javac warns of a
     * source that is created then. So each descriptor's file is created in the first round and written in the last.
     */
    void createDescriptors(List<DescriptorDraft> drafts) throws IOException {
        StringBuilder lines = new StringBuilder();
        for (DescriptorDraft draft : drafts) {
            descriptors.put(draft.name(), filer.createSourceFile(draft.className()));
            lines.append(draft.name() + "=" + draft.className() + "\n");
        }
        Path index = host.classes().resolve(PrivatePaths.INDEX);
        if (drafts.isEmpty()) {
            OutputFiles.deleteAndPrune(host.classes(), index);
        } else {
            OutputFiles.update(index, lines.toString().getBytes(UTF_8));
        }
    }

    void write(DescriptorDraft descriptor) throws IOException {
        write(Objects.requireNonNull(descriptors.get(descriptor.name())), DescriptorWriter.source(descriptor));
    }

    private static void write(JavaFileObject file, String text) throws IOException {
        try (OutputStream out = file.openOutputStream()) {
            out.write(JavaEscapes.toAscii(text));
        }
    }

    /**
     * Deletes the sources and classes of what the last import brought and this one does not. Maven does so only after
     * a compilation that succeeded, and other tools not at all.
     *
     * @param ordinary the types that are ordinary sources now, and must not stay behind as generated ones
     * @return the types whose classes were still there
     */
    Set<String> keepOnlyImported(Set<String> names, Set<String> hostTypes, Set<String> ordinary) throws IOException {
        WrittenFilesList ledger = host.ledger("imported.lst");
        Set<String> deleted = new TreeSet<>();
        for (String name : ledger.read()) {
            if (!names.contains(name)) {
                deleteSource(name);
                if (!hostTypes.contains(name) && ClassFiles.delete(host.classes(), name)) {
                    deleted.add(name);
                }
            } else if (ordinary.contains(name)) {
                deleteSource(name);
            }
        }
        ledger.write(names.stream().sorted().toList());
        return deleted;
    }

    /**
     * Deletes what other processors had generated from features and no longer do. This has to wait for the last round: the compiler
     * has listed the old files, and reads one when a processor is about to write it anew.
     */
    void keepOnlyGenerated(Set<String> names, Set<String> compiled) throws IOException {
        WrittenFilesList ledger = host.ledger("generated.lst");
        for (String name : ledger.read()) {
            if (!compiled.contains(name)) {
                deleteSource(name);
                ClassFiles.delete(host.classes(), name);
            }
        }
        ledger.write(names.stream().sorted().toList());
    }

    private void deleteSource(String type) throws IOException {
        Path generated = Path.of(filer.getResource(StandardLocation.SOURCE_OUTPUT, "", "locate")
                        .toUri())
                .resolveSibling("");
        OutputFiles.deleteAndPrune(generated, OutputFiles.inside(generated, type.replace('.', '/') + ".java"));
    }
}
