package dev.pluginloader.processor.internal.steps.sources;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.support.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The class that starts a standalone feature.
 *
 * @param launcher the class with the main method, if that is another, as for a top-level function of Kotlin
 */
public record MainClass(String name, Optional<String> launcher) {

    public static MainClass of(ImportedFeature feature, List<JavaSource> sources) {
        ImportEntry entry = feature.entry();
        String declared = feature.main().build().compiling().mainClass();
        List<JavaSource> applications = sources.stream()
                .filter(source -> source.entry().equals(entry)
                        && !source.applicationTypes().isEmpty())
                .toList();
        List<JavaSource> chosen = applications.size() > 1
                ? applications.stream()
                        .filter(source -> source.types().contains(declared))
                        .toList()
                : applications;
        if (chosen.size() != 1) {
            throw entry.error(
                    EntryKey.STANDALONE,
                    applications.isEmpty()
                            ? "it has no @SpringBootApplication class to start.\nPoint directory at the application's module, or remove standalone."
                            : "it has several application classes: "
                                    + Names.abbreviate(applications.stream()
                                            .map(JavaSource::compilerName)
                                            .toList())
                                    + ".\nLeave all but one out with packages, or set start-class in its pom.");
        }
        String name = chosen.get(0).applicationTypes().get(0);
        Optional<String> launcher = launcher(declared, chosen.get(0), sources);
        return new MainClass(name, launcher.filter(other -> !other.equals(name)));
    }

    /** The main class that the build names, else the one in the application's file, else one that starts Spring Boot. */
    private static Optional<String> launcher(String declared, JavaSource application, List<JavaSource> sources) {
        return Stream.of(
                        sources.stream()
                                .flatMap(source -> source.classes().withMain().stream())
                                .filter(declared::equals),
                        application.classes().withMain().stream(),
                        sources.stream()
                                .filter(source -> source.code().calls().stream()
                                        .anyMatch(call -> call.receiver().startsWith("SpringApplication")))
                                .flatMap(source -> source.classes().withMain().stream()))
                .flatMap(names -> names)
                .findFirst();
    }
}
