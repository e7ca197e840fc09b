package dev.pluginloader.internal.standalone.loader;

import dev.pluginloader.internal.contract.PrivatePaths;
import dev.pluginloader.internal.shared.errors.FeatureException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.StringUtils;

/**
 * Copies of a feature's jars in a temporary folder, which goes when the JVM exits. Every library that scans the class
 * path understands a jar that is a plain file, and few understand one inside the host's jar.
 */
final class ExtractedJars {

    private final String feature;
    private final List<String> paths;
    private final ClassLoader host;
    private final long modules;
    private List<Path> files = List.of();
    private volatile List<URL> urls = List.of();

    ExtractedJars(String feature, List<String> paths, ClassLoader host) {
        this.feature = feature;
        this.paths = paths;
        this.host = host;
        this.modules = paths.stream()
                .filter(path -> path.startsWith(PrivatePaths.folderOf(feature) + PrivatePaths.MODULE_JARS))
                .count();
    }

    /** Extracts the jars at the first call, and again if the system has cleaned its temporary folder since. */
    synchronized List<URL> urls() {
        try {
            if (files.size() < paths.size() || !files.stream().allMatch(Files::exists)) {
                files = extract();
            }
            List<URL> urls = new ArrayList<>();
            for (Path file : files) {
                urls.add(file.toUri().toURL());
            }
            this.urls = urls;
            return urls;
        } catch (IOException ex) {
            throw new FeatureException(
                    "The jars of feature '%s' cannot be extracted: %s".formatted(feature, ex),
                    "Check that java.io.tmpdir is writable and has room, and that the host was packaged with all of META-INF/pluginloader.",
                    ex);
        }
    }

    /** Returns how many of the jars, which come first, are of the feature's own modules and not libraries. */
    long modules() {
        return modules;
    }

    boolean isOfModule(URL file) {
        return urls.stream().limit(modules).anyMatch(jar -> file.toString().contains(jar.toString()));
    }

    private List<Path> extract() throws IOException {
        Path folder = Files.createTempDirectory("pluginloader-" + feature + "-");
        folder.toFile().deleteOnExit();
        List<Path> copies = new ArrayList<>();
        for (String path : paths) {
            Path copy = folder.resolve(String.valueOf(StringUtils.getFilename(path)));
            if (copies.contains(copy)) {
                copy = folder.resolve(copies.size() + "-" + copy.getFileName());
            }
            copy.toFile().deleteOnExit();
            try (InputStream in = new ClassPathResource(path, host).getInputStream()) {
                Files.copy(in, copy);
            }
            copies.add(copy);
        }
        return copies;
    }
}
