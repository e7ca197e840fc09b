package dev.pluginloader.processor.internal.steps.sources;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreeScanner;
import dev.pluginloader.processor.internal.support.text.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a source file says outside its comments.
 *
 * @param literals its string literals
 * @param annotated whether it has an annotation
 */
public record CallsAndLiterals(List<Call> calls, Set<String> literals, boolean annotated) {

    /** The {@link Call#method() method} of a call to a constructor. */
    public static final String NEW = "new";

    /**
     * A call of a method or constructor, or a method reference.
     *
     * @param receiver the last name before the dot, or the class of a static import; empty if there is neither
     * @param compared whether its result is an operand of {@code ==}, {@code !=} or {@code equals}
     */
    public record Call(String receiver, String method, long line, boolean compared) {

        /** Such as {@code System.exit}. */
        public String name() {
            return receiver + "." + method;
        }
    }

    static CallsAndLiterals of(SyntaxTree tree) {
        Reader reader = new Reader(tree);
        reader.scan(tree.unit(), null);
        return new CallsAndLiterals(List.copyOf(reader.calls), Set.copyOf(reader.literals), reader.annotated);
    }

    private static final class Reader extends TreeScanner<@Nullable Void, @Nullable Void> {

        private final SyntaxTree tree;
        private final List<String> imports;
        private final List<Call> calls = new ArrayList<>();
        private final Set<String> literals = new HashSet<>();
        private final Set<Tree> compared = new HashSet<>();
        private boolean annotated;

        Reader(SyntaxTree tree) {
            this.tree = tree;
            this.imports = tree.imports();
        }

        @Override
        public @Nullable Void visitMethodInvocation(MethodInvocationTree call, @Nullable Void unused) {
            String method = lastNameOf(call);
            if (call.getMethodSelect() instanceof MemberSelectTree select) {
                add(lastNameOf(select.getExpression()), method, call);
                if (method.equals("equals")) {
                    compared.add(select.getExpression());
                    compared.addAll(call.getArguments());
                }
            } else {
                List<String> holders = imports.stream()
                        .filter(name -> Set.of(method, "*").contains(Names.simple(name)))
                        .map(name -> Names.simple(Names.qualifier(name)))
                        .toList();
                (holders.isEmpty() ? List.of("") : holders).forEach(holder -> add(holder, method, call));
            }
            return super.visitMethodInvocation(call, null);
        }

        @Override
        public @Nullable Void visitMemberReference(MemberReferenceTree reference, @Nullable Void unused) {
            add(
                    lastNameOf(reference.getQualifierExpression()),
                    reference.getName().toString(),
                    reference);
            return super.visitMemberReference(reference, null);
        }

        @Override
        public @Nullable Void visitNewClass(NewClassTree creation, @Nullable Void unused) {
            add(lastNameOf(creation.getIdentifier()), NEW, creation);
            return super.visitNewClass(creation, null);
        }

        @Override
        public @Nullable Void visitBinary(BinaryTree operation, @Nullable Void unused) {
            if (operation.getKind() == Tree.Kind.EQUAL_TO || operation.getKind() == Tree.Kind.NOT_EQUAL_TO) {
                compared.add(operation.getLeftOperand());
                compared.add(operation.getRightOperand());
            }
            return super.visitBinary(operation, null);
        }

        @Override
        public @Nullable Void visitLiteral(LiteralTree literal, @Nullable Void unused) {
            if (literal.getValue() instanceof String text) {
                literals.add(text);
            }
            return null;
        }

        @Override
        public @Nullable Void visitAnnotation(AnnotationTree annotation, @Nullable Void unused) {
            annotated = true;
            return super.visitAnnotation(annotation, null);
        }

        private void add(String receiver, String method, Tree node) {
            calls.add(new Call(receiver, method, tree.lineOf(node), compared.contains(node)));
        }

        private static String lastNameOf(ExpressionTree expression) {
            if (expression instanceof MethodInvocationTree call) {
                return lastNameOf(call.getMethodSelect());
            }
            if (expression instanceof MemberSelectTree select) {
                return select.getIdentifier().toString();
            }
            return expression instanceof IdentifierTree name ? name.getName().toString() : "";
        }
    }
}
