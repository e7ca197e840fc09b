package dev.pluginloader.processor.internal.steps.descriptor;

import dev.pluginloader.internal.contract.DescriptorList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** The features that one feature's build file, injection points and event listeners name. */
final class Dependencies {

    private static final String AUTOWIRED = "org.springframework.beans.factory.annotation.Autowired";
    private static final Set<String> INJECTED =
            Set.of(AUTOWIRED, "jakarta.inject.Inject", "jakarta.annotation.Resource");
    private static final Set<String> VALUE = Set.of("org.springframework.beans.factory.annotation.Value");
    private static final Set<String> LISTENER = Set.of("org.springframework.context.event.EventListener");
    private static final Set<String> LAZY = Set.of("org.springframework.context.annotation.Lazy");
    private static final Set<String> MAY_BE_EMPTY = Set.of(
            "java.util.Optional",
            "java.util.Collection",
            "java.util.List",
            "java.util.Set",
            "java.util.SortedSet",
            "java.util.Map",
            "jakarta.inject.Provider",
            "org.springframework.beans.factory.ObjectProvider",
            "org.springframework.beans.factory.ObjectFactory");

    private final DescriptorDraft feature;
    private final Owners owners;
    private final Annotations annotations;
    private final NavigableSet<String> required = new TreeSet<>();
    private final NavigableSet<String> named = new TreeSet<>();

    Dependencies(DescriptorDraft feature, Owners owners, Annotations annotations) {
        this.feature = feature;
        this.owners = owners;
        this.annotations = annotations;
        required.addAll(feature.list(DescriptorList.REQUIRES));
        named.addAll(feature.list(DescriptorList.USES));
    }

    NavigableSet<String> requires() {
        return required;
    }

    NavigableSet<String> uses() {
        NavigableSet<String> uses = new TreeSet<>(named);
        uses.removeAll(required);
        return uses;
    }

    /** Adds a class. One that is not known to be a bean may still become one, by an import or a factory method. */
    void add(TypeElement type, boolean isBean) {
        // Class files do not show which points are optional, as by a default value in Kotlin. The feature's build file
        // does.
        boolean certain = isBean
                && !feature.isCompiled()
                && TypeModel.withEnclosing(type).stream().noneMatch(this::isConditional);
        if (isBean) {
            addConstructors(type, certain);
        }
        for (TypeElement each : isBean ? TypeModel.withSupertypes(type) : Set.of(type)) {
            each.getInterfaces().stream()
                    .filter(parent -> parent.toString().startsWith("org.springframework.context.ApplicationListener<"))
                    .forEach(this::addUse);
            for (Element member : each.getEnclosedElements()) {
                if (member.getKind() == ElementKind.METHOD && annotations.has(member, Components.BEAN)) {
                    addMember(member, certain && !isConditional(member) && !isConditional(each));
                } else if (annotations.has(member, INJECTED)
                        && (member.getKind() != ElementKind.CONSTRUCTOR || !isBean)) {
                    addMember(member, certain);
                } else if (annotations.has(member, LISTENER)) {
                    addMember(member, false);
                    member.getAnnotationMirrors().stream()
                            .flatMap(Annotations::valuesIn)
                            .filter(TypeMirror.class::isInstance)
                            .forEach(event -> addUse((TypeMirror) event));
                }
            }
        }
    }

    private void addConstructors(TypeElement type, boolean certain) {
        List<ExecutableElement> constructors = ElementFilter.constructorsIn(type.getEnclosedElements());
        for (ExecutableElement constructor : constructors) {
            if (constructors.size() == 1 || annotations.has(constructor, INJECTED)) {
                addMember(constructor, certain);
            }
        }
    }

    private void addMember(Element member, boolean certain) {
        boolean needed =
                certain && !Annotations.switchesOff(member, AUTOWIRED, "required") && !annotations.has(member, LAZY);
        if (member instanceof ExecutableElement executable) {
            executable.getParameters().forEach(parameter -> addPoint(parameter, needed));
        } else if (member instanceof VariableElement field) {
            addPoint(field, needed);
        }
    }

    private void addPoint(VariableElement point, boolean needed) {
        if (!annotations.has(point, VALUE)) {
            (needed && isRequired(point) ? required : named).addAll(ownersOf(point.asType()));
        }
    }

    private void addUse(TypeMirror type) {
        named.addAll(ownersOf(type));
    }

    private List<String> ownersOf(TypeMirror type) {
        return TypeModel.namedIn(type).stream()
                .flatMap(each -> owners.of(each).stream())
                .map(DescriptorDraft::name)
                .filter(name -> !name.equals(feature.name()))
                .toList();
    }

    private boolean isRequired(VariableElement point) {
        return TypeModel.element(point.asType())
                        .filter(type ->
                                !MAY_BE_EMPTY.contains(type.getQualifiedName().toString()))
                        .isPresent()
                && !Annotations.isNullable(point)
                && !Annotations.switchesOff(point, AUTOWIRED, "required")
                && !annotations.has(point, LAZY);
    }

    private boolean isConditional(Element element) {
        return annotations.has(element, Components.CONDITIONAL);
    }
}
