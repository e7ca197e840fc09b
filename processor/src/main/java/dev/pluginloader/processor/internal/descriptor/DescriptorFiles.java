package dev.pluginloader.processor.internal.descriptor;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pluginloader.processor.internal.Disk;
import dev.pluginloader.processor.internal.Host;
import dev.pluginloader.processor.internal.configuration.Entry;
import dev.pluginloader.processor.internal.importing.SourceImport;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.annotation.processing.Filer;
import javax.tools.JavaFileObject;

/**
 * The descriptor sources of one compilation, and their index.
 *
 * <p>Only in the last round is it known what other processors made of a feature, but javac warns of a source that is
 * created then. So each file is created in the first round and written in the last.
 */
public final class DescriptorFiles {

    private static final String INDEX = "META-INF/pluginloader/features.idx";

    private final Map<String, JavaFileObject> unwritten = new HashMap<>();

    public DescriptorFiles(List<Entry> entries, Host host, Filer filer) throws IOException {
        StringBuilder index = new StringBuilder();
        for (Entry entry : entries) {
            unwritten.put(entry.name(), filer.createSourceFile(Descriptor.className(entry)));
            index.append(entry.name())
                    .append('=')
                    .append(Descriptor.className(entry))
                    .append('\n');
        }
        if (entries.isEmpty()) {
            Disk.deleteAndPrune(host.classes(), host.classes().resolve(INDEX));
        } else {
            Disk.update(host.classes().resolve(INDEX), index.toString().getBytes(UTF_8));
        }
    }

    public boolean isWritten(Entry entry) {
        return !unwritten.containsKey(entry.name());
    }

    public void write(Entry entry, Descriptor descriptor) throws IOException {
        SourceImport.write(Objects.requireNonNull(unwritten.remove(entry.name())), DescriptorWriter.source(descriptor));
    }
}
