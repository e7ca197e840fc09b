package dev.pluginloader.processor.internal.javac;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.processor.internal.steps.descriptor.DescriptorDraft;
import dev.pluginloader.processor.internal.steps.descriptor.Owners;
import dev.pluginloader.processor.internal.support.text.Names;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.Elements;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;

/** Adds advice to a compilation that has failed. Only javac can tell whether a type is missing, so this fails none. */
final class FailureAdvice implements TaskListener {

    private final List<DescriptorDraft> drafts;
    private final Owners owners;
    private final ProcessingEnvironment environment;
    private final Map<JavaFileObject, CompilationUnitTree> units = new LinkedHashMap<>();
    private final Set<String> unwritten = new HashSet<>();

    FailureAdvice(List<DescriptorDraft> drafts, Owners owners, ProcessingEnvironment environment) {
        this.drafts = drafts;
        this.owners = owners;
        this.environment = environment;
        drafts.stream()
                .filter(draft -> !draft.isCompiled())
                .forEach(draft -> unwritten.addAll(draft.list(DescriptorList.TYPES)));
    }

    @Override
    public void finished(TaskEvent event) {
        switch (event.getKind()) {
            case ENTER -> units.put(event.getSourceFile(), event.getCompilationUnit());

            case GENERATE ->
                unwritten.remove(event.getTypeElement().getQualifiedName().toString());
            case COMPILATION -> {
                if (!unwritten.isEmpty()) {
                    drafts.stream()
                            .flatMap(draft -> aboutImports(draft).stream())
                            .forEach(text -> environment.getMessager().printMessage(Diagnostic.Kind.ERROR, text));
                }
            }
            default -> {}
        }
    }

    private List<String> aboutImports(DescriptorDraft draft) {
        Map<String, String> missing = new TreeMap<>();
        units.values().stream()
                .filter(unit -> isOf(draft, unit))
                .forEach(unit -> unit.getImports().stream()
                        .filter(statement -> !statement.toString().startsWith("import module "))
                        .forEach(statement -> {
                            String name = statement.getQualifiedIdentifier().toString();
                            String holder = name.endsWith(".*") || statement.isStatic() ? Names.qualifier(name) : name;
                            if (!exists(holder, environment.getElementUtils())) {
                                missing.putIfAbsent(holder, fileNameOf(unit));
                            }
                        }));
        Set<String> advice = new LinkedHashSet<>();
        for (DescriptorDraft owner : drafts) {
            for (String leftOut : owner.list(DescriptorDraft.Note.LEFT_OUT)) {
                missing.keySet().stream()
                        .filter(name ->
                                name.equals(leftOut) || Names.qualifier(name).equals(leftOut))
                        .toList()
                        .forEach(name -> advice.add(
                                draft.at(missing.remove(name) + " imports " + name + ", but packages filters out "
                                        + leftOut + "\nAdd it to the packages of feature '" + owner.name() + "'.")));
            }
        }
        if (!missing.isEmpty()) {
            List<String> imports = missing.entrySet().stream()
                    .map(each -> each.getKey() + " (" + each.getValue() + ")")
                    .toList();
            advice.add(
                    draft.at(
                            "its sources import what the host's class path lacks: " + Names.abbreviate(imports)
                                    + "\nAdd the library or the feature that has these types to the host, or check its version there."));
        }
        return List.copyOf(advice);
    }

    private boolean isOf(DescriptorDraft draft, CompilationUnitTree unit) {
        return Compilation.typesOf(unit)
                .anyMatch(type -> owners.of(type)
                        .filter(owner -> owner.name().equals(draft.name()))
                        .isPresent());
    }

    static String fileNameOf(CompilationUnitTree unit) {
        return unit.getSourceFile().getName().replaceFirst(".*[/\\\\]", "");
    }

    static boolean exists(String typeOrPackage, Elements elements) {
        TypeElement type = elements.getTypeElement(typeOrPackage);
        PackageElement found = type == null ? elements.getPackageElement(typeOrPackage) : null;
        return (type != null && type.asType().getKind() != TypeKind.ERROR)
                || (found != null && !found.getEnclosedElements().isEmpty());
    }
}
