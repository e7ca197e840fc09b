package dev.pluginloader.processor.internal.steps.descriptor;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** Finds annotations as Spring does, through composed ones, in the compiler's model. Valid for one round. */
final class Annotations {

    private final Map<TypeElement, Set<String>> closures = new HashMap<>();

    /** Whether an element has one of these annotations, directly or through another. */
    boolean has(Element element, Set<String> names) {
        for (AnnotationMirror annotation : element.getAnnotationMirrors()) {
            if (!Collections.disjoint(names, closure(typeOf(annotation)))) {
                return true;
            }
        }
        return false;
    }

    /** Whether an element has the annotation with an attribute written as {@code false}. */
    static boolean switchesOff(Element element, String annotationName, String attribute) {
        return element.getAnnotationMirrors().stream()
                .filter(annotation -> typeOf(annotation).getQualifiedName().contentEquals(annotationName))
                .flatMap(annotation -> annotation.getElementValues().entrySet().stream())
                .anyMatch(value -> value.getKey().getSimpleName().contentEquals(attribute)
                        && value.getValue().getValue().equals(false));
    }

    /** The texts, classes and other plain values in an annotation, at any depth. */
    static Stream<Object> valuesIn(Object value) {
        if (value instanceof AnnotationMirror annotation) {
            return annotation.getElementValues().values().stream().flatMap(held -> valuesIn(held.getValue()));
        }
        return value instanceof List<?> items
                ? items.stream().flatMap(held -> valuesIn(((AnnotationValue) held).getValue()))
                : Stream.of(value);
    }

    /** Whether a variable or its type has anybody's {@code Nullable}. */
    static boolean isNullable(VariableElement variable) {
        return Stream.concat(
                        variable.getAnnotationMirrors().stream(), variable.asType().getAnnotationMirrors().stream())
                .anyMatch(annotation -> typeOf(annotation).getSimpleName().contentEquals("Nullable"));
    }

    private Set<String> closure(TypeElement annotationType) {
        return closures.computeIfAbsent(annotationType, type -> collect(type, new HashSet<>()));
    }

    private static Set<String> collect(TypeElement type, Set<String> names) {
        if (names.add(type.getQualifiedName().toString())) {
            type.getAnnotationMirrors().forEach(meta -> collect(typeOf(meta), names));
        }
        return names;
    }

    private static TypeElement typeOf(AnnotationMirror annotation) {
        return (TypeElement) annotation.getAnnotationType().asElement();
    }
}
