package dev.pluginloader.processor.internal.steps.sources;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.Trees;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * A Java file as javac's parser reads it. Nothing is resolved, and no processor runs.
 *
 * @param syntaxError the first one, beginning with its line number
 */
record SyntaxTree(CompilationUnitTree unit, SourcePositions positions, Optional<String> syntaxError) {

    /** A task keeps all of its trees, so a large feature is parsed by several. */
    private static final int FILES_PER_TASK = 500;

    /** Hands each file to the reader with its tree, in order. */
    static <T> void parse(List<T> files, Function<T, String> text, BiConsumer<T, SyntaxTree> reader)
            throws IOException {
        for (int first = 0; first < files.size(); first += FILES_PER_TASK) {
            List<T> batch = files.subList(first, Math.min(files.size(), first + FILES_PER_TASK));
            List<SyntaxTree> trees = parse(batch.stream().map(text).toList());
            for (int index = 0; index < batch.size(); index++) {
                reader.accept(batch.get(index), trees.get(index));
            }
        }
    }

    private static List<SyntaxTree> parse(List<String> texts) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw new BuildException("pluginloader needs javac to import sources. Run the build on a JDK, not a JRE.");
        }
        List<JavaFileObject> files = new ArrayList<>();
        texts.forEach(text -> files.add(new InMemoryFile(files.size(), text)));
        DiagnosticCollector<JavaFileObject> problems = new DiagnosticCollector<>();
        try (StandardJavaFileManager manager = compiler.getStandardFileManager(problems, null, UTF_8)) {
            JavacTask task = (JavacTask) compiler.getTask(null, manager, problems, List.of("-proc:none"), null, files);
            List<SyntaxTree> trees = new ArrayList<>();
            for (CompilationUnitTree unit : task.parse()) {
                JavaFileObject file = files.get(trees.size());
                trees.add(new SyntaxTree(
                        unit,
                        Trees.instance(task).getSourcePositions(),
                        problems.getDiagnostics().stream()
                                .filter(each ->
                                        each.getKind() == Diagnostic.Kind.ERROR && file.equals(each.getSource()))
                                .map(error ->
                                        error.getLineNumber() + " does not parse: " + error.getMessage(Locale.ROOT))
                                .findFirst()));
            }
            return trees;
        }
    }

    String packageName() {
        return unit.getPackageName() == null ? "" : unit.getPackageName().toString();
    }

    /** The qualified names of the top-level types. */
    List<String> types() {
        return types(type -> true);
    }

    List<String> typesWithMain() {
        return types(type -> type.getMembers().stream()
                .anyMatch(member ->
                        member instanceof MethodTree method && method.getName().contentEquals("main")));
    }

    private List<String> types(Predicate<ClassTree> wanted) {
        return unit.getTypeDecls().stream()
                .flatMap(tree -> tree instanceof ClassTree type ? Stream.of(type) : Stream.empty())
                .filter(wanted)
                .map(type -> (packageName().isEmpty() ? "" : packageName() + ".") + type.getSimpleName())
                .toList();
    }

    /** The imported names, each as written, with or without {@code .*}. */
    List<String> imports() {
        return unit.getImports().stream()
                .map(statement -> statement.getQualifiedIdentifier().toString())
                .toList();
    }

    long lineOf(Tree node) {
        return unit.getLineMap().getLineNumber(positions.getStartPosition(unit, node));
    }

    private static final class InMemoryFile extends SimpleJavaFileObject {

        private final String text;

        InMemoryFile(int number, String text) {
            super(URI.create("feature:/" + number + ".java"), Kind.SOURCE);
            this.text = text;
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
        }
    }
}
