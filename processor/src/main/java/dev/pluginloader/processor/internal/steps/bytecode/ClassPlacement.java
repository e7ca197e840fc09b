package dev.pluginloader.processor.internal.steps.bytecode;

import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.steps.sources.JavaSource;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.disk.WrittenFilesList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Puts the features' class files among the host's, where its compilers, its tests and its packager find them. */
public final class ClassPlacement {

    private ClassPlacement() {}

    /** Also takes back the files of an earlier build that are no longer wanted. */
    public static void write(List<JavaSource> sources, HostModule host) throws IOException {
        Map<String, Path> files = new TreeMap<>();
        sources.forEach(source -> files.putAll(source.classes().files()));
        WrittenFilesList ledger = ledger(host);
        for (String path : ledger.read()) {
            if (!files.containsKey(path)) {
                OutputFiles.deleteAndPrune(host.classes(), OutputFiles.inside(host.classes(), path));
            }
        }
        ledger.write(List.copyOf(files.keySet()));
        for (Map.Entry<String, Path> file : files.entrySet()) {
            OutputFiles.update(OutputFiles.inside(host.classes(), file.getKey()), file.getValue());
        }
    }

    /** The paths of the files that the last import has placed. */
    public static WrittenFilesList ledger(HostModule host) {
        return host.ledger("classes.lst");
    }
}
