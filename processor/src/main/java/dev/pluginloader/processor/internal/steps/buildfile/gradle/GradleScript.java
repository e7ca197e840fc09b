package dev.pluginloader.processor.internal.steps.buildfile.gradle;

import dev.pluginloader.processor.internal.steps.buildfile.ModuleBuild;
import dev.pluginloader.processor.internal.steps.config.Document;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A statement of a Groovy or Kotlin script, with the block that follows it. Comments are gone, and nothing is run.
 *
 * @param place its file and line
 */
record GradleScript(String text, String place, List<GradleScript> block) {

    private static final int MAX_DEPTH = 100;
    private static final Pattern TOKEN = Pattern.compile(
            "//[^\\n]*+|/\\*(?s:.*?)\\*/|\"\"\"(?s:.*?)\"\"\"|'''(?s:.*?)'''|(?<=[~(=,]\\s?)/(?:[^/\\\\\\n]++|\\\\.)++/|\"(?:[^\"\\\\\\n$]++|\\\\.|\\$\\{[^}\\n]*+}|\\$)*+\"|'(?:[^'\\\\\\n]++|\\\\.)*+'|(?s:.)");

    /** Reads {@code <name>.gradle} or {@code <name>.gradle.kts}; without either, the script is empty. */
    static GradleScript read(Path folder, String name, Path shownFrom) throws IOException {
        Optional<Path> file = find(folder, name);
        GradleScript root = new GradleScript("", "", new ArrayList<>());
        if (file.isPresent()) {
            parse(Document.text(file.get()), OutputFiles.relative(shownFrom, file.get()), root);
        }
        return root;
    }

    static Optional<Path> find(Path folder, String name) {
        return Stream.of(".gradle", ".gradle.kts")
                .map(suffix -> folder.resolve(name + suffix))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    private static void parse(String text, String file, GradleScript root) {
        Deque<GradleScript> open = new ArrayDeque<>(List.of(root));
        StringBuilder statement = new StringBuilder();
        int line = 1;
        int firstLine = 1;
        int brackets = 0;
        for (Matcher tokens = TOKEN.matcher(text); tokens.find(); ) {
            String token = tokens.group();
            firstLine = statement.isEmpty() ? line : firstLine;
            line += (int) token.chars().filter(character -> character == '\n').count();
            brackets += token.equals("(") || token.equals("[") ? 1 : token.equals(")") || token.equals("]") ? -1 : 0;
            if (brackets < 0 || (token.equals("}") && brackets == 0 && open.size() == 1) || token.matches("[\"']")) {
                throw broken(file + ":" + line, "has a stray " + token);
            }
            boolean continues =
                    token.equals("\n") && statement.toString().strip().matches("(?s).*[,+=]");
            if (brackets == 0 && token.length() == 1 && "\n;{}".contains(token) && !continues) {
                GradleScript ended =
                        new GradleScript(statement.toString().strip(), file + ":" + firstLine, new ArrayList<>());
                statement.setLength(0);
                if (!ended.text.isEmpty() || token.equals("{")) {
                    open.getFirst().block.add(ended);
                }
                if (token.equals("{")) {
                    open.push(ended);
                } else if (token.equals("}")) {
                    open.pop();
                }
                if (open.size() > MAX_DEPTH) {
                    throw broken(ended.place, "is past the limit of 100 levels");
                }
            } else if (!token.startsWith("//")
                    && !token.startsWith("/*")
                    && !(token.isBlank() && statement.isEmpty())) {
                statement.append(token.isBlank() ? " " : token);
            }
        }
        if (brackets > 0 || open.size() > 1) {
            throw broken(
                    brackets > 0 ? file + ":" + firstLine : open.getFirst().place,
                    "opens a bracket that is never closed");
        }
        if (!statement.isEmpty()) {
            root.block.add(new GradleScript(statement.toString().strip(), file + ":" + firstLine, List.of()));
        }
    }

    private static BuildException broken(String place, String problem) {
        return new BuildException("its " + place + " " + problem
                + ".\nFix it in the feature, unless Gradle accepts it. " + ModuleBuild.OWN_BUILD_ADVICE);
    }

    /** The statements in the blocks whose heads match. */
    Stream<GradleScript> in(String head) {
        return block.stream()
                .filter(statement -> statement.text.matches(head))
                .flatMap(statement -> statement.block.stream());
    }

    /** This statement and all below it. */
    Stream<GradleScript> all() {
        return Stream.concat(Stream.of(this), block.stream().flatMap(GradleScript::all));
    }

    /** Each match of a pattern in this statement or below it. */
    Stream<MatchResult> matches(String pattern) {
        Pattern compiled = Pattern.compile(pattern);
        return all().flatMap(statement -> compiled.matcher(statement.text).results());
    }
}
