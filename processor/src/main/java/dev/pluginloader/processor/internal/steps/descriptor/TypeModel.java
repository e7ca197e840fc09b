package dev.pluginloader.processor.internal.steps.descriptor;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Walks over the compiler's types. */
final class TypeModel {

    private TypeModel() {}

    /** A type with its member types, at any depth. */
    static List<TypeElement> withNested(TypeElement type) {
        List<TypeElement> types = new ArrayList<>(List.of(type));
        ElementFilter.typesIn(type.getEnclosedElements()).forEach(member -> types.addAll(withNested(member)));
        return types;
    }

    /** A type with the types around it, the top-level one last. */
    static List<TypeElement> withEnclosing(TypeElement type) {
        List<TypeElement> types = new ArrayList<>();
        for (Element element = type; element instanceof TypeElement current; element = element.getEnclosingElement()) {
            types.add(current);
        }
        return types;
    }

    static String topLevelName(TypeElement type) {
        List<TypeElement> types = withEnclosing(type);
        return types.get(types.size() - 1).getQualifiedName().toString();
    }

    /** A type with all that it extends and implements, except the JDK's types. */
    static Set<TypeElement> withSupertypes(TypeElement type) {
        Set<TypeElement> types = new LinkedHashSet<>();
        collectSupertypes(type, types);
        return types;
    }

    private static void collectSupertypes(TypeElement type, Set<TypeElement> types) {
        if (!type.getQualifiedName().toString().startsWith("java.") && types.add(type)) {
            directSupertypes(type).forEach(supertype -> collectSupertypes(supertype, types));
        }
    }

    static List<TypeElement> directSupertypes(TypeElement type) {
        List<TypeElement> supertypes = new ArrayList<>();
        element(type.getSuperclass()).ifPresent(supertypes::add);
        type.getInterfaces().forEach(mirror -> element(mirror).ifPresent(supertypes::add));
        return supertypes;
    }

    static Optional<TypeElement> element(TypeMirror mirror) {
        return mirror.getKind() == TypeKind.DECLARED
                ? Optional.of((TypeElement) ((DeclaredType) mirror).asElement())
                : Optional.empty();
    }

    /** The classes that a use of a type names, with those in its arguments. */
    static List<TypeElement> namedIn(@Nullable TypeMirror mirror) {
        List<TypeElement> named = new ArrayList<>();
        if (mirror == null) {
            return named;
        }
        switch (mirror.getKind()) {
            case DECLARED -> {
                element(mirror).ifPresent(named::add);
                ((DeclaredType) mirror).getTypeArguments().forEach(argument -> named.addAll(namedIn(argument)));
            }
            case ARRAY -> named.addAll(namedIn(((ArrayType) mirror).getComponentType()));
            case WILDCARD -> {
                named.addAll(namedIn(((WildcardType) mirror).getExtendsBound()));
                named.addAll(namedIn(((WildcardType) mirror).getSuperBound()));
            }
            default -> {}
        }
        return named;
    }
}
