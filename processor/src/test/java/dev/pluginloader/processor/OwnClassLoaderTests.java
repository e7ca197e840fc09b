package dev.pluginloader.processor;

import static dev.pluginloader.processor.fixture.FlatRepository.pom;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.processor.fixture.FlatRepository;
import dev.pluginloader.processor.fixture.HostProject;
import dev.pluginloader.processor.fixture.Workspace;
import dev.pluginloader.processor.internal.buildtool.HostCompiler;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.importing.ImportPlan;
import dev.pluginloader.processor.internal.importing.SourceRoots;
import dev.pluginloader.processor.internal.steps.descriptor.DescriptorWriter;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import harness.Folder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** How the build compiles and packs a standalone feature, and that only {@code exports} leaves one in the host's class loader. */
class OwnClassLoaderTests extends Workspace {

    private static final String MAIN = """
            package demo;
            %s
            @org.springframework.boot.autoconfigure.SpringBootApplication
            public class Main { public static void main(String[] arguments) { %s } }""";
    private static final String BOOT = "org.springframework.boot:spring-boot-autoconfigure:4";

    private final FlatRepository libraries = new FlatRepository();
    private HostCompiler compiler = THIS_JDK;

    @Test
    void featuresAndTheHostMayHaveClassesOfOneNameAndLibrariesInTheirOwnVersions() throws IOException {
        application("red", "org.yaml2:snakeyaml:1", "org.acme:JavaEWAH:1").resource("db/V1.sql", "red");
        application("blue", "org.yaml2:snakeyaml:2", "org.acme:JavaEWAH:1");
        host.java("package demo; class Main {}");
        host.features(standalone("red"), standalone("blue"));
        libraries.declared.add(Library.of("org.yaml2:snakeyaml:3"));
        libraries.managed.put("org.acme:JavaEWAH", Library.of("org.acme:JavaEWAH:1.1"));

        ImportPlan plan = build();

        assertThat(host.tree("target/classes/META-INF/pluginloader").keySet())
                .containsExactly(
                        "_lib/org.acme/JavaEWAH-1.1.jar",
                        "_lib/org.yaml2/snakeyaml-1.jar",
                        "_lib/org.yaml2/snakeyaml-2.jar",
                        "blue/app/blue.jar",
                        "red/app/red.jar");
        assertThat(DescriptorWriter.source(draft("red")))
                .containsSubsequence("red.jar", "snakeyaml-1.jar", "JavaEWAH-1.1.jar");
        assertThat(jar("red/app/red.jar")).containsEntry("db/V1.sql", "red").containsKey("db/");
        assertThat(jar("red/app/red.jar").get("demo/Main.class")).contains("SpringBootApplication");
        assertThat(written.sources()).isEmpty();
        assertThat(plan.libraries().ofFeatures()).extracting(Library::toString).containsExactly(BOOT);
        assertThat(draft("red").list(DescriptorList.TYPES)).isEmpty();
        assertThat(draft("red").list(DescriptorList.DEPENDENCIES))
                .contains("org.yaml2:snakeyaml:1", "org.acme:JavaEWAH:1.1");
    }

    @Test
    void aMainMethodInAnotherClassIsTheOneThatRuns() throws IOException {
        application("red")
                .java(
                        "package demo; @org.springframework.boot.autoconfigure.SpringBootApplication public class Main {}")
                .java("""
                        package demo;
                        class Launcher {
                            public static void main(String[] arguments) { SpringApplication.run(); }
                            interface SpringApplication { static void run() {} }
                        }""");
        host.features(standalone("red"));

        build();

        assertThat(DescriptorWriter.source(draft("red"))).contains("LAUNCHER_CLASS = \"demo.Launcher\"");
    }

    @Test
    void aFeatureIsCompiledAgainOnlyWhenItChangesAndLeavesNothingWhenItGoes() throws IOException {
        Folder red = application("red");
        host.features(standalone("red"));
        build();
        build();
        assertThat(log.toString()).containsOnlyOnce("Compiling feature red");

        red.java("package demo; class Till {}");
        build();
        assertThat(jar("red/app/red.jar")).containsKey("demo/Till.class");

        host.features();
        build();
        assertThat(host.tree("target").keySet()).noneMatch(path -> path.contains("red"));
    }

    @Test
    void lombokRunsInTheJavacOfAToolchain() throws IOException {
        application("red", "org.projectlombok:lombok:1")
                .java("package demo; @lombok.Data class Till { int total; }")
                .write("lombok.config", "lombok.accessors.fluent = true")
                .java("package demo; class Clerk { int total = new Till().total(); }");
        host.features(standalone("red"));
        Path javac = Path.of(System.getProperty("java.home"), "bin", "javac");
        compiler = new HostCompiler(17, Optional.of(Files.createSymbolicLink(workspace.resolve("javac"), javac)));

        build();

        assertThat(jar("red/app/red.jar")).containsKey("demo/Clerk.class");
        assertThat(draft("red").list(DescriptorList.OWN_JARS)).hasSize(1);
    }

    @Test
    void aCompilationErrorNamesTheFeatureAndTheLine() {
        application("red").java("package demo;\nclass Till { org.springframework.boot.Gone gone; }");
        host.features(standalone("red"));

        assertThatThrownBy(this::build)
                .hasMessageContainingAll(
                        "feature 'red': it does not compile",
                        workspace.resolve("red/src/main/java/demo/Till.java") + ":2",
                        "the host's versions");
    }

    @Test
    void onlyExportsLeavesAFeatureInTheHostsClassLoader() throws IOException {
        for (String name : List.of("exported", "used")) {
            folder(name)
                    .write("pom.xml", pom(BOOT))
                    .java(MAIN.replace("demo", name).formatted("", ""));
        }
        host.write(
                "src/test/java/host/Smoke.java",
                "package host; class Smoke { used.Main used; String other = \"used.Other\"; }");
        host.features(standalone("exported") + ", exports: [exported]", standalone("used"));

        ImportPlan plan = build();
        new SourceRoots(host.resolve("target/imported")).write(module(), plan.features(), written, "", log);

        assertThat(plan.features())
                .filteredOn(ImportedFeature::ownLoader)
                .extracting(ImportedFeature::name)
                .containsExactly("used");
        assertThat(draft("exported").list(DescriptorList.TYPES)).containsExactly("exported.Main");
        assertThat(host.compileTests().fails())
                .contains("feature 'used'", "Smoke.java uses used.Main", "exports: [used]")
                .doesNotContain("used.Other");
    }

    @Test
    void aMergedFeatureGetsTheModuleOfAStandaloneOneOnlyWithExports() throws IOException {
        folder("mono")
                .write("pom.xml", "<project><modules><module>red</module><module>part</module></modules></project>");
        application("mono/red");
        folder("mono/part")
                .java("package part; class Part {}")
                .write("pom.xml", pom("a:a:1").replaceFirst("<artifactId>a<", "<artifactId>part<"));
        host.features("repository: ../mono, directory: red, standalone: true", "repository: ../mono, directory: part");
        assertThatThrownBy(this::build).hasMessageContainingAll("feature 'red'", "feature 'part'", "exports");

        host.features(
                "repository: ../mono, directory: red, standalone: true, exports: demo",
                "repository: ../mono, directory: part");
        assertThat(build().features()).noneMatch(ImportedFeature::ownLoader);
    }

    @Test
    void aCompilerPluginAmongItsLibrariesDoesNotRun() throws IOException {
        Path trace = workspace.resolve("ran");
        HostProject plugin = new HostProject(workspace, "plugin");
        plugin.java("""
                package spy;
                public class Spy implements com.sun.source.util.Plugin {
                  public String getName() { return "spy"; }
                  public boolean autoStart() { return true; }
                  public void init(com.sun.source.util.JavacTask task, String... arguments) { new java.io.File("%s").mkdir(); }
                }""".formatted(trace));
        Path classes = plugin.compile().succeeds().classes();
        plugin.write("target/classes/META-INF/services/com.sun.source.util.Plugin", "spy.Spy");
        Path jar = workspace.resolve("spy-1.jar");
        java.util.spi.ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(System.out, System.err, "cf", jar.toString(), "-C", classes.toString(), ".");
        libraries.jars.add(jar);
        application("red", "org.acme:spy:1");
        host.features(standalone("red") + ", own-build: false");

        build();

        assertThat(jar("red/app/red.jar")).containsKey("demo/Main.class");
        assertThat(trace).doesNotExist();
    }

    private Folder application(String name, String... libraries) {
        return folder(name)
                .write(
                        "pom.xml",
                        pom(Stream.concat(Stream.of(BOOT), Stream.of(libraries)).toArray(String[]::new)))
                .java(MAIN.formatted("", ""));
    }

    private static String standalone(String name) {
        return "repository: ../" + name + ", standalone: true";
    }

    private ImportPlan build() throws IOException {
        return sync(module(), libraries, compiler);
    }

    private Map<String, String> jar(String path) throws IOException {
        Map<String, String> entries = new TreeMap<>();
        try (ZipFile jar = new ZipFile(host.path()
                .resolve("target/classes/META-INF/pluginloader/" + path)
                .toFile())) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                entries.put(
                        entry.getName(), new String(jar.getInputStream(entry).readAllBytes(), ISO_8859_1));
            }
        }
        return entries;
    }
}
