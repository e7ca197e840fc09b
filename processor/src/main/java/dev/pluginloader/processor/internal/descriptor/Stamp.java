package dev.pluginloader.processor.internal.descriptor;

import com.palantir.javapoet.CodeBlock;
import dev.pluginloader.processor.internal.text.Names;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;

/**
 * The source by which a plugin hands the drafts to the processor. As a source it is part of exactly those compilations
 * that follow an import, and every build tool compiles again when it changes.
 */
public final class Stamp {

    public static final String TYPE = Descriptor.PACKAGE + ".PluginloaderSync";

    private Stamp() {}

    /**
     * The drafts stand in an annotation that leaves nothing in the class file.
     *
     * @param inputs a digest of whatever else should have the host compiled again
     */
    public static String source(List<Draft> drafts, String inputs) {
        CodeBlock lines = drafts.stream()
                .flatMap(Draft::lines)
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

    public static List<Draft> read(TypeElement stamp) {
        return Draft.parse(Stream.ofNullable(stamp.getAnnotation(SuppressWarnings.class))
                .flatMap(lines -> Stream.of(lines.value()))
                .toList());
    }
}
