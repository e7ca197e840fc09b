package dev.pluginloader.processor.internal.steps.descriptor;

import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.TypeSpec;
import dev.pluginloader.processor.internal.support.text.Names;
import javax.lang.model.element.Modifier;

/**
 * The empty class by which the processor knows that a plugin has imported the features and left their drafts in a file.
 * As a source it is part of exactly the compilations that follow an import, and every build tool compiles again when it changes.
 */
public final class ImportMarkerSource {

    public static final String TYPE = DescriptorDraft.PACKAGE + ".PluginloaderImportMarker";

    /** The file of the drafts, in the host's work folder. */
    public static final String DRAFTS = "drafts.json";

    private ImportMarkerSource() {}

    /** Returns the source for a digest of all that should have the host compiled again. */
    public static String of(String digest) {
        return JavaFile.builder(
                        DescriptorDraft.PACKAGE,
                        TypeSpec.classBuilder(Names.simple(TYPE))
                                .addModifiers(Modifier.FINAL)
                                .build())
                .addFileComment("Written by pluginloader for its annotation processor. Inputs: $L", digest)
                .build()
                .toString();
    }
}
