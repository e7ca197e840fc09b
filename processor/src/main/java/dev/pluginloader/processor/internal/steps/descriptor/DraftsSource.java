package dev.pluginloader.processor.internal.steps.descriptor;

import com.palantir.javapoet.CodeBlock;
import dev.pluginloader.processor.internal.support.text.Names;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;

/**
 * The source by which a plugin hands the drafts to the processor. As a source it is part of exactly those compilations
 * that follow an import, and every build tool compiles again when it changes.
 */
public final class DraftsSource {

    public static final String TYPE = Descriptor.PACKAGE + ".PluginloaderSync";

    private DraftsSource() {}

    /**
     * The drafts stand in an annotation that leaves nothing in the class file.
     *
     * @param inputs a digest of whatever else should have the host compiled again
     */
    public static String source(List<DescriptorDraft> drafts, String inputs) {
        CodeBlock lines = drafts.stream()
                .flatMap(DescriptorDraft::lines)
                .map(line -> CodeBlock.of("$S", line))
                .collect(CodeBlock.joining(",\n"));
        return """
                package %s;

                // Written by pluginloader for its annotation processor. Other inputs: %s
                @SuppressWarnings({
                %s
                })
                final class %s {}
                """.formatted(Descriptor.PACKAGE, inputs, lines, Names.simple(TYPE));
    }

    public static List<DescriptorDraft> read(TypeElement type) {
        return DescriptorDraft.parse(Stream.ofNullable(type.getAnnotation(SuppressWarnings.class))
                .flatMap(lines -> Stream.of(lines.value()))
                .toList());
    }
}
