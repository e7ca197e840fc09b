package dev.pluginloader.processor.internal.steps.descriptor;

import dev.pluginloader.processor.internal.support.text.Names;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

/** Finds the annotation values with placeholders that a library reads, and the feature's bean factory does not. */
final class PlaceholderTexts {

    private static final String VALUE = "org.springframework.beans.factory.annotation.Value";
    private static final Set<String> INJECTED = Set.of("Autowired", "Bean", "Inject");

    private PlaceholderTexts() {}

    /** Returns each as the annotation's name, a space, and the text. */
    static NavigableSet<String> in(List<TypeElement> types) {
        return types.stream()
                .flatMap(type -> Stream.concat(Stream.of(type), type.getEnclosedElements().stream()))
                .flatMap(element -> Stream.concat(
                        element.getAnnotationMirrors().stream()
                                .filter(annotation -> !nameOf(annotation).equals(VALUE)),
                        ofParameters(element)))
                .flatMap(annotation -> Annotations.valuesIn(annotation)
                        .filter(value -> value instanceof String text && text.contains("${"))
                        .map(text -> nameOf(annotation) + " " + text))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static Stream<AnnotationMirror> ofParameters(Element element) {
        return element.getKind() == ElementKind.METHOD
                        && element.getAnnotationMirrors().stream()
                                .noneMatch(annotation -> INJECTED.contains(Names.simple(nameOf(annotation))))
                ? ((ExecutableElement) element)
                        .getParameters().stream().flatMap(parameter -> parameter.getAnnotationMirrors().stream())
                : Stream.empty();
    }

    private static String nameOf(AnnotationMirror annotation) {
        return annotation.getAnnotationType().asElement().toString();
    }
}
