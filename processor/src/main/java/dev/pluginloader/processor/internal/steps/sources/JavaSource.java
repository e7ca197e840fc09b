package dev.pluginloader.processor.internal.steps.sources;

import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.text.Names;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.lang.model.SourceVersion;

/**
 * One source file of a feature.
 *
 * @param path its path inside its module
 * @param types the qualified names of its top-level types
 * @param applicationTypes the canonical names of the types whose application annotation was rewritten
 * @param classes where the feature's own build has made class files of it, the text is empty
 */
public record JavaSource(
        ImportEntry entry,
        String path,
        String packageName,
        String text,
        List<String> types,
        List<String> applicationTypes,
        CallsAndLiterals code,
        Classes classes) {

    /**
     * The classes of a source file.
     *
     * @param files by their paths on the class path
     * @param withMain the names of the classes that have a main method
     */
    public record Classes(Map<String, Path> files, List<String> withMain) {}

    public boolean isCompiled() {
        return !classes.files.isEmpty();
    }

    /** The name under which the compiler is given this file. */
    public String compilerName() {
        if (isCompiled()) {
            return types.isEmpty() ? packageName + ".package-info" : types.get(0);
        }
        String fileName = path.substring(path.lastIndexOf('/') + 1, path.length() - ".java".length());
        // A class that is not public may stand in a file of any name, which the compiler's Filer would refuse.
        String name = types.isEmpty() || SourceVersion.isIdentifier(fileName) ? fileName : Names.simple(types.get(0));
        return packageName.isEmpty() ? name : packageName + "." + name;
    }

    /** The file that the user edits, or for a Git feature, its name and the path in its repository. */
    public String origin(Path hostModule) {
        String inRepository = entry.modulePath().isEmpty() ? path : entry.modulePath() + "/" + path;
        return entry.repository().isGit()
                ? "feature '" + entry.name() + "': " + inRepository
                : hostModule
                        .resolve(entry.repository().text())
                        .resolve(inRepository)
                        .normalize()
                        .toString();
    }

    /** Where it lies below a source root. */
    public Path in(Path root) {
        return OutputFiles.inside(root, compilerName().replace('.', '/') + ".java");
    }

    /** The text with a note of where it came from, which shifts no line. */
    public String tracedText() {
        String safePath = path.replace('*', '_').replace('\\', '_');
        return "/* Imported from feature '" + entry.name() + "', " + safePath + ". Edit it there. */ " + text;
    }
}
