package dev.pluginloader.processor.internal.javac.processorpath;

import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import org.mapstruct.ap.spi.AstModifyingAnnotationProcessor;

/**
 * Has MapStruct, which alone loads this class, put off its mappers. Lombok's own binding calls every type complete
 * once Lombok has started, so a mapper between imported types would silently copy nothing.
 */
public final class MapStructGate implements AstModifyingAnnotationProcessor {

    @Override
    public boolean isTypeComplete(TypeMirror type) {
        return !(type instanceof DeclaredType declared) || LombokRounds.isComplete(declared.asElement());
    }
}
