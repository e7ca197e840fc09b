package dev.pluginloader.processor.internal.libraries;

import dev.pluginloader.processor.internal.feature.Feature;
import dev.pluginloader.processor.internal.host.HostLibraries;
import dev.pluginloader.processor.internal.host.Library;
import dev.pluginloader.processor.internal.report.BuildLog;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Warns where a feature gets another major version than it asked for. */
final class MajorVersions {

    private static final String BOOT = "org.springframework.boot";

    private MajorVersions() {}

    /** The two lists have the same libraries in the same order. */
    static void warnOfChanges(
            Feature feature, List<Library> asked, List<Library> got, HostLibraries host, BuildLog log) {
        Optional<String> ofHost = host.versionOf(Library.of(BOOT + ":spring-boot"))
                .or(() -> host.declared().stream()
                        .filter(library -> library.group().equals(BOOT)
                                && !library.version().isEmpty())
                        .map(Library::version)
                        .findFirst());
        Optional<String> own = feature.main()
                .build()
                .needs()
                .bootVersion()
                .or(() -> asked.stream()
                        .filter(library -> library.group().equals(BOOT))
                        .map(Library::version)
                        .findFirst());
        if (own.isPresent() && ofHost.isPresent() && differ(own.get(), ofHost.get())) {
            log.warn(feature.entry()
                    .at(
                            "repository",
                            "it was written for Spring Boot " + own.get() + ", and the host is on Spring Boot "
                                    + ofHost.get()
                                    + ".\nIf it does not compile or start, use a ref of it that matches the host."));
        }
        List<String> changes = IntStream.range(0, asked.size())
                .filter(index -> !asked.get(index).group().equals(BOOT)
                        && differ(asked.get(index).version(), got.get(index).version()))
                .mapToObj(index ->
                        "\n  " + asked.get(index) + " -> " + got.get(index).version())
                .toList();
        if (!changes.isEmpty()) {
            log.warn(
                    feature.entry()
                            .at(
                                    "dependencies",
                                    "it gets other major versions than it asked for:" + String.join("", changes)
                                            + "\nThe host has one version of each library. To choose it, declare the library there."));
        }
    }

    private static boolean differ(String asked, String got) {
        return asked.matches("\\d.*")
                && got.matches("\\d.*")
                && !asked.split("\\D", 2)[0].equals(got.split("\\D", 2)[0]);
    }
}
