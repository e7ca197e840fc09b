package dev.pluginloader.processor.internal.javac;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.util.TreePathScanner;
import dev.pluginloader.processor.internal.steps.descriptor.DescriptorDraft;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.text.Names;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** Says what to write where code that is compiled with the host names a type of a feature with its own class loader. */
final class PrivateTypeCheck extends TreePathScanner<@Nullable Void, @Nullable Void> {

    private final Map<String, DescriptorDraft> owners = new HashMap<>();
    private final Set<String> problems = new LinkedHashSet<>();
    private final Elements elements;

    private PrivateTypeCheck(Elements elements) {
        this.elements = elements;
    }

    static void check(
            List<DescriptorDraft> drafts, List<CompilationUnitTree> units, ProcessingEnvironment environment) {
        PrivateTypeCheck check = new PrivateTypeCheck(environment.getElementUtils());
        drafts.forEach(draft -> draft.list(DescriptorDraft.Note.PRIVATE_TYPES).forEach(type -> {
            check.owners.putIfAbsent(type, draft);
            check.owners.putIfAbsent(Names.qualifier(type) + ".*", draft);
        }));
        if (!check.owners.isEmpty()) {
            units.forEach(unit -> check.scan(unit, null));
        }
        BuildException.throwIfAny(check.problems);
    }

    @Override
    public @Nullable Void visitMemberSelect(MemberSelectTree select, @Nullable Void unused) {
        if (select.getExpression() instanceof MemberSelectTree || select.getExpression() instanceof IdentifierTree) {
            String name = select.toString();
            DescriptorDraft owner = owners.get(name);
            if (owner != null && !exists(name.replace(".*", ""))) {
                String file =
                        getCurrentPath().getCompilationUnit().getSourceFile().getName();
                problems.add(owner.at(file + " uses " + name
                        + ", which only the feature's own class loader has.\nRemove that use, or add 'exports: ["
                        + Names.qualifier(name)
                        + "]' to the entry, which puts the feature in the host's class loader."));
            }
        }
        return super.visitMemberSelect(select, null);
    }

    private boolean exists(String typeOrPackage) {
        TypeElement type = elements.getTypeElement(typeOrPackage);
        PackageElement found = type == null ? elements.getPackageElement(typeOrPackage) : null;
        return (type != null && type.asType().getKind() != TypeKind.ERROR)
                || (found != null && !found.getEnclosedElements().isEmpty());
    }
}
