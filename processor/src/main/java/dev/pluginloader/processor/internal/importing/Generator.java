package dev.pluginloader.processor.internal.importing;

import dev.pluginloader.processor.internal.Names;
import java.util.List;

/** An annotation processor without which the sources that use it are incomplete. */
public enum Generator {
    LOMBOK("lombok", "org.projectlombok:lombok", "/lombok/launch/AnnotationProcessorHider.class"),
    MAPSTRUCT("org.mapstruct", "org.mapstruct:mapstruct-processor", "/org/mapstruct/ap/MappingProcessor.class");

    private final String packageName;
    private final String coordinates;
    private final String classFile;

    Generator(String packageName, String coordinates, String classFile) {
        this.packageName = packageName;
        this.coordinates = coordinates;
        this.classFile = classFile;
    }

    /** Whether it is on the processor path, which all processors of a compilation share. */
    public boolean isPresent() {
        return Generator.class.getResource(classFile) != null;
    }

    public boolean isUsedBy(List<JavaSource> sources) {
        return sources.stream()
                .anyMatch(source -> source.text().contains("@" + packageName + ".")
                        || source.imports().stream().anyMatch(each -> Names.isWithin(each.name(), packageName)));
    }

    String coordinates() {
        return coordinates;
    }
}
