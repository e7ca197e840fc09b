package dev.pluginloader.processor.internal.steps.buildfile;

import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * What a module's own build says, whichever tool that is.
 *
 * @param name its {@code group:artifact}, or empty if that is not known
 * @param unapplied the parts of it that may change what is packaged, and that an import does not apply
 */
public record ModuleBuild(
        Path folder, String name, Layout layout, Needs needs, Compiling compiling, List<String> unapplied) {

    /** The fix for whatever only the feature's own build can do. */
    public static final String OWN_BUILD_ADVICE =
            "If you trust the feature, add 'own-build: true' to the entry, which runs its build.";

    /** The pages of a war, which are not imported. */
    public static final String WEBAPP = "src/main/webapp";

    /**
     * Where the module's files are.
     *
     * @param output the folder that its build writes to
     * @param packaged the paths in its jar that the build keeps
     * @param modules the modules of an aggregator, which has no files of its own
     */
    public record Layout(
            Charset encoding,
            List<FileSet> sources,
            List<Resources> resources,
            Path output,
            FileSet packaged,
            List<Path> modules) {

        public static Layout standard(Path folder, Charset encoding, List<Path> modules) {
            return new Layout(
                    encoding,
                    List.of(FileSet.of(folder.resolve("src/main/java"))),
                    List.of(new Resources(FileSet.of(folder.resolve("src/main/resources")), "", Optional.empty())),
                    folder.resolve("target"),
                    FileSet.of(folder),
                    modules);
        }
    }

    /** Files that go on the class path, below {@code target} there. */
    public record Resources(FileSet files, String target, Optional<Filtering> filtering) {}

    /**
     * The module's dependencies, without those of its tests.
     *
     * @param managed its dependency management, by {@link Library#key() key}
     * @param siblings the modules of the same repository, each with the dependency that names it
     * @param unresolved the parents and BOMs that could not be resolved
     * @param snapshotPoms the parents and BOMs that are snapshots from outside its repository
     */
    public record Needs(
            List<Library> libraries,
            Map<String, Library> managed,
            Map<Path, Library> siblings,
            List<Library> unresolved,
            List<Library> snapshotPoms,
            List<String> repositories,
            Conflicts conflicts) {}

    /** Which version the module's build tool takes of a library that is asked for in several. */
    public enum Conflicts {
        /** Maven: the managed version, else the nearest. */
        NEAREST,
        /** Gradle: the highest, with platforms and constraints as lower bounds. */
        HIGHEST,
        /** Gradle with Spring's dependency management plugin: the managed version, else the highest. */
        HIGHEST_UNLESS_MANAGED
    }

    /**
     * How the module is compiled.
     *
     * @param release the Java release, or 0 if it names none
     * @param processors its processor path
     * @param generators the plugins that may generate sources
     */
    public record Compiling(
            int release,
            List<Library> processors,
            Map<String, String> options,
            List<String> generators,
            String mainClass) {

        private static final Pattern OPTION = Pattern.compile("(?<![\\w-])-A([\\w.]+)(?:=([^\\s<'\"]*))?");

        /** The options for annotation processors that stand in a text. */
        public static Map<String, String> optionsIn(String text) {
            Map<String, String> options = new TreeMap<>();
            OPTION.matcher(text)
                    .results()
                    .forEach(option ->
                            options.put(option.group(1), Objects.requireNonNullElse(option.group(2), "true")));
            return options;
        }

        /** The same among the arguments of a compiler, whose values may have spaces. */
        public static Map<String, String> optionsAmong(List<String> arguments) {
            Map<String, String> options = new TreeMap<>();
            arguments.stream()
                    .filter(argument -> argument.startsWith("-A"))
                    .map(argument -> argument.substring(2).split("=", 2))
                    .forEach(option -> options.put(option[0], option.length == 2 ? option[1] : "true"));
            return options;
        }

        /** Reads {@code 1.8} and {@code 21} alike; 0 for anything else. */
        public static int release(String text) {
            return text.matches("(1[._])?\\d{1,3}") ? Integer.parseInt(text.replaceFirst("^1[._]", "")) : 0;
        }
    }

    /** What holds for a module without a build file. */
    public static ModuleBuild none(Path folder) {
        return new ModuleBuild(
                folder,
                "",
                Layout.standard(folder, StandardCharsets.UTF_8, List.of()),
                new Needs(List.of(), Map.of(), Map.of(), List.of(), List.of(), List.of(), Conflicts.NEAREST),
                new Compiling(0, List.of(), Map.of(), List.of(), ""),
                List.of());
    }

    public static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException ex) {
            throw new BuildException(
                    "its build declares the unknown encoding '" + name + "'. Fix it in the feature.", ex);
        }
    }
}
