package dev.pluginloader.internal.standalone.checks;

import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.contract.StandaloneRefusal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.Handle;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.core.io.Resource;

/** Refuses a feature whose guards or pages work only at the root, where it would be served under its name. */
final class RootAssumptions {

    private static final int SHOWN = 5;
    private static final Pattern COMMENT = Pattern.compile("(?s)<!--.*?-->");
    private static final Pattern TAG = Pattern.compile("<\\w+\\s[^<>]*+");
    private static final Pattern ATTRIBUTE = Pattern.compile(
            "(?i)\\s(src|href|action|hx-(?:get|post|put|patch|delete))\\s*=\\s*[\"']?(/(?!/)[^\"'\\s>?#]*)");
    private static final Pattern CALL =
            Pattern.compile("\\b(?:url|fetch|axios\\.\\w+)\\(\\s*[\"'`]?(/\\w[^\"'`\\s)?#]*)");

    private RootAssumptions() {}

    /** A link that leads into one of the siblings' paths is taken to be meant for that. */
    static Stream<Refusal> refusal(CheckedFeature feature, List<String> siblings) {
        if (!feature.address().isMovedByDefault()
                || feature.address().contextPath().isEmpty()) {
            return Stream.empty();
        }
        List<String> found = feature.state()
                .classPath()
                .ownFiles("(?i).*\\.(class|html?|css|js|jsp|ftlh?|mustache|jte|peb)")
                .flatMap(file -> assumptionsOf(file)
                        .filter(link -> siblings.stream().noneMatch(path -> (link + "/").startsWith(path + "/")))
                        .map(assumption -> assumption + " in " + file.getFilename()))
                .distinct()
                .sorted()
                .toList();
        return found.isEmpty()
                ? Stream.empty()
                : feature.refusal(
                        StandaloneRefusal.ASSUMES_ROOT,
                        "would be served under %s, and assumes that it is at the root: %s%s."
                                .formatted(
                                        feature.address().path(),
                                        String.join(", ", found.subList(0, Math.min(SHOWN, found.size()))),
                                        found.size() > SHOWN ? " and " + (found.size() - SHOWN) + " more" : ""),
                        "Give its entry a hostname or a port, where it is at the root, or a context-path if it works under one.");
    }

    private static Stream<String> assumptionsOf(Resource file) {
        byte[] content = CheckedFeature.contentOf(file);
        return String.valueOf(file.getFilename()).endsWith(".class")
                ? Code.of(content).assumptions()
                : linksIn(new String(content, StandardCharsets.UTF_8));
    }

    /** Thymeleaf replaces an attribute that has a {@code th:} twin. */
    private static Stream<String> linksIn(String text) {
        String page = COMMENT.matcher(text).replaceAll("");
        Stream<String> ofTags = TAG.matcher(page)
                .results()
                .flatMap(tag -> ATTRIBUTE
                        .matcher(tag.group())
                        .results()
                        .filter(link -> !tag.group().matches("(?s).*th[:-]" + link.group(1) + ".*"))
                        .map(link -> link.group(2)));
        return Stream.concat(ofTags, CALL.matcher(page).results().map(call -> call.group(1)));
    }

    /** The strings of a class, as which compiled templates have their pages, and the methods that it calls, in order. */
    private static final class Code extends ClassVisitor {

        private static final String COMPARISON =
                "\\b(startsWith|equals|equalsIgnoreCase|contains|match\\w*|hashCode|areEqual)\\b";
        private static final Pattern COMPARES_URI = Pattern.compile("getRequestURI " + COMPARISON);
        private static final Pattern GUARDS_BY_URI =
                Pattern.compile("^(?=.*getRequestURI)(?=.*(" + COMPARISON + "|decides))");

        /** Marks a call whose argument is a whole path, written out. */
        private static final String WITH_PATH = "#path";

        private static final Pattern COMPARES_WITH_PATH = Pattern.compile(COMPARISON + WITH_PATH);
        private static final Pattern CUTS_CONTEXT_PATH = Pattern.compile(
                "getContextPath (getRequestURI )?(length|substring|isEmpty|has[A-Z]\\w+|re(place|move)\\w*) ");

        /** A context path that only goes into a redirect does not count. */
        private static final Pattern KNOWS_CONTEXT_PATH =
                Pattern.compile("getContextPath (?!(encode\\w* )*\\w*Redirect)");

        private final List<String> strings = new ArrayList<>();
        private final List<String> redirects = new ArrayList<>();
        private final StringBuilder calls = new StringBuilder();
        private boolean guard;

        private Code() {
            super(SpringAsmInfo.ASM_VERSION);
        }

        static Code of(byte[] classFile) {
            Code code = new Code();
            new ClassReader(classFile).accept(code, ClassReader.SKIP_DEBUG);
            return code;
        }

        /** A filter that only logs the URI assumes nothing. A cookie named {@code __Host-} cannot move from the root. */
        Stream<String> assumptions() {
            boolean mindsContextPath = CUTS_CONTEXT_PATH.matcher(calls).find()
                    || (KNOWS_CONTEXT_PATH.matcher(calls).find()
                            && !COMPARES_WITH_PATH.matcher(calls).find());
            boolean byUri =
                    (guard ? GUARDS_BY_URI : COMPARES_URI).matcher(calls).find() && !mindsContextPath;
            return Stream.of(
                            byUri ? Stream.of("a comparison of getRequestURI()") : Stream.<String>empty(),
                            redirects.stream(),
                            strings.stream().filter(text -> text.startsWith("__Host-")),
                            strings.stream().flatMap(RootAssumptions::linksIn))
                    .flatMap(each -> each);
        }

        @Override
        public MethodVisitor visitMethod(
                int access, String name, String descriptor, @Nullable String signature, String @Nullable [] thrown) {
            guard |= name.matches("doFilter\\w*|shouldNotFilter|preHandle");
            return new MethodVisitor(api) {
                private String lastString = "";

                @Override
                public void visitLdcInsn(Object value) {
                    if (value instanceof String text) {
                        strings.add(text);
                        lastString = text;
                    }
                }

                @Override
                public void visitInvokeDynamicInsn(String method, String type, Handle bootstrap, Object... parts) {
                    Stream.of(parts).forEach(this::visitLdcInsn);
                }

                @Override
                public void visitMethodInsn(int opcode, String owner, String method, String type, boolean ofInterface) {
                    boolean withPath = lastString.matches("/(\\w.*)?");
                    if (withPath
                            && (method.equals("sendRedirect")
                                    || (owner + method + type).endsWith("/RedirectView<init>(Ljava/lang/String;)V"))) {
                        redirects.add(lastString.split("[?\\p{Cntrl}]", 2)[0]);
                    }
                    if (!method.matches("append|toString|checkNotNull\\w*")) { // These only pass a string on.
                        calls.append(method)
                                .append(withPath ? WITH_PATH : "")
                                .append(type.endsWith("(Ljava/lang/String;)Z") ? " decides " : " ");
                    }
                    lastString = "";
                }
            };
        }
    }
}
