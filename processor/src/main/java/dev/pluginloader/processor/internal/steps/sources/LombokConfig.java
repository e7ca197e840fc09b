package dev.pluginloader.processor.internal.steps.sources;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.steps.config.Document;
import dev.pluginloader.processor.internal.steps.feature.FeatureModule;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** The Lombok settings that hold for a module's sources. Without them Lombok changes the code, and gives no error. */
public record LombokConfig(List<String> lines) {

    public static final String FILE = "lombok.config";
    private static final String STOP = "config.stopBubbling = true";

    /** Those of a folder and of the folders above it, the strongest last. */
    private static LombokConfig at(Path start, Path top) throws IOException {
        List<String> lines = new ArrayList<>();
        for (Path folder = start;
                folder != null && folder.startsWith(top) && !lines.contains(STOP);
                folder = folder.getParent()) {
            lines.addAll(0, read(folder.resolve(FILE), top, new HashSet<>()));
        }
        return new LombokConfig(lines.stream()
                .filter(line -> line.matches("(clear )?lombok\\..*"))
                .toList());
    }

    /** A feature's settings under the empty name and, unless they are the same everywhere, those of each package. */
    public static Map<String, LombokConfig> of(ImportedFeature feature) throws IOException {
        LombokConfig base = at(feature.main().build().layout().sources().get(0).folder(), top(feature.main()));
        Map<String, LombokConfig> configs = new TreeMap<>(Map.of("", base));
        for (FeatureModule part : feature.own()) {
            for (FeatureModule.Source source : part.sources().values()) {
                if (!configs.containsKey(source.folderPackage())) {
                    configs.put(source.folderPackage(), at(source.file().resolveSibling(""), top(part)));
                }
            }
        }
        return configs.values().stream().allMatch(base::equals) ? Map.of("", base) : configs;
    }

    private static Path top(FeatureModule part) {
        Path root = part.tree().root();
        return part.entry().repository().isGit() ? root : Objects.requireNonNull(root.getRoot());
    }

    private static List<String> read(Path file, Path top, Set<Path> seen) throws IOException {
        List<String> lines = new ArrayList<>();
        if (Files.isRegularFile(file) && file.toRealPath().startsWith(top) && seen.add(file.toRealPath())) {
            for (String line : Document.text(file).lines().map(String::strip).toList()) {
                lines.addAll(
                        line.startsWith("import ")
                                ? read(
                                        file.resolveSibling(line.substring("import ".length())
                                                .strip()),
                                        top,
                                        seen)
                                : List.of(line.replaceFirst("\\s*([+-]?=)\\s*", " $1 ")));
            }
        }
        return lines;
    }

    /** As a file that keeps out the settings of the folders above. */
    public byte[] toFile() {
        return (STOP + "\n" + String.join("\n", lines) + "\n").getBytes(UTF_8);
    }

    /** The lines of a feature that its sources lose if they are compiled under the host's settings. */
    public static List<String> missingIn(HostModule host, ImportedFeature feature) throws IOException {
        List<String> present =
                at(host.module(), Objects.requireNonNull(host.module().getRoot())).lines;
        return of(feature).values().stream()
                .flatMap(config -> config.lines.stream())
                .distinct()
                .filter(line -> !present.contains(line))
                .toList();
    }
}
