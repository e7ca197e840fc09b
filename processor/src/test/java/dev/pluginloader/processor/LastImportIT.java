package dev.pluginloader.processor;

import static harness.Poms.dependencies;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pluginloader.processor.fixture.Workspace;
import dev.pluginloader.processor.internal.support.disk.OutputFiles;
import harness.Command;
import harness.Folder;
import harness.GitRepository;
import harness.Poms;
import harness.Toolchain;
import harness.Unchecked;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** After random edits, a build that may reuse its last import gives what a twin gives that imports anew. */
@Tag("slow")
class LastImportIT extends Workspace {

    private static final int PAIRS = 8;
    private static final int ROUNDS = 10;
    private static final String REUSED = "are as in the last build";
    private static final String SERVICE = "META-INF/services/java.lang.Runnable";

    private static final String PARENT =
            "<parent><groupId>dev.acme</groupId><artifactId>base</artifactId><version>1</version></parent>";
    private static final String PROFILE =
            "<profile><id>%s</id><activation><property><name>%1$s</name><value>%s</value></property></activation>%s</profile>";
    private static final String PROFILES = "<profiles>"
            + PROFILE.formatted("env.FORMAT", "toml", dependencies("toml:1"))
            + PROFILE.formatted("parser", "yaml", dependencies("yaml:1")) + "</profiles>";

    private final Random random = new Random(7);
    private final List<GitRepository> shops = new ArrayList<>();
    private Toolchain maven;
    private String packages = "shop";
    private String format = "none";
    private String parser = "none";

    @Test
    void aReusedImportEqualsACleanOne(@TempDir Path repository) throws Exception {
        maven = Toolchain.withProcessor(repository);
        for (String library : List.of("json:1", "json:3", "xml:1", "csv:1", "toml:1", "yaml:1")) {
            maven.repository().publish(library);
        }
        maven.repository().publishPom("base:1", "<packaging>pom</packaging>" + PROFILES);
        maven.repository().publishPom("json:2", PARENT);
        StringBuilder modules = new StringBuilder("<packaging>pom</packaging><modules>");
        for (int pair = 0; pair < PAIRS; pair++) {
            GitRepository shop = repository("shop" + pair);
            shop.java("package shop; class Till {}").java("package extra; class Bell {}");
            shop.resource("prices.txt", "1")
                    .resource(SERVICE, "shop.Till")
                    .resource("application.yml", "server.port: 1");
            shop.write("pom.xml", featurePom("json:2"));
            shops.add(shop);
            push(pair, () -> {});
            edit(pair, each -> each.resource("application.yml", list(shop, "")).write("pom.xml", hostPom(each, "")));
            modules.append("<module>kept%d</module><module>clean%1$d</module>".formatted(pair));
        }
        Folder root =
                folder("").write("pom.xml", Poms.pom("root", "", "").replace("<build>", modules + "</modules><build>"));
        int reused = 0;
        StringBuilder libraries = new StringBuilder();

        for (int round = 0; round < ROUNDS; round++) {
            String output = maven.quickMvn(
                            root,
                            "generate-sources",
                            "dependency:list",
                            "-DoutputFile=libraries.txt",
                            "-Dpackages=" + packages)
                    .withVariable("FORMAT", format)
                    .withVariable("MAVEN_OPTS", Toolchain.QUICK_JVM + " -Dparser=" + parser)
                    .attempt()
                    .succeeds();

            reused += output.split(REUSED, -1).length - 1;
            assertThat(output.split("Feature shop: ", -1).length - 1)
                    .as("a reused import is logged as a new one is")
                    .isEqualTo(2 * PAIRS);
            for (int pair = 0; pair < PAIRS; pair++) {
                assertThat(result(folder("kept" + pair)))
                        .as("round %d, pair %d", round, pair)
                        .isEqualTo(result(folder("clean" + pair)));
                libraries.append(folder("kept" + pair).read("libraries.txt"));
                folder("clean" + pair).delete("target");
                folder("clean" + pair).java("package host; class Round" + round + " {}"); // Outdates its archive.
                editAtRandom(pair, round < ROUNDS - 4 ? (pair + round * PAIRS) % 15 : -1);
            }
            editForAll(round);
        }
        assertThat(reused).isGreaterThan(PAIRS / 2);
        assertThat(libraries).as("the profiles have been on").contains("toml", "yaml");
    }

    @Test
    void aCleanBuildTakesTheImportFromTheCacheUnlessThatIsOutdatedDamagedOrGone(@TempDir Path machine)
            throws IOException {
        maven = Toolchain.withProcessor(machine);
        GitRepository shop = repository("shop");
        shop.commitVersion("one");
        host.features("repository: '" + shop.url() + "'").write("pom.xml", hostPom(host, ""));
        assertThat(maven.run(host, "compile").succeeds()).doesNotContain(REUSED);
        Map<String, String> first = host.tree("target/classes");

        assertThat(maven.run(host, "clean", "compile").succeeds())
                .contains(REUSED)
                .containsOnlyOnce("Feature shop:");
        assertThat(host.tree("target/classes")).isEqualTo(first);

        for (Path file : Folder.filesUnder(machine.resolve("git-cache"))) {
            if (file.endsWith("target/classes/version.txt")) {
                Files.writeString(file, "two");
            }
        }
        assertThat(maven.run(host, "clean", "compile").succeeds()).doesNotContain(REUSED);
        assertThat(host.tree("target/classes")).isEqualTo(first);

        shop.commitVersion("three");
        assertThat(maven.run(host, "clean", "compile").succeeds()).doesNotContain(REUSED);
        assertThat(host.read("target/classes/version.txt")).isEqualTo("three");

        OutputFiles.deleteTree(machine.resolve("git-cache"));
        assertThat(maven.run(host, "clean", "compile").succeeds())
                .doesNotContain(REUSED)
                .containsOnlyOnce("Feature shop:");
    }

    @Test
    void aLockedBuildWithNothingToDoLoadsNeitherJGitNorTheYamlParser(@TempDir Path machine) throws Exception {
        maven = Toolchain.withProcessor(machine);
        GitRepository shop = repository("shop");
        shop.commitVersion("one");
        host.features("repository: '" + shop.url() + "'").write("pom.xml", hostPom(host, ""));
        maven.run(host, "pluginloader:lock").succeeds();
        Command compile =
                maven.quickMvn(host, "compile").withVariable("MAVEN_OPTS", Toolchain.QUICK_JVM + " -verbose:class");

        assertThat(compile.attempt().succeeds()).contains(".snakeyaml.");
        assertThat(compile.attempt().succeeds()).contains(REUSED).doesNotContain(".snakeyaml.", ".jgit.");
    }

    /** Each of these would hide the others, so each has a round to itself. */
    private void editForAll(int round) throws IOException {
        switch (round) {
            case 2 -> packages = "shop,extra";
            case ROUNDS - 4 -> format = "toml";
            case ROUNDS - 3 -> parser = "yaml";
            case ROUNDS - 2 ->
                maven.repository().publishPom("base:1", "<packaging>pom</packaging>" + dependencies("csv:1", "xml:1"));
            default -> {}
        }
    }

    /** Every kind of edit comes several times, with random values. */
    private void editAtRandom(int pair, int kind) {
        GitRepository shop = shops.get(pair);
        Folder kept = folder("kept" + pair);
        String json = "json:" + (1 + random.nextInt(3));
        String name = "N" + random.nextInt(1000);
        switch (kind) {
            case 0 -> push(pair, () -> shop.java("package shop; class " + name + " {}"));
            case 1 -> push(pair, () -> shop.write("pom.xml", featurePom(json, "xml:1")));
            case 2 -> push(pair, () -> shop.resource("prices.txt", name));
            case 3 -> edit(pair, each -> each.write("pom.xml", hostPom(each, dependencies(json))));
            case 4 ->
                edit(
                        pair,
                        each -> each.write(
                                "pom.xml",
                                hostPom(
                                        each,
                                        "<dependencyManagement>" + dependencies(json) + "</dependencyManagement>")));
            case 5 ->
                edit(pair, each -> each.resource("application.yml", list(shop, ", exclude-resources: prices.txt")));
            case 6 -> edit(pair, each -> each.resource(SERVICE, "host." + name));
            case 7 -> edit(pair, each -> each.java("package host; class Host { int " + name + "; }"));
            case 8 ->
                kept.write(
                        "target/pluginloader/last-import",
                        kept.read("target/pluginloader/last-import").replace("json", "jsom"));
            case 9 -> kept.delete("target/classes");
            case 10 -> kept.write("target/generated-sources/pluginloader/shop/shop/Till.java", name);
            case 11, 12 -> kept.delete("target");
            case 13 ->
                Unchecked.call(() -> {
                    maven.repository()
                            .publishPom("json:2", PARENT + dependencies(random.nextBoolean() ? "xml:1" : "csv:1"));
                    return null;
                });
            default -> {}
        }
    }

    /** Every other pair has a lock file, whose size and time never change. */
    private void push(int pair, Runnable change) {
        change.run();
        GitRepository shop = shops.get(pair);
        String lock = "version: 1\nfeatures: {shop: {repository: '%s', requested: '', ref: main, commit: '%s'}}"
                .formatted(shop.url(), shop.commit());
        if (pair % 2 == 1) {
            edit(pair, each -> {
                each.write("pluginloader.lock", lock);
                Unchecked.call(
                        () -> Files.setLastModifiedTime(each.resolve("pluginloader.lock"), FileTime.fromMillis(0)));
            });
        }
    }

    private void edit(int pair, Consumer<Folder> change) {
        change.accept(folder("kept" + pair));
        change.accept(folder("clean" + pair));
    }

    private static Map<String, String> result(Folder project) {
        Map<String, String> files = new TreeMap<>(project.tree("target/generated-sources"));
        files.putAll(project.tree("target/classes"));
        files.put("libraries", project.read("libraries.txt"));
        return files;
    }

    private static String list(GitRepository shop, String more) {
        return "pluginloader.features: [{name: shop, repository: '" + shop.url()
                + "', accept: lower-version, packages: '${packages}'" + more + "}]";
    }

    private static String hostPom(Folder project, String elements) {
        return Poms.extendedPom(project.path().getFileName().toString(), "", elements);
    }

    private static String featurePom(String... libraries) {
        return "<project><artifactId>shop</artifactId>" + dependencies(libraries) + "</project>";
    }
}
