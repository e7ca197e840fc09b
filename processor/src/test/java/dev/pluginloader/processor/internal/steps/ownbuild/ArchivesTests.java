package dev.pluginloader.processor.internal.steps.ownbuild;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pluginloader.processor.internal.steps.packaging.JarWriter;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import harness.Folder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchivesTests {

    private static final String DRIVERS = "META-INF/services/java.sql.Driver";
    private static final String FACTORIES = "META-INF/spring.factories";

    @Test
    void theRegistrationsOfSeveralJarsAddUpAndOtherwiseTheFirstFileStays(@TempDir Path root) throws IOException {
        Folder unpacked = new Folder(root.resolve("unpacked"));
        for (String name : List.of("first", "second")) {
            Path files = root.resolve(name);
            new Folder(files)
                    .write(DRIVERS, name + ".Driver")
                    .write(FACTORIES, "Hook=" + name + ".Hook")
                    .write("about.txt", name);
            Path jar = root.resolve(name + ".jar");
            JarWriter.write(jar, OutputFiles.byPath(files));

            Archives.unpack(jar, root.resolve("unpacked"), null);
        }

        assertThat(unpacked.read(DRIVERS).lines()).containsExactly("first.Driver", "second.Driver");
        assertThat(unpacked.read(FACTORIES)).contains("Hook=first.Hook,second.Hook");
        assertThat(unpacked.read("about.txt")).isEqualTo("first");
    }
}
