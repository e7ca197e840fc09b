package dev.pluginloader.processor.internal.steps.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the documents that Spring would read from the host's class path, under any profile. */
final class ConfigurationFiles {

    private static final Pattern FILE_NAME = Pattern.compile("(.+)\\.(ya?ml|properties)");
    private static final Pattern FORMAT_HINT = Pattern.compile("\\[(?:extension=)?(\\.\\w+)]");

    private final HostModule host;
    private final Settings settings;
    private final Set<Path> seen = new HashSet<>();
    private final List<Document> documents = new ArrayList<>();

    private ConfigurationFiles(HostModule host, Settings settings) {
        this.host = host;
        this.settings = settings;
    }

    /** The documents, with those that every profile sees first. */
    static List<Document> read(HostModule host, Settings settings) throws IOException {
        ConfigurationFiles files = new ConfigurationFiles(host, settings);
        Optional<String> named = settings.option(Settings.CONFIG);
        if (named.isPresent()) {
            files.readNamed(named.get());
        } else {
            for (Path folder : host.resourceFolders()) {
                files.readFolder(folder.resolve("config"));
                files.readFolder(folder);
            }
        }
        return files.documents;
    }

    private void readNamed(String name) throws IOException {
        Path inModule = host.module().resolve(name);
        settings.recordedInputs().file(inModule);
        Path file = Stream.concat(
                        Stream.of(inModule), host.resourceFolders().stream().map(folder -> folder.resolve(name)))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(() -> new BuildException(Settings.CONFIG + " names " + inModule
                        + ", which does not exist. Give a path relative to the host module."));
        readWithProfiles(file, "");
    }

    private void readFolder(Path folder) throws IOException {
        for (String extension : List.of("properties", "yml", "yaml")) {
            readFile(folder.resolve("application." + extension), "");
        }
        readProfiles(folder, "application", "(ya?ml|properties)", "");
    }

    private void readWithProfiles(Path file, String hints) throws IOException {
        readFile(file, hints);
        Matcher name = FILE_NAME.matcher(String.valueOf(file.getFileName()));
        if (name.matches()) {
            readProfiles(file.resolveSibling(""), name.group(1), name.group(2), hints);
        }
    }

    private void readProfiles(Path folder, String baseName, String extension, String hints) throws IOException {
        Pattern variant = Pattern.compile(Pattern.quote(baseName) + "-.+\\." + extension);
        for (Path file : settings.recordedInputs().list(folder)) {
            if (variant.matcher(String.valueOf(file.getFileName())).matches()) {
                readFile(file, hints);
            }
        }
    }

    /** The hints are what an import has in brackets after the name, such as {@code [.yml]}. */
    private void readFile(Path file, String hints) throws IOException {
        settings.recordedInputs().content(file);
        if (!Files.isRegularFile(file) || !seen.add(file.normalize())) {
            return;
        }

        String name = displayName(file.normalize())
                + FORMAT_HINT
                        .matcher(hints)
                        .results()
                        .map(hint -> hint.group(1))
                        .findFirst()
                        .orElse("");
        Charset encoding = hints.matches("(?i).*\\[encoding=utf-?8].*") ? UTF_8 : ISO_8859_1;
        for (Document document : Document.parse(name, Document.read(file), encoding)) {
            documents.add(document);
            for (Property imports : document.under("spring.config.import")) {
                // An import that depends on a run-time variable is out of the build's sight.
                String locations = new Placeholders(settings, document, documents).fillKnown(imports);
                for (String location : locations.split("[,;]", -1)) {
                    readImport(file, location.strip().replaceFirst("^optional:", ""));
                }
            }
        }
    }

    private void readImport(Path importer, String location) throws IOException {
        String path = location.replaceFirst("^classpath\\*?:", "");
        if (path.isEmpty() || path.contains(":") || path.contains("*") || path.contains("${")) {
            return;
        }
        boolean relative = path.equals(location) && !path.startsWith("/");
        for (Path folder : relative ? List.of(importer.resolveSibling("")) : host.resourceFolders()) {
            String name = path.replaceFirst("^/+", "").replaceFirst("(\\[[^\\]]*])+$", "");
            String hints = path.substring(path.indexOf(name) + name.length());
            if (path.endsWith("/")) {
                readFolder(folder.resolve(name));
            } else if (!hints.isEmpty() || FILE_NAME.matcher(name).matches()) {
                readWithProfiles(folder.resolve(name), hints);
            }
        }
    }

    private String displayName(Path file) {
        return Stream.concat(host.resourceFolders().stream(), Stream.of(host.module()))
                .filter(file::startsWith)
                .map(folder -> folder.relativize(file))
                .findFirst()
                .orElse(file)
                .toString()
                .replace(File.separatorChar, '/');
    }
}
