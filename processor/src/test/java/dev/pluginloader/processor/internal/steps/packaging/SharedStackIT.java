package dev.pluginloader.processor.internal.steps.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pluginloader.internal.contract.SharedStack;
import harness.Folder;
import harness.Toolchain;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * A class of the shared stack that asks its own class loader for another sees the host's class path. Either the build
 * gives a feature its own copy where the answer would differ, or {@code look-ups.txt} says why the class can do without.
 */
@Tag("slow")
class SharedStackIT {

    private static final Pattern LOOK_UP = Pattern.compile(
            ".*/(Class\\.forName|ClassUtils\\.(isPresent|forName|resolveClassName)|\\w*Loader\\.(load|for)\\w*)");
    private static final Pattern CLASS_NAME = Pattern.compile("([a-z]\\w*\\.){2,}(?=.*[a-z])[A-Z][\\w$]*");
    private static final Set<String> OF_JDK = ModuleLayer.boot().modules().stream()
            .flatMap(module -> module.getPackages().stream())
            .collect(Collectors.toSet());

    @ParameterizedTest
    @ValueSource(strings = {"4.2.0", "3.5.16"})
    void everyLookUpByNameIsHandledOrListed(String boot, @TempDir Path folder) throws Exception {
        List<Path> stack = stackOf(boot, folder);
        Set<String> redefinable = Set.copyOf(new RedefinedPackages().of(stack, stack));
        Map<String, List<String>> listed = new HashMap<>();
        try (InputStream in = getClass().getResourceAsStream("look-ups.txt")) {
            new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> List.of(line.split(" ")))
                    .forEach(words -> listed.put(words.get(0), words));
        }
        List<String> handled = new ArrayList<>();
        List<String> open = new ArrayList<>();
        for (Path jar : stack) {
            Map<String, PackageLinks> links = PackageLinks.linksIn(jar);
            Set<String> ofJar = links.keySet();
            lookUpsIn(jar).forEach((type, names) -> {
                String from = PackageLinks.packageOf(type);
                List<String> libraries = names.stream()
                        .map(PackageLinks::packageOf)
                        .filter(name -> !OF_JDK.contains(name) && !ofJar.contains(name))
                        .distinct()
                        .sorted()
                        .toList();
                if (redefinable.contains(from)
                        && !names.isEmpty()
                        && links.get(from).probed().containsAll(names)) {
                    handled.add(type);
                } else if (!listed.containsKey(type) || !listed.get(type).containsAll(libraries)) {
                    open.add((type + " " + String.join(" ", libraries)).strip());
                }
            });
        }

        assertThat(handled)
                .contains(
                        "org.springframework.data.convert.JMoleculesConverters",
                        "org.springframework.web.servlet.config.annotation.WebMvcConfigurationSupport");
        assertThat(String.join("\n", open)).isEmpty();
    }

    /** Returns the classes that ask their own loader, each with the names of classes that it has as constants. */
    private static Map<String, List<String>> lookUpsIn(Path jar) throws IOException {
        Map<String, List<String>> found = new TreeMap<>();
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().matches("(?!META-INF).*/.*\\.class")) {
                    ClassNode type = new ClassNode();
                    new ClassReader(zip.getInputStream(entry))
                            .accept(type, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
                    List<AbstractInsnNode> code = type.methods.stream()
                            .flatMap(method -> Stream.of(method.instructions.toArray()))
                            .toList();
                    if (asksOwnLoader(code)) {
                        Stream<String> constants = code.stream()
                                .map(each -> each instanceof LdcInsnNode load && load.cst instanceof String text
                                        ? text
                                        : "");
                        found.put(
                                type.name.replace('/', '.'),
                                constants.filter(CLASS_NAME.asMatchPredicate()).toList());
                    }
                }
            }
        }
        return found;
    }

    private static boolean asksOwnLoader(List<AbstractInsnNode> code) {
        List<MethodInsnNode> calls = code.stream()
                .filter(MethodInsnNode.class::isInstance)
                .map(MethodInsnNode.class::cast)
                .toList();
        return calls.stream()
                        .anyMatch(call -> (call.owner + "." + call.name + call.desc)
                                .startsWith("java/lang/Class.forName(Ljava/lang/String;)"))
                || (calls.stream().anyMatch(SharedStackIT::getsOwnLoader)
                        && calls.stream()
                                .anyMatch(call -> LOOK_UP.matcher(call.owner + "." + call.name)
                                        .matches()));
    }

    /** As {@code Type.class.getClassLoader()} and {@code getClass().getClassLoader()} do. */
    private static boolean getsOwnLoader(MethodInsnNode call) {
        return call.name.equals("getClassLoader")
                && (call.getPrevious() instanceof LdcInsnNode
                        || (call.getPrevious() instanceof MethodInsnNode before && before.name.equals("getClass")));
    }

    private static List<Path> stackOf(String boot, Path folder) throws Exception {
        String starters = Stream.of("web", "webflux", "data-jpa", "validation", "thymeleaf", "actuator", "security")
                .map(
                        "<dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-%s</artifactId></dependency>"
                                ::formatted)
                .collect(Collectors.joining());
        Folder project = new Folder(folder.resolve("stack")).write("pom.xml", """
                <project><modelVersion>4.0.0</modelVersion><artifactId>stack</artifactId>
                <parent><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-parent</artifactId><version>%s</version></parent>
                <dependencies>%s</dependencies></project>""".formatted(boot, starters));
        Toolchain tools = Toolchain.withProcessor(folder);
        tools.quickMvn(project, "dependency:build-classpath", "-Dmdep.outputFile=jars.txt")
                .run();
        return Stream.of(Files.readString(project.resolve("jars.txt")).split(File.pathSeparator))
                .map(Path::of)
                .filter(jar ->
                        SharedStack.contains(nameOf(tools.repository().path().relativize(jar))))
                .toList();
    }

    /** Returns {@code group:artifact} for a path in a Maven repository. */
    private static String nameOf(Path jar) {
        Path artifact = jar.getParent().getParent();
        return artifact.getParent().toString().replace(File.separatorChar, '.') + ":" + artifact.getFileName();
    }
}
