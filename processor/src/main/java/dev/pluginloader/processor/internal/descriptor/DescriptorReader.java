package dev.pluginloader.processor.internal.descriptor;

import dev.pluginloader.processor.internal.Host;
import dev.pluginloader.processor.internal.Names;
import dev.pluginloader.processor.internal.configuration.Entry;
import dev.pluginloader.processor.internal.files.Revision;
import dev.pluginloader.processor.internal.importing.FeatureResources;
import dev.pluginloader.processor.internal.importing.JavaSource;
import dev.pluginloader.processor.internal.source.Checkout;
import dev.pluginloader.processor.internal.source.FeatureJar;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;

/** Fills descriptors from the compiler's model of the current round. */
public final class DescriptorReader {

    private final Annotations annotations = new Annotations();
    private final Components components = new Components(annotations);
    private final Elements elements;
    private final Owners owners;
    private final Host host;

    public DescriptorReader(Elements elements, Owners owners, Host host) {
        this.elements = elements;
        this.owners = owners;
        this.host = host;
    }

    public Descriptor read(Checkout checkout, List<JavaSource> sources) throws IOException {
        Entry entry = checkout.entry();
        FeatureResources resources = FeatureResources.of(checkout);
        List<TypeElement> types = owners.typesOf(entry).stream()
                .map(elements::getTypeElement)
                .filter(Objects::nonNull)
                .flatMap(type -> TypeModel.withNested(type).stream())
                .toList();
        Set<String> rewritten = sources.stream()
                .flatMap(source -> source.applicationTypes().stream())
                .collect(Collectors.toSet());
        Dependencies dependencies = new Dependencies(entry, owners, annotations);
        List<TypeElement> beans = new ArrayList<>();
        for (TypeElement type : types) {
            boolean scanned = components.isScanned(type);
            if (scanned
                    && TypeModel.withEnclosing(type).stream()
                            .noneMatch(each -> resources.autoConfigurations().contains(binaryName(each)))) {
                beans.add(type);
            }
            dependencies.add(type, scanned || resources.autoConfigurations().contains(binaryName(type)));
        }

        Map<String, NavigableSet<String>> arrays = new LinkedHashMap<>();
        arrays.put(
                "PACKAGES", entry.packages().isEmpty() ? outermostPackages(sources) : new TreeSet<>(entry.packages()));
        arrays.put("TYPES", new TreeSet<>(owners.typesOf(entry)));
        arrays.put("BEAN_CLASSES", binaryNames(beans, type -> true));
        arrays.put("CONFIGURATION_CLASSES", binaryNames(beans, components::needsParsing));
        arrays.put(
                "APPLICATION_CLASSES",
                binaryNames(
                        beans,
                        type -> rewritten.contains(type.getQualifiedName().toString())
                                || annotations.has(type, rewritten)));
        arrays.put("AUTO_CONFIGURATIONS", resources.autoConfigurations());
        arrays.put("REQUIRES", dependencies.requires());
        arrays.put("USES", dependencies.uses());
        arrays.put("RESOURCES", new TreeSet<>(resources.own().keySet()));
        return new Descriptor(Descriptor.className(entry), texts(entry, checkout.revision()), arrays);
    }

    private Map<String, String> texts(Entry entry, Revision revision) {
        Map<String, String> texts = new LinkedHashMap<>();
        texts.put("NAME", entry.name());
        texts.put("REPOSITORY", entry.repository().text());
        texts.put("DIRECTORY", entry.directory());
        texts.put("REQUESTED_REF", entry.ref().requested());
        texts.put("REF", revision.ref());
        texts.put("COMMIT", revision.commit());
        if (entry.buildJar()) {
            texts.put("JAR_PATH", FeatureJar.path(entry, host));
        }
        return texts;
    }

    private static NavigableSet<String> outermostPackages(List<JavaSource> sources) {
        NavigableSet<String> outermost = new TreeSet<>();
        sources.stream()
                .map(JavaSource::packageName)
                .filter(name -> !name.isEmpty())
                .distinct()
                .sorted()
                .forEach(name -> {
                    if (outermost.stream().noneMatch(outer -> Names.isWithin(name, outer))) {
                        outermost.add(name);
                    }
                });
        return outermost;
    }

    private NavigableSet<String> binaryNames(List<TypeElement> types, Predicate<TypeElement> wanted) {
        return types.stream().filter(wanted).map(this::binaryName).collect(Collectors.toCollection(TreeSet::new));
    }

    private String binaryName(TypeElement type) {
        return elements.getBinaryName(type).toString();
    }
}
