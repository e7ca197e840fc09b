package dev.pluginloader.internal.merged.definitions;

import dev.pluginloader.internal.plan.Contents;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.MethodMetadata;
import org.springframework.core.type.classreading.MetadataReaderFactory;

/** The classes that a feature's beans can come from, whatever its conditions say. Their class files are read, not loaded. */
public final class DeclaredClasses {

    private DeclaredClasses() {}

    /** Returns the feature's own classes, with all that they contain, extend and import. */
    public static List<AnnotationMetadata> of(Contents contents, MetadataReaderFactory readers) {
        Deque<String> open = new ArrayDeque<>(contents.beanClasses());
        open.addAll(contents.configurationClasses());
        open.addAll(contents.autoConfigurations());
        Set<String> seen = new HashSet<>();
        List<AnnotationMetadata> found = new ArrayList<>();
        for (String name = open.poll(); name != null; name = open.poll()) {
            if (!name.startsWith("java.") && seen.add(name)) {
                read(name, readers).ifPresent(type -> {
                    found.add(type);
                    open.addAll(List.of(type.getMemberClassNames()));
                    open.addAll(List.of(type.getInterfaceNames()));
                    Optional.ofNullable(type.getSuperClassName()).ifPresent(open::add);
                    type.getAnnotations().stream(Import.class)
                            .forEach(each -> open.addAll(List.of(each.getStringArray("value"))));
                });
            }
        }
        return found;
    }

    public static long countSecurityChains(AnnotationMetadata type) {
        return Stream.concat(
                        type.getAnnotatedMethods(Bean.class.getName()).stream().map(MethodMetadata::getReturnTypeName),
                        Stream.of(type.getInterfaceNames()))
                .filter(name -> name.matches("org\\.springframework\\.security\\..*Security(Web)?FilterChain"))
                .count();
    }

    private static Optional<AnnotationMetadata> read(String className, MetadataReaderFactory readers) {
        try {
            return Optional.of(readers.getMetadataReader(className).getAnnotationMetadata());
        } catch (FileNotFoundException absent) {
            return Optional.empty(); // A library that the host does not have declares no bean in it.
        } catch (IOException ex) {
            throw new UncheckedIOException("Cannot read class " + className, ex);
        }
    }
}
