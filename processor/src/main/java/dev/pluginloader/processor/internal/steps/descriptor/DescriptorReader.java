package dev.pluginloader.processor.internal.steps.descriptor;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.contract.DescriptorText;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;

/** Completes drafts from the compiler's model of the current round. */
public final class DescriptorReader {

    private final Annotations annotations = new Annotations();
    private final Components components = new Components(annotations);
    private final Elements elements;
    private final Owners owners;

    public DescriptorReader(Elements elements, Owners owners) {
        this.elements = elements;
        this.owners = owners;
    }

    public void complete(DescriptorDraft draft) {
        List<String> autoConfigurations = draft.list(DescriptorList.AUTO_CONFIGURATIONS);
        List<TypeElement> types = owners.typesOf(draft).stream()
                .map(elements::getTypeElement)
                .filter(Objects::nonNull)
                .flatMap(type -> TypeModel.withNested(type).stream())
                .toList();
        Set<String> rewritten = Set.copyOf(draft.list(DescriptorList.APPLICATION_CLASSES));
        Dependencies dependencies = new Dependencies(draft, owners, annotations);
        List<TypeElement> beans = new ArrayList<>();
        for (TypeElement type : types) {
            boolean scanned = components.isScanned(type);
            if (scanned
                    && TypeModel.withEnclosing(type).stream()
                            .noneMatch(each -> autoConfigurations.contains(binaryName(each)))) {
                beans.add(type);
            }
            if (draft.text(DescriptorText.MAIN_CLASS)
                    .isEmpty()) { // A standalone feature injects nothing of its siblings.
                dependencies.add(type, scanned || autoConfigurations.contains(binaryName(type)));
            }
        }

        draft.put(DescriptorList.TYPES, owners.typesOf(draft));
        draft.put(DescriptorList.BEAN_CLASSES, binaryNames(beans, type -> true));
        draft.put(DescriptorList.CONFIGURATION_CLASSES, binaryNames(beans, components::needsParsing));
        draft.put(
                DescriptorList.APPLICATION_CLASSES,
                binaryNames(
                        beans,
                        type -> rewritten.contains(type.getQualifiedName().toString())
                                || annotations.has(type, rewritten)));

        draft.put(
                DescriptorList.PLACEHOLDERS,
                draft.text(DescriptorText.MAIN_CLASS).isEmpty() ? PlaceholderTexts.in(types) : Set.of());
        draft.put(DescriptorList.REQUIRES, dependencies.requires());
        draft.put(DescriptorList.USES, dependencies.uses());
    }

    private List<String> binaryNames(List<TypeElement> types, Predicate<TypeElement> wanted) {
        return types.stream().filter(wanted).map(this::binaryName).toList();
    }

    private String binaryName(TypeElement type) {
        return elements.getBinaryName(type).toString();
    }
}
