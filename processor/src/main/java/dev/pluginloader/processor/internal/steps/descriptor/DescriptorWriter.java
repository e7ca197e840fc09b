package dev.pluginloader.processor.internal.steps.descriptor;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.pluginloader.internal.contract.DescriptorFormat;
import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.contract.DescriptorText;
import dev.pluginloader.processor.internal.support.text.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import javax.lang.model.element.Modifier;

/** Turns a descriptor into Java source. */
public final class DescriptorWriter {

    /** An array literal costs code and constants for each item, and a class has 64 KB of code to initialise them. */
    private static final int MAX_LITERAL_ITEMS = 500;

    /** A string constant holds 65,535 bytes, and a character takes up to three. */
    private static final int MAX_CHUNK_LENGTH = 20_000;

    /** Occurs in no name, path or key. */
    private static final String SEPARATOR = "\u0001";

    private DescriptorWriter() {}

    public static String source(DescriptorDraft descriptor) {
        TypeSpec.Builder type = TypeSpec.classBuilder(Names.simple(descriptor.className()))
                .addJavadoc("Describes an imported feature to the pluginloader runtime. Generated; do not edit.\n")
                .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
                .addField(constant(
                        int.class, DescriptorFormat.VERSION_FIELD, CodeBlock.of("$L", DescriptorFormat.VERSION)))
                .addMethod(MethodSpec.constructorBuilder()
                        .addModifiers(Modifier.PRIVATE)
                        .build());
        for (DescriptorText field : DescriptorText.values()) {
            type.addField(constant(String.class, field.name(), CodeBlock.of("$S", descriptor.text(field))));
        }
        for (DescriptorList field : DescriptorList.values()) {
            List<String> items = descriptor.list(field);
            type.addField(constant(
                    String[].class,
                    field.name(),
                    array(field == DescriptorList.OWN_JARS ? items : new TreeSet<>(items))));
        }
        return JavaFile.builder(DescriptorDraft.PACKAGE, type.build())
                .skipJavaLangImports(true)
                .build()
                .toString();
    }

    private static FieldSpec constant(Class<?> type, String name, CodeBlock value) {
        return FieldSpec.builder(type, name, Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
                .initializer(value)
                .build();
    }

    private static CodeBlock array(Collection<String> items) {
        if (items.size() <= MAX_LITERAL_ITEMS) {
            return items.isEmpty() ? CodeBlock.of("{}") : CodeBlock.of("{\n$>$L$<\n}", literals(items));
        }
        String joined = String.join(SEPARATOR, items);
        List<String> chunks = new ArrayList<>();
        for (int start = 0; start < joined.length(); start += MAX_CHUNK_LENGTH) {
            chunks.add(joined.substring(start, Math.min(joined.length(), start + MAX_CHUNK_LENGTH)));
        }
        return CodeBlock.of("$T.join($S,\n$>$L$<).split($S)", String.class, "", literals(chunks), SEPARATOR);
    }

    private static CodeBlock literals(Collection<String> texts) {
        return texts.stream().map(text -> CodeBlock.of("$S", text)).collect(CodeBlock.joining(",\n"));
    }
}
