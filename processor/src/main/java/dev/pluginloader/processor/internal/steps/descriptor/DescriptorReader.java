package dev.pluginloader.processor.internal.steps.descriptor;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.contract.DescriptorText;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;

/** Fills descriptors from the compiler's model of the current round. */
public final class DescriptorReader {

    private final Annotations annotations = new Annotations();
    private final Components components = new Components(annotations);
    private final Elements elements;
    private final Owners owners;

    public DescriptorReader(Elements elements, Owners owners) {
        this.elements = elements;
        this.owners = owners;
    }

    public Descriptor read(DescriptorDraft draft) {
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

        Map<DescriptorText, String> texts = new EnumMap<>(DescriptorText.class);
        Stream.of(DescriptorText.values()).forEach(field -> texts.put(field, draft.text(field)));
        Map<DescriptorList, NavigableSet<String>> arrays = new EnumMap<>(DescriptorList.class);

        Stream.of(DescriptorList.values()).forEach(field -> arrays.put(field, new TreeSet<>(draft.list(field))));

        arrays.put(DescriptorList.TYPES, new TreeSet<>(owners.typesOf(draft)));
        arrays.put(DescriptorList.BEAN_CLASSES, binaryNames(beans, type -> true));
        arrays.put(DescriptorList.CONFIGURATION_CLASSES, binaryNames(beans, components::needsParsing));
        arrays.put(
                DescriptorList.APPLICATION_CLASSES,
                binaryNames(
                        beans,
                        type -> rewritten.contains(type.getQualifiedName().toString())
                                || annotations.has(type, rewritten)));

        arrays.put(
                DescriptorList.PLACEHOLDERS,
                draft.text(DescriptorText.MAIN_CLASS).isEmpty() ? PlaceholderTexts.in(types) : new TreeSet<>());
        arrays.put(DescriptorList.REQUIRES, dependencies.requires());
        arrays.put(DescriptorList.USES, dependencies.uses());
        return new Descriptor(Descriptor.className(draft), texts, arrays);
    }

    private NavigableSet<String> binaryNames(List<TypeElement> types, Predicate<TypeElement> wanted) {
        return types.stream().filter(wanted).map(this::binaryName).collect(Collectors.toCollection(TreeSet::new));
    }

    private String binaryName(TypeElement type) {
        return elements.getBinaryName(type).toString();
    }
}
