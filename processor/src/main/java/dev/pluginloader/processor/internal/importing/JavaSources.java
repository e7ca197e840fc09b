package dev.pluginloader.processor.internal.importing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.Trees;
import dev.pluginloader.processor.internal.BuildException;
import dev.pluginloader.processor.internal.BuildLog;
import dev.pluginloader.processor.internal.Names;
import dev.pluginloader.processor.internal.Text;
import dev.pluginloader.processor.internal.configuration.Entry;
import dev.pluginloader.processor.internal.files.FeatureFiles;
import dev.pluginloader.processor.internal.source.Checkout;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Reads the sources of features with javac's parser. Nothing is resolved, and no processor runs. */
public final class JavaSources {

    private final List<JavaSource> sources = new ArrayList<>();
    private final Map<String, Entry> leftOutPackages = new HashMap<>();

    private JavaSources() {}

    public static JavaSources read(List<Checkout> checkouts, BuildLog log) throws IOException {
        JavaSources result = new JavaSources();
        Map<URI, Unparsed> files = new LinkedHashMap<>();
        for (Checkout checkout : checkouts) {
            Charset encoding = Pom.of(checkout).encoding(checkout.entry());
            checkout.files().under(FeatureFiles.JAVA).forEach((path, content) -> {
                if (path.endsWith(".java")
                        && !path.equals("module-info.java")
                        && !Selection.isLitter(path)
                        && !result.leavesOut(checkout.entry(), path, content)) {
                    Unparsed file =
                            new Unparsed(files.size(), checkout.entry(), FeatureFiles.JAVA + path, content, encoding);
                    files.put(file.toUri(), file);
                }
            });
        }
        if (!files.isEmpty()) {
            result.parse(files, log);
        }
        checkouts.forEach(result::checkPackages);
        return result;
    }

    public List<JavaSource> all() {
        return sources;
    }

    public List<JavaSource> of(Entry entry) {
        return sources.stream()
                .filter(source -> source.entry().name().equals(entry.name()))
                .toList();
    }

    /** The entry whose {@code packages} filtered out a package of its module. */
    Optional<Entry> whoLeftOut(String packageName) {
        return Optional.ofNullable(leftOutPackages.get(packageName));
    }

    /** Spares the parser, and the decoder, a file that plainly belongs to a package that is not wanted. */
    private boolean leavesOut(Entry entry, String path, byte[] content) {
        String folderPackage = folderPackage(path);
        if (entry.includes(folderPackage) || !new String(content, UTF_8).contains("package " + folderPackage + ";")) {
            return false;
        }
        leftOutPackages.putIfAbsent(folderPackage, entry);
        return true;
    }

    private static String folderPackage(String path) {
        return path.substring(0, Math.max(0, path.lastIndexOf('/'))).replace('/', '.');
    }

    private void parse(Map<URI, Unparsed> files, BuildLog log) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw new BuildException("pluginloader needs javac to import sources. Run the build on a JDK, not a JRE.");
        }
        // The syntax errors of imported files are left to the real compilation, which knows the language level.
        DiagnosticCollector<JavaFileObject> syntaxErrors = new DiagnosticCollector<>();
        try (StandardJavaFileManager manager = compiler.getStandardFileManager(syntaxErrors, null, UTF_8)) {
            JavacTask task = (JavacTask)
                    compiler.getTask(null, manager, syntaxErrors, List.of("-proc:none"), null, files.values());
            Iterable<? extends CompilationUnitTree> units = task.parse();
            SourcePositions positions = Trees.instance(task).getSourcePositions();
            for (CompilationUnitTree unit : units) {
                Unparsed file =
                        Objects.requireNonNull(files.get(unit.getSourceFile().toUri()));
                if (file.entry.includes(packageOf(unit))) {
                    add(file, unit, positions, log);
                } else {
                    leaveOut(file, unit, syntaxErrors);
                }
            }
        }
    }

    private static String packageOf(CompilationUnitTree unit) {
        return unit.getPackageName() == null ? "" : unit.getPackageName().toString();
    }

    /** A file in a wanted folder may seem to be of another package only because it does not parse. */
    private void leaveOut(Unparsed file, CompilationUnitTree unit, DiagnosticCollector<JavaFileObject> syntaxErrors) {
        if (file.entry.includes(folderPackage(file.path.substring(FeatureFiles.JAVA.length())))) {
            for (Diagnostic<? extends JavaFileObject> error : syntaxErrors.getDiagnostics()) {
                if (error.getKind() == Diagnostic.Kind.ERROR && file.equals(error.getSource())) {
                    throw file.entry.error(
                            "packages",
                            file.path + ":" + error.getLineNumber() + " does not parse: "
                                    + error.getMessage(Locale.ROOT) + "\nMend it in the feature.");
                }
            }
        }
        leftOutPackages.putIfAbsent(packageOf(unit), file.entry);
    }

    private void add(Unparsed file, CompilationUnitTree unit, SourcePositions positions, BuildLog log) {
        String packageName = packageOf(unit);
        List<String> types = new ArrayList<>();
        for (Tree declaration : unit.getTypeDecls()) {
            if (declaration instanceof ClassTree type) {
                types.add((packageName.isEmpty() ? "" : packageName + ".") + type.getSimpleName());
            }
        }
        List<JavaSource.Import> imports = new ArrayList<>();
        for (ImportTree statement : unit.getImports()) {
            String name = statement.getQualifiedIdentifier().toString();
            boolean onDemand = name.endsWith(".*");
            // Since Java 25 an import can name a module, for which this API has no question on Java 17.
            if (!statement.toString().startsWith("import module ")) {
                imports.add(new JavaSource.Import(
                        onDemand || statement.isStatic() ? Names.qualifier(name) : name,
                        onDemand && !statement.isStatic(),
                        unit.getLineMap().getLineNumber(positions.getStartPosition(unit, statement))));
            }
        }
        ApplicationRewrite rewrite = ApplicationRewrite.of(unit, file.text, positions);
        rewrite.warnings().forEach(warning -> log.warn(file.entry.at("repository", file.path + ":" + warning)));
        sources.add(new JavaSource(
                file.entry, file.path, packageName, rewrite.text(), types, imports, rewrite.applicationTypes()));
    }

    private void checkPackages(Checkout checkout) {
        Entry entry = checkout.entry();
        List<JavaSource> own = of(entry);
        for (String wanted : entry.packages()) {
            if (own.stream().noneMatch(source -> Names.isWithin(source.packageName(), wanted))) {
                Set<String> present = checkout.files().under(FeatureFiles.JAVA).keySet().stream()
                        .filter(path -> path.endsWith(".java") && path.contains("/"))
                        .map(JavaSources::folderPackage)
                        .collect(Collectors.toCollection(TreeSet::new));
                throw entry.error(
                        "packages",
                        "package '" + wanted + "' matches no source in " + entry.repository() + "\nPackages there: "
                                + Names.choices(wanted, present)
                                + (present.isEmpty() ? " Set directory to the module's folder." : ""));
            }
        }
        if (own.isEmpty() && checkout.files().under(FeatureFiles.RESOURCES).isEmpty()) {
            throw entry.error(
                    "repository",
                    "there is nothing under src/main/java or src/main/resources in " + entry.repository()
                            + "\nIf the module lies deeper, set directory to its folder.");
        }
    }

    private static final class Unparsed extends SimpleJavaFileObject {

        private final Entry entry;
        private final String path;
        private final String text;

        Unparsed(int number, Entry entry, String path, byte[] content, Charset encoding) {
            super(URI.create("feature:/" + number + ".java"), Kind.SOURCE);
            this.entry = entry;
            this.path = path;
            try {
                this.text = Text.decode(content, encoding);
            } catch (CharacterCodingException ex) {
                throw new BuildException(
                        entry.at(
                                "repository",
                                path + ":" + Text.firstBadLine(content, encoding) + " is not valid " + encoding
                                        + ".\nSave it so, or set project.build.sourceEncoding in the feature's pom.xml."),
                        ex);
            }
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
        }
    }
}
