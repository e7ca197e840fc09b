package dev.pluginloader.processor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.contract.DescriptorText;
import dev.pluginloader.processor.fixture.Project;
import dev.pluginloader.processor.fixture.Workspace;
import dev.pluginloader.processor.internal.buildtool.HostCompiler;
import dev.pluginloader.processor.internal.buildtool.HostLibraries;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.buildtool.Registry;
import dev.pluginloader.processor.internal.buildtool.Resolver;
import dev.pluginloader.processor.internal.importing.Import;
import dev.pluginloader.processor.internal.steps.descriptor.DescriptorDraft;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** How the build compiles and packs a standalone feature, and when it leaves one in the host's class loader. */
class OwnClassLoaderTests extends Workspace {

    private static final String MAIN = """
            package demo;
            %s
            @org.springframework.boot.autoconfigure.SpringBootApplication
            public class Main { public static void main(String[] arguments) { %s } }""";
    private static final String BOOT = "org.springframework.boot:spring-boot-autoconfigure:4";

    private final List<Library> declared = new ArrayList<>();
    private final Map<String, Library> managed = new HashMap<>();
    private HostCompiler compiler = HostCompiler.OF_THIS_JDK;

    @Test
    void featuresAndTheHostMayHaveClassesOfOneNameAndLibrariesInTheirOwnVersions() throws IOException {
        application("red", "org.yaml2:snakeyaml:1", "org.acme:JavaEWAH:1").resource("db/V1.sql", "red");
        application("blue", "org.yaml2:snakeyaml:2", "org.acme:JavaEWAH:1");
        host.java("package demo; class Main {}");
        host.features(standalone("red"), standalone("blue"));
        declared.add(Library.of("org.yaml2:snakeyaml:3"));
        managed.put("org.acme:JavaEWAH", Library.of("org.acme:JavaEWAH:1.1"));

        Import plan = build();

        assertThat(host.tree("target/classes/META-INF/pluginloader").keySet())
                .containsExactly(
                        "blue/app/000/blue.jar",
                        "blue/lib/000/snakeyaml-2.jar",
                        "blue/lib/001/JavaEWAH-1.1.jar",
                        "red/app/000/red.jar",
                        "red/lib/000/snakeyaml-1.jar",
                        "red/lib/001/JavaEWAH-1.1.jar");
        assertThat(jar("red/app/000/red.jar")).containsEntry("db/V1.sql", "red").containsKey("db/");
        assertThat(jar("red/app/000/red.jar").get("demo/Main.class")).contains("SpringBootApplication");
        assertThat(written.sources()).isEmpty();
        assertThat(plan.libraries().ofFeatures()).extracting(Library::toString).containsExactly(BOOT);
        assertThat(draft("red").list(DescriptorList.TYPES)).isEmpty();
        assertThat(draft("red").list(DescriptorList.DEPENDENCIES))
                .contains("org.yaml2:snakeyaml:1", "org.acme:JavaEWAH:1.1");
        assertThat(log.toString()).contains("The host's dependency management changes org.acme:JavaEWAH:1 -> 1.1");
    }

    @Test
    void aFeatureIsCompiledAgainOnlyWhenItChangesAndLeavesNothingWhenItGoes() throws IOException {
        Project red = application("red");
        host.features(standalone("red"));
        build();
        build();
        assertThat(log.toString()).containsOnlyOnce("Compiling feature red");

        red.java("package demo; class Till {}");
        build();
        assertThat(jar("red/app/000/red.jar")).containsKey("demo/Till.class");

        host.features();
        build();
        assertThat(host.tree("target").keySet()).noneMatch(path -> path.contains("red"));
    }

    @Test
    void lombokRunsInTheJavacOfAToolchain() throws IOException {
        application("red", "org.projectlombok:lombok:1")
                .java("package demo; @lombok.Data class Till { int total; }")
                .file("lombok.config", "lombok.accessors.fluent = true")
                .java("package demo; class Clerk { int total = new Till().total(); }");
        host.features(standalone("red"));
        Path javac = Path.of(System.getProperty("java.home"), "bin", "javac");
        compiler = new HostCompiler(17, Optional.of(Files.createSymbolicLink(workspace.resolve("javac"), javac)));

        build();

        assertThat(jar("red/app/000/red.jar")).containsKey("demo/Clerk.class");
        assertThat(draft("red").list(DescriptorList.OWN_JARS)).hasSize(1);
    }

    @Test
    void aCompilationErrorNamesTheFeatureAndTheLine() {
        application("red").java("package demo;\nclass Till { org.springframework.boot.Gone gone; }");
        host.features(standalone("red"));

        assertThatThrownBy(this::build)
                .hasMessageContainingAll("feature 'red': it does not compile", "Till.java:2", "the host's versions");
    }

    @Test
    void aFeatureStaysWithTheHostIfItsTypesAreExportedOrUsed() throws IOException {
        for (String name : List.of("exported", "used", "tested", "merged", "mentioned")) {
            folder(name)
                    .file("pom.xml", pom(BOOT))
                    .java(MAIN.replace("demo", name).formatted("", ""));
        }
        folder("part").java("package part; import merged.*; class Part { Main main; }");
        host.java("package host; import used.Main; /** Not mentioned.Main */ class User { Main main; }")
                .file("src/test/kotlin/HostTests.kt", "import tested.Main");
        host.features(
                standalone("exported") + ", exports: [exported]",
                standalone("used"),
                standalone("tested"),
                standalone("merged"),
                standalone("mentioned"),
                "repository: ../part");

        assertThat(build().features())
                .filteredOn(ImportedFeature::ownLoader)
                .extracting(ImportedFeature::name)
                .containsExactly("mentioned");
        assertThat(draft("used").list(DescriptorList.TYPES)).containsExactly("used.Main");
        assertThat(log.toString())
                .contains("Feature exported has exports, so it stays in the host's class loader")
                .containsOnlyOnce("feature 'used': User.java uses its type used.Main, so it stays");
    }

    @Test
    void onlyARealCallOfExitSwitchesMainOff() throws IOException {
        application("remark").java(MAIN.formatted("// System.exit(0);", "String text = \"System.exit(1)\";"));
        application("leaver").java(MAIN.formatted("import static java.lang.System.exit;", "exit(0);"));
        host.features(standalone("remark"), standalone("leaver"));

        build();

        assertThat(draft("remark").text(DescriptorText.MAIN_EXITS)).isEqualTo("false");
        assertThat(draft("leaver").text(DescriptorText.MAIN_EXITS)).isEqualTo("true");
        assertThat(log.toString()).containsOnlyOnce("calls System.exit").contains("Main.java:4 calls System.exit");
    }

    private Project application(String name, String... libraries) {
        return folder(name)
                .file(
                        "pom.xml",
                        pom(Stream.concat(Stream.of(BOOT), Stream.of(libraries)).toArray(String[]::new)))
                .java(MAIN.formatted("", ""));
    }

    private static String standalone(String name) {
        return "repository: ../" + name + ", standalone: true";
    }

    private static String pom(String... libraries) {
        return Stream.of(libraries)
                .map(library ->
                        "<dependency><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version></dependency>"
                                .formatted((Object[]) library.split(":", -1)))
                .collect(Collectors.joining(
                        "",
                        "<project><modelVersion>4.0.0</modelVersion><groupId>a</groupId><artifactId>a</artifactId><version>1</version><dependencies>",
                        "</dependencies></project>"));
    }

    private Import build() throws IOException {
        Import plan = Import.plan(module(), settings(), new FlatRepository(), log);
        plan.useCompiler(compiler);
        written = plan.write(module()::declares);
        return plan;
    }

    private DescriptorDraft draft(String name) {
        return written.drafts().stream()
                .filter(draft -> draft.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private Map<String, String> jar(String path) throws IOException {
        Map<String, String> entries = new TreeMap<>();
        try (ZipFile jar = new ZipFile(host.root
                .resolve("target/classes/META-INF/pluginloader/" + path)
                .toFile())) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                entries.put(
                        entry.getName(), new String(jar.getInputStream(entry).readAllBytes(), ISO_8859_1));
            }
        }
        return entries;
    }

    /** A build whose libraries have no dependencies. Every version of an artifact is the jar that this test runs with. */
    private final class FlatRepository implements Import.HostBuild, Resolver {

        @Override
        public Registry registry() {
            return tool.registry();
        }

        @Override
        public HostLibraries libraries() {
            return new HostLibraries(declared, managed, List.of(), Map.of());
        }

        @Override
        public Optional<Resolver> resolver() {
            return Optional.of(this);
        }

        @Override
        public List<Library> closure(List<Library> libraries, Collection<Library> versions) {
            return libraries;
        }

        @Override
        public List<Library> requests(List<Library> libraries, Collection<Library> versions) {
            return libraries;
        }

        @Override
        public Optional<Path> jar(Library library) {
            return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                    .map(Path::of)
                    .filter(jar -> jar.getFileName().toString().matches(library.artifact() + "-\\d.*"))
                    .findFirst();
        }
    }
}
