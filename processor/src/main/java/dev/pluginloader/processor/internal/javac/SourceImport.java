package dev.pluginloader.processor.internal.javac;

import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.support.disk.ClassFiles;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.disk.WrittenFilesList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import javax.annotation.processing.Filer;
import javax.tools.StandardLocation;

/** Deletes what the compiler made of the features and sources that are no longer imported. */
final class SourceImport {

    private final HostModule host;
    private final Filer filer;

    SourceImport(HostModule host, Filer filer) {
        this.host = host;
        this.filer = filer;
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
