package dev.pluginloader.processor.internal.steps.descriptor;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pluginloader.internal.contract.PrivatePaths;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.text.JavaEscapes;
import java.io.IOException;
import java.io.OutputStream;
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

    private final Map<String, JavaFileObject> unwritten = new HashMap<>();

    public DescriptorFiles(List<DescriptorDraft> drafts, HostModule host, Filer filer) throws IOException {
        StringBuilder index = new StringBuilder();
        for (DescriptorDraft draft : drafts) {
            unwritten.put(draft.name(), filer.createSourceFile(Descriptor.className(draft)));
            index.append(draft.name())
                    .append('=')
                    .append(Descriptor.className(draft))
                    .append('\n');
        }
        if (drafts.isEmpty()) {
            OutputFiles.deleteAndPrune(host.classes(), host.classes().resolve(PrivatePaths.INDEX));
        } else {
            OutputFiles.update(
                    host.classes().resolve(PrivatePaths.INDEX), index.toString().getBytes(UTF_8));
        }
    }

    public boolean isWritten(DescriptorDraft draft) {
        return !unwritten.containsKey(draft.name());
    }

    public void write(DescriptorDraft draft, Descriptor descriptor) throws IOException {
        try (OutputStream out =
                Objects.requireNonNull(unwritten.remove(draft.name())).openOutputStream()) {
            out.write(JavaEscapes.toAscii(DescriptorWriter.source(descriptor)));
        }
    }
}
