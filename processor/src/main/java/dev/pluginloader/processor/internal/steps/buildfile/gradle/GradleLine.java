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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A statement of a Groovy or Kotlin script that has no others in it. Comments are gone, and nothing is run.
 *
 * @param text the heads of the blocks around it and then itself, with an opening brace after each head
 * @param place its file and line
 */
record GradleLine(String text, String place) {

    private static final int MAX_DEPTH = 100;
    private static final Pattern TOKEN = Pattern.compile(
            "//[^\\n]*+|/\\*(?s:.*?)\\*/|\"\"\"(?s:.*?)\"\"\"|'''(?s:.*?)'''|(?<=[~(=,]\\s?)/(?:[^/\\\\\\n]++|\\\\.)++/|\"(?:[^\"\\\\\\n$]++|\\\\.|\\$\\{[^}\\n]*+}|\\$)*+\"|'(?:[^'\\\\\\n]++|\\\\.)*+'|(?s:.)");

    static Optional<Path> find(Path folder, String name) {
        return Stream.of(".gradle", ".gradle.kts")
                .map(suffix -> folder.resolve(name + suffix))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    /** Reads {@code <name>.gradle} or {@code <name>.gradle.kts}; without either, there are no lines. */
    static List<GradleLine> read(Path folder, String name, Path shownFrom) throws IOException {
        Optional<Path> file = find(folder, name);
        return file.isEmpty()
                ? List.of()
                : parse(Document.text(file.get()) + "\n", OutputFiles.relative(shownFrom, file.get()));
    }

    private static List<GradleLine> parse(String text, String file) {
        List<GradleLine> lines = new ArrayList<>();
        Deque<GradleLine> open = new ArrayDeque<>();
        StringBuilder statement = new StringBuilder();
        int line = 1;
        String place = file;
        int brackets = 0;
        for (Matcher tokens = TOKEN.matcher(text); tokens.find(); ) {
            String token = tokens.group();
            place = statement.isEmpty() ? file + ":" + line : place;
            line += (int) token.chars().filter(character -> character == '\n').count();
            brackets += token.equals("(") || token.equals("[") ? 1 : token.equals(")") || token.equals("]") ? -1 : 0;
            if (brackets < 0
                    || (token.equals("}") && brackets == 0 && open.isEmpty())
                    || token.matches("[\"']")
                    || open.size() > MAX_DEPTH) {
                throw broken(file + ":" + line, "has a stray " + token);
            }
            boolean continues =
                    token.equals("\n") && statement.toString().strip().matches("(?s).*[,+=]");
            if (brackets == 0 && token.length() == 1 && "\n;{}".contains(token) && !continues) {
                GradleLine ended = new GradleLine(
                        (open.isEmpty() ? "" : open.getFirst().text + " { ")
                                + statement.toString().strip(),
                        place);
                if (token.equals("{")) {
                    open.push(ended);
                } else if (!statement.isEmpty()) {
                    lines.add(ended);
                }
                if (token.equals("}")) {
                    GradleLine head = open.pop();
                    if (lines.isEmpty() || !lines.get(lines.size() - 1).text.startsWith(head.text + " { ")) {
                        lines.add(head); // Its block is empty.
                    }
                }
                statement.setLength(0);
            } else if (!token.startsWith("//")
                    && !token.startsWith("/*")
                    && !(token.isBlank() && statement.isEmpty())) {
                statement.append(token.isBlank() ? " " : token);
            }
        }
        if (!statement.isEmpty() || !open.isEmpty()) {
            throw broken(statement.isEmpty() ? open.getFirst().place : place, "opens a bracket that is never closed");
        }
        return lines;
    }

    private static BuildException broken(String place, String problem) {
        return new BuildException("its " + place + " " + problem
                + ".\nFix it in the feature, unless Gradle accepts it. " + ModuleBuild.OWN_BUILD_ADVICE);
    }

    /** For a message, and so without the credentials of a URL. */
    @Override
    public String toString() {
        return place + ": " + text.replaceAll("(?<=://)[^/\\s]*@", "");
    }
}
