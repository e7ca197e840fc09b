package dev.pluginloader.processor.internal.javac;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskListener;
import com.sun.source.util.Trees;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.steps.config.Document;
import dev.pluginloader.processor.internal.steps.descriptor.DescriptorDraft;
import dev.pluginloader.processor.internal.steps.descriptor.ImportMarkerSource;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.text.Json;
import dev.pluginloader.processor.internal.support.text.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.tools.StandardLocation;

/** What the first round tells of the compilation that the processor finds itself in. */
final class Compilation {

    private static final List<String> MODULE_MARKERS =
            List.of("pom.xml", "build.gradle", "build.gradle.kts", "src/main");

    private final Path classes;
    private final Path drafts;
    private final Optional<JavacTask> javac;
    private final Set<String> types = new HashSet<>();
    private final List<CompilationUnitTree> units = new ArrayList<>();

    Compilation(ProcessingEnvironment environment, RoundEnvironment firstRound) throws IOException {
        classes = Path.of(environment
                        .getFiler()
                        .getResource(StandardLocation.CLASS_OUTPUT, "", "locate")
                        .toUri())
                .resolveSibling("")
                .normalize();
        drafts = Optional.ofNullable(environment.getOptions().get(Settings.DRAFTS))
                .map(Path::of)
                .orElse(HostModule.workFolderBeside(classes).resolve(ImportMarkerSource.DRAFTS));
        javac = javac(environment);
        Optional<Trees> trees = javac.map(Trees::instance);
        for (Element root : firstRound.getRootElements()) {
            if (root instanceof TypeElement type) {
                types.add(type.getQualifiedName().toString());
                trees.map(found -> found.getPath(type)).ifPresent(path -> units.add(path.getCompilationUnit()));
            } else if (root instanceof PackageElement packageInfo) {
                types.add(packageInfo.getQualifiedName() + ".package-info");
            }
        }
    }

    /** The host's own top-level types. */
    Set<String> types() {
        return types;
    }

    /** What the last import by a plugin has left, if there was one. */
    Optional<List<DescriptorDraft>> drafts() throws IOException {
        return Files.exists(drafts)
                ? Optional.of(List.of(Json.read(Files.readString(drafts), DescriptorDraft[].class)))
                : Optional.empty();
    }

    List<CompilationUnitTree> units() {
        return units;
    }

    /** Has the listener follow the compiler beyond the last round. */
    void watch(TaskListener listener) {
        javac.ifPresent(task -> task.addTaskListener(listener));
    }

    boolean compilesTests() {
        return String.valueOf(classes.getFileName()).matches("(?i)(.*-)?test(-.*)?")
                || String.valueOf(classes.resolveSibling("").getFileName()).equals("test");
    }

    /** The working directory is no guide to the module: in a multi-module build it is the root. */
    HostModule host() {
        Stream<Path> sources = units.stream()
                .map(unit -> unit.getSourceFile().toUri())
                .filter(uri -> "file".equals(uri.getScheme()))
                .map(Path::of);
        return Stream.concat(sources, Stream.of(classes))
                .flatMap(start -> moduleAround(start).stream())
                .findFirst()
                .map(module -> HostModule.standard(module, classes))
                .orElseThrow(() -> new BuildException("pluginloader finds no module around " + classes
                        + ". Keep the host's sources in a folder with a pom.xml or src/main."));
    }

    /** Whether a source of the host spells out a top-level type, as code must in order to use that type. */
    boolean mentions(String type) throws IOException {
        Pattern name = Pattern.compile("(?<![\\w$])" + Pattern.quote(Names.simple(type)) + "(?![\\w$])");
        for (Path file : OutputFiles.walk(host().sourceFolders().get(0))) {
            String text = Document.text(file);
            if (Stream.of(type, "package " + Names.qualifier(type) + ";", "import " + Names.qualifier(type) + ".*")
                            .anyMatch(text::contains)
                    && name.matcher(text).find()) {
                return true;
            }
        }
        return false;
    }

    private static Optional<Path> moduleAround(Path start) {
        return Stream.iterate(start.normalize(), Objects::nonNull, Path::getParent)
                .filter(folder -> MODULE_MARKERS.stream().anyMatch(marker -> Files.exists(folder.resolve(marker))))
                .findFirst();
    }

    /** Syntax trees and events, which a compiler that is not javac, or an IDE's proxy around it, does not give. */
    private static Optional<JavacTask> javac(ProcessingEnvironment environment) {
        try {
            return Optional.of(JavacTask.instance(environment));
        } catch (IllegalArgumentException notJavac) {
            return Optional.empty();
        }
    }
}
