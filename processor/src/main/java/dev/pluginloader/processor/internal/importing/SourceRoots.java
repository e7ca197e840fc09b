package dev.pluginloader.processor.internal.importing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.steps.descriptor.ImportMarkerSource;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import dev.pluginloader.processor.internal.steps.sources.JavaSource;
import dev.pluginloader.processor.internal.steps.sources.SourceFiles;
import dev.pluginloader.processor.internal.support.disk.Digest;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.report.BuildLog;
import dev.pluginloader.processor.internal.support.text.JavaEscapes;
import dev.pluginloader.processor.internal.support.text.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes imported sources as ordinary ones: a source root for each feature, and one for the marker. */
public record SourceRoots(Path folder) {

    /** No feature's name begins like this. */
    private static final String MARKER_ROOT = "_sync";

    private static final String COPIES = "copies.json";

    /** The start of a line in which a compiler names a copy, in Maven's folder or Gradle's. */
    private static final Pattern IN_MESSAGE =
            Pattern.compile("(?m)^.*generated\\Wsources\\Wpluginloader\\W([^:\\n]+\\.java)(?=:)");

    /** Where a copy came from, and the digest of what was written. */
    private record Copy(String origin, String digest) {}

    public List<Path> of(List<ImportedFeature> features) {
        return Stream.concat(
                        Stream.of(MARKER_ROOT),
                        features.stream()
                                .filter(feature -> !feature.ownLoader())
                                .map(ImportedFeature::name))
                .map(folder::resolve)
                .toList();
    }

    /**
     * Touches only what has changed, and deletes all else in the folder.
     *
     * @param compiler the compiler's settings with its processors, a change of which Maven does not notice
     * @return whether the marker has changed
     */
    public boolean write(
            HostModule host,
            List<ImportedFeature> features,
            ImportWriter.Written written,
            String compiler,
            BuildLog log)
            throws IOException {
        Map<String, byte[]> wanted = new TreeMap<>();
        Map<String, Copy> copies = new TreeMap<>();
        for (ImportedFeature feature :
                features.stream().filter(each -> !each.ownLoader()).toList()) {
            Path root = folder.resolve(feature.name());
            List<JavaSource> sources = written.sources().stream()
                    .filter(source -> source.entry().name().equals(feature.name()))
                    .toList();
            SourceFiles.of(feature, sources, root)
                    .forEach((file, content) -> wanted.put(OutputFiles.relative(folder, file), content));
            for (JavaSource source : sources) {
                String path = OutputFiles.relative(folder, source.in(root));
                copies.put(
                        path,
                        new Copy(
                                source.origin(host.module()),
                                new Digest()
                                        .add(Objects.requireNonNull(wanted.get(path)))
                                        .hex()));
            }
        }
        saveEdits(host.workFolder(), copies, log);
        String marker = MARKER_ROOT + "/" + ImportMarkerSource.TYPE.replace('.', '/') + ".java";
        // First, and by their texts: on Windows and macOS, a file that was renamed in case only is the same file.
        for (Path file : OutputFiles.walk(folder)) {
            String path = OutputFiles.relative(folder, file);
            if (!wanted.containsKey(path) && !path.equals(marker)) {
                OutputFiles.deleteAndPrune(folder, file);
            }
        }
        byte[] drafts = Json.write(written.drafts()).getBytes(UTF_8);
        Digest inputs = new Digest().add(compiler).add(drafts);
        for (Map.Entry<String, byte[]> file : wanted.entrySet()) {
            OutputFiles.update(folder.resolve(file.getKey()), file.getValue());
            inputs.add(file.getKey()).add(file.getValue());
        }
        OutputFiles.replace(
                host.workFolder().resolve(COPIES), Json.write(copies).getBytes(UTF_8));
        OutputFiles.update(host.workFolder().resolve(ImportMarkerSource.DRAFTS), drafts);
        return OutputFiles.update(folder.resolve(marker), JavaEscapes.toAscii(ImportMarkerSource.of(inputs.hex())));
    }

    /** Puts the original in place of each copy that a compiler's message names. Their lines are the same. */
    public static String withOrigins(String message, Path workFolder) throws IOException {
        Map<String, Copy> copies = copiesIn(workFolder);
        return IN_MESSAGE
                .matcher(message)
                .replaceAll(found -> Matcher.quoteReplacement(
                        Optional.ofNullable(copies.get(found.group(1).replace('\\', '/')))
                                .map(Copy::origin)
                                .orElse(found.group())));
    }

    private void saveEdits(Path workFolder, Map<String, Copy> next, BuildLog log) throws IOException {
        for (Map.Entry<String, Copy> last : copiesIn(workFolder).entrySet()) {
            Path file = folder.resolve(last.getKey());
            String digest = Files.isRegularFile(file)
                    ? new Digest().add(Files.readAllBytes(file)).hex()
                    : last.getValue().digest;
            if (!digest.equals(last.getValue().digest)
                    && !digest.equals(next.getOrDefault(last.getKey(), last.getValue()).digest)) {
                Path saved = workFolder.resolve("edited").resolve(last.getKey() + "." + digest.substring(0, 8));
                OutputFiles.update(saved, file);
                log.warn(file + " was edited, but it is a copy, which the build replaces. The edit is saved in " + saved
                        + "\nMake it in " + last.getValue().origin);
            }
        }
    }

    private static Map<String, Copy> copiesIn(Path workFolder) throws IOException {
        Path file = workFolder.resolve(COPIES);
        return Files.exists(file) ? Json.readMap(Files.readString(file), Copy.class) : Map.of();
    }
}
