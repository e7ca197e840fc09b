package dev.pluginloader.processor.internal.buildtool;

import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Where the poms of parents and BOMs come from: the host's repositories, never a feature's. */
public interface Registry {

    /** The pom of those coordinates, or nothing if it cannot be had. */
    Optional<Path> pom(String group, String artifact, String version);

    /** What Maven has downloaded before. It is all that the compiler alone can reach. */
    static Registry local(Settings settings) {
        Path repository = settings.option("maven.repo.local")
                .map(Path::of)
                .orElse(settings.home().resolve(".m2/repository"))
                .toAbsolutePath();
        return (group, artifact, version) -> Optional.of(OutputFiles.inside(
                        repository,
                        String.join(
                                "/", group.replace('.', '/'), artifact, version, artifact + "-" + version + ".pom")))
                .filter(Files::isRegularFile);
    }
}
