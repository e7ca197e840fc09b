package dev.pluginloader.processor.internal.steps.sources;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreeScanner;
import dev.pluginloader.internal.contract.ExcludedAutoConfigurations;
import dev.pluginloader.processor.internal.support.text.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Makes a plain configuration class of a feature's application class. Left as it is, it would be a second application
 * to the repackager, to {@code spring-boot:run} and to {@code @SpringBootTest}. Every line keeps its number.
 */
final class ApplicationRewrite extends TreeScanner<@Nullable Void, String> {

    private static final String APPLICATION = "org.springframework.boot.autoconfigure.SpringBootApplication";
    private static final String BOOT_CONFIGURATION = "org.springframework.boot.SpringBootConfiguration";
    private static final String ENABLE = "org.springframework.boot.autoconfigure.EnableAutoConfiguration";
    private static final String CONFIGURATION = "org.springframework.context.annotation.Configuration";
    private static final String SCAN = "org.springframework.context.annotation.ComponentScan";
    private static final String FILTERS = "excludeFilters = @" + SCAN + ".Filter("
            + "type = org.springframework.context.annotation.FilterType.CUSTOM, classes = {"
            + "org.springframework.boot.context.TypeExcludeFilter.class, "
            + "org.springframework.boot.autoconfigure.AutoConfigurationExcludeFilter.class})";
    private static final Map<String, String> SCAN_ATTRIBUTES = Map.of(
            "scanBasePackages",
            "basePackages",
            "scanBasePackageClasses",
            "basePackageClasses",
            "nameGenerator",
            "nameGenerator");
    private static final Pattern LINE_BREAK = Pattern.compile("\r\n|\r|\n");

    private final CompilationUnitTree unit;
    private final String original;
    private final SourcePositions positions;
    private final NavigableMap<Integer, Edit> edits = new TreeMap<>(Comparator.reverseOrder());
    private final List<String> applicationTypes = new ArrayList<>();

    private record Edit(int end, String replacement) {}

    private final boolean standalone;

    private ApplicationRewrite(
            CompilationUnitTree unit, String original, SourcePositions positions, boolean standalone) {
        this.standalone = standalone;
        this.unit = unit;
        this.original = original;
        this.positions = positions;
    }

    /** A standalone feature keeps its auto-configuration. */
    static ApplicationRewrite of(CompilationUnitTree unit, String text, SourcePositions positions, boolean standalone) {
        ApplicationRewrite rewrite = new ApplicationRewrite(unit, text, positions, standalone);
        rewrite.scan(unit.getTypeDecls(), unit.getPackageName() == null ? "" : unit.getPackageName() + ".");
        return rewrite;
    }

    String text() {
        StringBuilder text = new StringBuilder(original);
        edits.forEach((start, edit) -> text.replace(start, edit.end(), edit.replacement()));
        return text.toString();
    }

    List<String> applicationTypes() {
        return applicationTypes;
    }

    @Override
    public @Nullable Void visitClass(ClassTree type, String qualifier) {
        boolean isConfiguration = has(type, CONFIGURATION);
        boolean isApplication = false;
        for (AnnotationTree annotation : type.getModifiers().getAnnotations()) {
            if (is(annotation, ENABLE) && !standalone) {
                replace(annotation, enable(annotation));
            } else if (is(annotation, APPLICATION) || is(annotation, BOOT_CONFIGURATION)) {

                // As in Spring, a scan that the class declares itself wins over the implied one.
                boolean scans = is(annotation, APPLICATION) && !has(type, SCAN) && !has(type, SCAN + "s");
                replace(
                        annotation,
                        (isConfiguration ? "" : configuration(annotation))
                                + (scans ? scanOf(annotation) : "")
                                + (is(annotation, APPLICATION) && !has(type, ENABLE) ? enable(annotation) : ""));
                isConfiguration = true;
                isApplication = true;
            }
        }
        if (isApplication) {
            applicationTypes.add(qualifier + type.getSimpleName());
        }
        return scan(type.getMembers(), qualifier + type.getSimpleName() + ".");
    }

    private String configuration(AnnotationTree annotation) {
        String proxy = attributes(annotation).get("proxyBeanMethods");
        return "@" + CONFIGURATION + (proxy == null ? " " : "(proxyBeanMethods = " + proxy + ") ");
    }

    private String scanOf(AnnotationTree annotation) {
        StringBuilder scan = new StringBuilder("@" + SCAN + "(");
        attributes(annotation).forEach((name, value) -> {
            if (SCAN_ATTRIBUTES.containsKey(name)) {
                scan.append(SCAN_ATTRIBUTES.get(name))
                        .append(" = ")
                        .append(value)
                        .append(", ");
            }
        });
        return scan + FILTERS + ") ";
    }

    /** Of a merged feature's auto-configuration only the exclusions stay, for the start-up to compare with the host's. */
    private String enable(AnnotationTree annotation) {
        String exclusions = attributes(annotation).entrySet().stream()
                .filter(attribute -> attribute.getKey().startsWith("exclude"))
                .map(attribute -> attribute.getKey() + " = " + attribute.getValue())
                .collect(Collectors.joining(", "));
        String type = standalone ? ENABLE : ExcludedAutoConfigurations.class.getName();
        return standalone || !exclusions.isEmpty() ? "@" + type + "(" + exclusions + ") " : "";
    }

    /** The values as javac prints them: on one line and without comments. */
    private static Map<String, String> attributes(AnnotationTree annotation) {
        Map<String, String> attributes = new LinkedHashMap<>();
        for (ExpressionTree argument : annotation.getArguments()) {
            if (argument instanceof AssignmentTree assignment) {
                attributes.put(
                        assignment.getVariable().toString(),
                        assignment.getExpression().toString());
            }
        }
        return attributes;
    }

    private void replace(AnnotationTree annotation, String replacement) {
        int start = (int) positions.getStartPosition(unit, annotation);
        int end = (int) positions.getEndPosition(unit, annotation);
        String lineBreaks = LINE_BREAK
                .matcher(original.substring(start, end))
                .results()
                .map(found -> found.group())
                .collect(Collectors.joining());
        edits.put(start, new Edit(end, replacement + lineBreaks));
    }

    private boolean has(ClassTree type, String annotationType) {
        return type.getModifiers().getAnnotations().stream().anyMatch(annotation -> is(annotation, annotationType));
    }

    private boolean is(AnnotationTree annotation, String type) {
        String written = annotation.getAnnotationType().toString();
        if (!written.equals(Names.simple(type))) {
            return written.equals(type);
        }
        List<String> imports = unit.getImports().stream()
                .map(statement -> statement.getQualifiedIdentifier().toString())
                .toList();
        return imports.stream()
                .filter(name -> Names.simple(name).equals(written))
                .findFirst()
                .map(type::equals)
                .orElse(imports.contains(Names.qualifier(type) + ".*"));
    }
}
