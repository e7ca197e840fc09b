package dev.pluginloader.processor.internal.steps.descriptor;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.processor.internal.support.text.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;

/** Whose each top-level type of the compilation is: a feature's or the host's. */
public final class Owners {

    private final Map<String, DescriptorDraft> features = new HashMap<>();
    private final Map<String, List<String>> typesByFeature = new HashMap<>();
    private final Map<String, Set<String>> writtenByPackage = new HashMap<>();
    private final Set<String> written = new HashSet<>();

    public Owners(List<DescriptorDraft> drafts, Set<String> hostTypes) {
        written.addAll(hostTypes);
        for (DescriptorDraft draft : drafts) {
            written.addAll(draft.list(DescriptorList.TYPES));
            draft.list(DescriptorList.TYPES).forEach(type -> assign(type, draft));
        }
        written.forEach(type -> writtenByPackage
                .computeIfAbsent(Names.qualifier(type), key -> new TreeSet<>())
                .add(type));
    }

    /**
     * Gives a type that another processor generated to the owner of its origin. The compiler does not tell which that
     * is, so this goes by the conventions of generators: {@code OrderMapperImpl}, {@code QOrder}, {@code Order_}.
     *
     * @return whether a feature got the type
     */
    public boolean adopt(TypeElement type) {
        String name = type.getQualifiedName().toString();
        if (written.contains(name)) {
            return false;
        }
        Set<String> neighbours = writtenByPackage.getOrDefault(Names.qualifier(name), Set.of());
        Optional<String> origin = Stream.concat(
                        TypeModel.directSupertypes(type).stream()
                                .map(TypeModel::topLevelName)
                                .filter(written::contains),
                        neighbours.stream())
                .filter(candidate -> Names.simple(name).contains(Names.simple(candidate)))
                .max(Comparator.comparingInt(
                        candidate -> Names.simple(candidate).length()))
                .or(() -> neighbours.stream().map(this::of).distinct().count() == 1
                        ? neighbours.stream().findFirst()
                        : Optional.empty());
        Optional<DescriptorDraft> owner = origin.flatMap(this::of);
        owner.ifPresent(draft -> assign(name, draft));
        return owner.isPresent();
    }

    /** The feature that has a type; empty for the host's types and for libraries. */
    Optional<DescriptorDraft> of(TypeElement type) {
        return of(TypeModel.topLevelName(type));
    }

    Optional<DescriptorDraft> of(String topLevelName) {
        return Optional.ofNullable(features.get(topLevelName));
    }

    List<String> typesOf(DescriptorDraft draft) {
        return typesByFeature.getOrDefault(draft.name(), List.of());
    }

    /** The types of the host and of the features that no processor generated. */
    Set<String> written() {
        return written;
    }

    private void assign(String type, DescriptorDraft draft) {
        features.put(type, draft);
        typesByFeature.computeIfAbsent(draft.name(), key -> new ArrayList<>()).add(type);
    }
}
