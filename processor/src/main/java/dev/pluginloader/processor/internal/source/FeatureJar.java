package dev.pluginloader.processor.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pluginloader.processor.internal.BuildException;
import dev.pluginloader.processor.internal.BuildLog;
import dev.pluginloader.processor.internal.Disk;
import dev.pluginloader.processor.internal.Host;
import dev.pluginloader.processor.internal.Processes;
import dev.pluginloader.processor.internal.Settings;
import dev.pluginloader.processor.internal.configuration.Entry;
import dev.pluginloader.processor.internal.files.FeatureFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Runs a feature's own Maven build for {@code build-jar: true}: the one place where a feature's code may run. */
public final class FeatureJar {

    private static final int LOG_LINES = 20;

    private FeatureJar() {}

    /** Where the jar of a feature is kept, relative to the host module. */
    public static String path(Entry entry, Host host) {
        return host.module().relativize(jar(entry, host)).toString().replace(File.separatorChar, '/');
    }

    /** Builds the jar, unless the one that is there came from the same files. */
    public static void build(Checkout checkout, Host host, Settings settings, BuildLog log) throws IOException {
        Entry entry = checkout.entry();
        Path jar = jar(entry, host);
        Path note = jar.resolveSibling(entry.name() + ".inputs");
        byte[] inputs = (checkout.revision().commit() + checkout.files().digest()).getBytes(UTF_8);
        if (Files.exists(jar) && Files.exists(note) && Arrays.equals(Files.readAllBytes(note), inputs)) {
            return;
        }
        if (!checkout.files().contents().containsKey(FeatureFiles.POM)) {
            throw entry.error(
                    "build-jar", "build-jar is true, but the feature has no pom.xml. Add one, or remove the key.");
        }
        Files.deleteIfExists(note);
        Files.createDirectories(jar.resolveSibling(""));
        Path module =
                entry.repository().isGit() ? unpack(checkout, host, settings, log) : Checkouts.folderOf(entry, host);
        log.progress("Building the jar of feature " + entry.name());
        runMaven(entry, module, jar.resolveSibling(entry.name() + ".log"), settings);
        Files.copy(newestJar(entry, module), jar, StandardCopyOption.REPLACE_EXISTING);
        Files.write(note, inputs);
    }

    private static Path jar(Entry entry, Host host) {
        return host.workFolder().resolve("jars").resolve(entry.name() + ".jar");
    }

    private static Path unpack(Checkout checkout, Host host, Settings settings, BuildLog log) throws IOException {
        Entry entry = checkout.entry();
        FeatureFiles tree = new Cache(settings.cache(), entry.repository(), log)
                .wholeTree(checkout.revision().commit())
                .orElseThrow(() -> entry.error("build-jar", "its files left the cache during the build. Build again."));
        Path folder = host.workFolder().resolve("builds").resolve(entry.name());
        Disk.deleteTree(folder);
        for (Map.Entry<String, byte[]> file : tree.contents().entrySet()) {
            Disk.update(Disk.inside(folder, file.getKey()), file.getValue());
        }
        tree.obstacles()
                .forEach((path, reason) -> log.warn(
                        entry.at("build-jar", "its own build runs without " + path + ", which " + reason + ".")));
        return folder.resolve(entry.modulePath());
    }

    private static void runMaven(Entry entry, Path module, Path output, Settings settings) throws IOException {
        String launcher = File.separatorChar == '\\' ? "mvn.cmd" : "mvn";
        List<String> command = new ArrayList<>();
        command.add(settings.option("maven.home")
                .map(home -> Path.of(home, "bin", launcher).toString())
                .orElse(launcher));
        command.addAll(List.of("--batch-mode", "-Dmaven.test.skip=true", "package"));
        settings.option("maven.repo.local")
                .ifPresent(local ->
                        command.add("-Dmaven.repo.local=" + Path.of(local).toAbsolutePath()));
        if (settings.offline()) {
            command.add("--offline");
        }
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(module.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().clear();
        builder.environment().putAll(settings.environment());
        builder.environment().keySet().removeAll(List.of("MAVEN_PROJECTBASEDIR", "MAVEN_BASEDIR"));
        Process maven;
        try {
            maven = builder.start();
        } catch (IOException ex) {
            throw new BuildException(
                    entry.at("build-jar", "cannot start Maven: " + ex.getMessage() + "\nPut mvn on the PATH."), ex);
        }
        maven.getOutputStream().close();
        if (!Processes.finishes(maven, settings.buildTimeoutSeconds())) {
            throw entry.error(
                    "build-jar",
                    "its own build was stopped after " + settings.buildTimeoutSeconds() + " s.\nSee " + output
                            + ", or raise " + Settings.BUILD_TIMEOUT + ".");
        }
        if (maven.exitValue() != 0) {
            String errors = new String(Files.readAllBytes(output), UTF_8)
                    .lines()
                    .filter(line -> line.contains("ERROR"))
                    .limit(LOG_LINES)
                    .collect(Collectors.joining("\n"));
            throw entry.error("build-jar", "its own build failed. The whole log is in " + output + "\n" + errors);
        }
    }

    private static Path newestJar(Entry entry, Path module) throws IOException {
        return Disk.list(module.resolve("target")).stream()
                .filter(file -> String.valueOf(file.getFileName())
                        .matches("(?!original-).*(?<!-sources|-javadoc|-tests)\\.jar"))
                .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
                .orElseThrow(() -> entry.error(
                        "build-jar",
                        "its own build left no jar in target. Point directory at a module with jar packaging."));
    }
}
