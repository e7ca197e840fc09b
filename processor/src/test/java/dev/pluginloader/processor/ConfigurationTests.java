package dev.pluginloader.processor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pluginloader.processor.fixture.Workspace;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.steps.config.Entries;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.IOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigurationTests extends Workspace {

    private static final String URL = "https://git.example.com/acme/billing.git";
    private static final String YAML = """
            # Größe
            pluginloader:
              features:
                - repository: %s
                  tag: 1.10
                  packages: [com.a, com.b]
                  token-env: TOKEN
            """.formatted(URL);
    private static final String PROPERTIES = """
            pluginloader.features[0].repository=%s
            # a comment \\
            pluginloader.features[0].tag: 1.10
            pluginloader.features[0].packages=com.a,\\
                com.b
            pluginloader.features[0].tokenEnv = TOKEN\s
            """.formatted(URL);

    static Stream<Arguments> spellings() {
        return Stream.of(
                file("application.yml", YAML),
                file("application.yaml", YAML),
                file("config/application.yml", YAML),
                file("application-prod.yml", YAML),
                file("application.properties", PROPERTIES),
                file("application.properties", "a=b\n#---\nspring.config.activate.on-profile=x\n" + PROPERTIES),
                file("application.yml", "a: b\n---\n---\n" + YAML + "---\n" + YAML),
                file("application.yml", "\uFEFF" + YAML.replace("\n", "\r\n")),
                file("application.yml", "version: @project.version@\nall: [@a@, \"@b@\"]\n" + YAML),
                file(
                        "application.yml",
                        YAML.replace("pluginloader:\n  features:", "pluginLoader.features:")
                                .replace("token-env", "tokenEnv")),
                file("application.yml", YAML.replace("[com.a, com.b]", "com.b, com.a")),
                file(
                        "application.yml",
                        YAML.replace("1.10", "${UNSET:${ALSO_UNSET:1.10}}")
                                .replace("https://git.example.com", "${GIT_BASE}")),
                file("application.yml", "release: 1.10\n" + YAML.replace("tag: 1.10", "tag: ${release}")),
                file(
                        "application.yml",
                        "base: &base {tag: 1.10, token-env: OTHER}\n" + YAML.replace("tag: 1.10", "<<: *base")),
                file(
                        "application.yml",
                        YAML
                                + "      properties: {a.b: '${RUN_TIME}', c: {d: e}}\n      enabled: ${RUN_TIME}\n  health.x: y\n  startup.parallel: true\n  only: [billing]\n  feature.billing.enabled: false"),
                Arguments.of("application.yml", YAML.getBytes(StandardCharsets.UTF_16)),
                Arguments.of("application.yml", ("\uFEFF" + YAML).getBytes(StandardCharsets.UTF_16LE)),
                Arguments.of("application.properties", ("name=Größe\n" + PROPERTIES).getBytes(ISO_8859_1)));
    }

    private static Arguments file(String name, String text) {
        return Arguments.of(name, text.getBytes(UTF_8));
    }

    @ParameterizedTest(name = "{index} {0}")
    @MethodSource("spellings")
    void everySpellingGivesTheSameEntry(String name, byte[] content) throws IOException {
        environment.put("GIT_BASE", "https://git.example.com");
        host.write("src/main/resources/" + name, content);

        assertIsBilling(read());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "classpath:more/features.yml",
                "optional:classpath:/more/features.yml",
                "optional:file:./x.yml, more/features.yml",
                "${UNSET:classpath:more/features.yml}"
            })
    void classPathImportsAreFollowed(String location) throws IOException {
        host.resource("application.yml", "spring.config.import: '" + location + "'")
                .resource("more/features.yml", "spring.config.import: ['classpath:application.yml']")
                .resource("more/features-prod.yml", YAML);

        assertIsBilling(read());
    }

    @Test
    void anOptionNamesAnotherFile() throws IOException {
        host.features("repository: ../ignored").write("deploy/features.yml", YAML);
        properties.put(Settings.CONFIG, "deploy/features.yml");
        assertIsBilling(read());

        properties.put(Settings.CONFIG, "missing.yml");
        assertThatThrownBy(this::read).hasMessageContainingAll("missing.yml", "does not exist");
    }

    @Test
    void profilesAreUnitedAndMustAgree() throws IOException {
        host.features("repository: ../a, commit: ''", "name: jar, packages: com.jar")
                .resource(
                        "application-prod.yml",
                        "pluginloader.features: [{repository: ../b}, {repository: ../a, depends-on: [JAR, b]}]");
        assertThat(read()).extracting(entry -> entry.name() + entry.dependsOn()).containsExactly("a[JAR, b]", "b[]");

        host.resource("application-test.yml", "pluginloader.features: [{repository: ../other/a}]");
        assertThatThrownBy(this::read)
                .hasMessageContainingAll("application-test.yml:1", "also listed at application.yml:3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            repository: 'git@example.com:billing.git/'                    | billing | git@example.com:billing.git/
            repository: '..\\shop\\billing'                               | billing | ..\\shop\\billing
            repository: 'https://u:p@ss@example.com/r', directory: a/b/   | b       | https://example.com/r
            repository: 'file:///srv/billing/.git', directory: .         | billing | file:///srv/billing/.git
            repository: 'ssh://git:secret@example.com/r', commit: 0123456 | r       | ssh://git@example.com/r
            """)
    void namesAndAddressesAreDerived(String keys, String name, String address) throws IOException {
        host.features(keys);

        assertThat(read())
                .extracting(entry -> entry.name() + " " + entry.repository())
                .containsExactly(name + " " + address);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            repository: ../b, brnach: main                     | feature 'b': unknown key 'brnach'      | Did you mean 'branch'?
            repositroy: ../b                                   | unknown key 'repositroy'               | Did you mean 'repository'?
            repository: ../other/A                             | feature 'A': its name is taken         | application.yml:3
            repository: ../b, name: 'a b'                      | no valid name                          | Set name
            repository: 'file:///b', branch: x, tag: y         | branch 'x' and tag 'y'                 | Keep one
            repository: 'file:///b', branch: [x, y]            | branch takes one value                 | not a list
            repository: 'file:///b', commit: main              | is no commit id                        | use branch or tag
            repository: 'htps://example.com/b'                 | is no Git URL                          | https://
            repository: ../b, branch: main                     | is a folder                            | file: URL
            repository: ../b, directory: ../c                  | may not contain '..'                   | inside the repository
            repository: ../b, packages: 'com.*'                | 'com.*' is no package name             | sub-packages
            repository: ../b, required: maybe                  | required must be                       | true or false
            repository: ../b, dependencies: [h2]               | 'h2' is no library                     | group:artifact
            repository: ../b, exclude-dependencies: 'a:b:1'    | 'a:b:1' is no library                  | with * for any
            repository: ../b, port: 8081                       | port is for a standalone feature       | standalone: true
            repository: ../b, build-jar: maybe                 | build-jar must be                      | true or false
            repository: ../b, token-env: 'glpat-secret'        | token-env must be the name             | not the token
            repository: 'https://u:sec/secret@example.com/b'   | holds a slash                          | token-env
            repository: '${UNSET}'                             | uses ${UNSET}, which is not set        | give a default
            repository: 'file:///b', tag: @b.version@          | holds a Maven @token@                  | Write the value out
            packages: com.b                                    | has no repository                      | name and packages
            repository: ../b, depends-on: aa                   | depends-on names 'aa'                  | Did you mean 'a'?
            repository: ../b, depends-on: b                    | cycle: b -> b                          | Remove one
            repository: 'https://u:secret@example.com/b' x: y  | the YAML does not parse                | indentation
            repository: ../b, repository: ../c                 | 'repository' appears twice             | Remove one
            """)
    void badInputIsNamedWithItsLineAndAFix(String keys, String cause, String fix) {
        host.features("repository: ../a", keys);

        assertThatThrownBy(this::read)
                .isInstanceOf(BuildException.class)
                .hasMessageStartingWith("application.yml:4: ")
                .hasMessageContainingAll(cause, fix)
                .hasMessageNotContaining("secret");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            pluginloader.enabeld: true                         | Did you mean 'enabled'?
            pluginloader.feature.a.requird: true               | Did you mean 'required'?
            pluginloader.feature: [{repository: ../a}]         | Did you mean 'features'?
            pluginloader.features: {repository: ../a}          | must be a list
            pluginloader.features: [../a]                      | must have keys
            {a: '${a}', pluginloader.features: [{repository: '${a}'}]} | refers to itself
            loop: &loop [*loop]                                | past the limit
            """)
    void mistakesAroundTheListAreNamed(String yaml, String message) {
        host.resource("application.yml", yaml);

        assertThatThrownBy(this::read)
                .hasMessageStartingWith("application.yml:1: ")
                .hasMessageContaining(message);
    }

    @Test
    void aCycleIsShown() {
        host.features(
                "repository: ../a, depends-on: b",
                "repository: ../b, depends-on: c",
                "repository: ../c, depends-on: b");

        assertThatThrownBy(this::read).hasMessageContaining("cycle: b -> c -> b");
    }

    @Test
    void filesPastTheLimitsOrInALegacyEncodingAreRefused() {
        StringBuilder laughs = new StringBuilder("l0: &l0 [x]\n");
        for (int i = 1; i < 20; i++) {
            laughs.append("l" + i + ": &l" + i + " [" + ("*l" + (i - 1) + ",").repeat(9) + "]\n");
        }
        host.resource("application.yml", laughs.toString());
        assertThatThrownBy(this::read).hasMessageContaining("past the limit of 200000 nodes");

        host.resource("application.yml", "table: [" + "1,".repeat(1_400_000) + "1]");
        assertThatThrownBy(this::read).hasMessageContaining("past the limit of 200000 nodes. Split it");

        host.resource("application.yml", "#".repeat(4_000_000));
        assertThatThrownBy(this::read).hasMessageContaining("limit of 3 MB");

        host.write("src/main/resources/application.yml", ("a: b\n" + YAML).getBytes(ISO_8859_1));
        assertThatThrownBy(this::read).hasMessageContaining("application.yml: the file is not valid UTF-8");
    }

    @Test
    void aKeyThatTheListUsesCannotDifferByProfile() throws IOException {
        host.resource("application.yml", "release: 1.10\n" + YAML.replace("tag: 1.10", "tag: ${release}"))
                .resource("application-prod.yml", "release: 2.0");
        assertThatThrownBy(this::read)
                .hasMessageContaining(
                        "${release}, which has one value at application.yml:1 and another at application-prod.yml:1");

        environment.put("RELEASE", "1.10");
        assertIsBilling(read());

        environment.remove("RELEASE");
        host.resource(
                "application-prod.yml",
                "release: 2.0\npluginloader.features: [{repository: 'file:///other', tag: '${release}'}]");
        assertThat(read()).extracting(entry -> entry.ref().name()).containsExactly("1.10", "2.0");
    }

    @Test
    void aPropertiesFileIsReadAsSpringReadsIt() throws IOException {
        String list = "pluginloader.features[0].name=a\npluginloader.features[0].repository=../café\n";
        host.resource("application.properties", list);
        assertThat(read()).extracting(entry -> entry.repository().text()).containsExactly("../cafÃ©");

        host.resource("application.properties", "title=Größe\n" + list.replace("é", "\\u00e9"));
        assertThat(read()).extracting(entry -> entry.repository().text()).containsExactly("../café");

        host.resource("list.properties", list)
                .resource("application.properties", "spring.config.import=classpath:list.properties[encoding=utf-8]");
        assertThat(read()).extracting(entry -> entry.repository().text()).containsExactly("../café");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[.yml]", "[extension=.yml]", "[encoding=utf-8][extension=.yml]"})
    void anImportCanNameItsFormat(String hints) throws IOException {
        host.resource("application.yml", "spring.config.import: 'classpath:list" + hints + "'")
                .resource("list", YAML);

        assertIsBilling(read());
    }

    private List<ImportEntry> read() throws IOException {
        return Entries.read(module(), settings()).imported();
    }

    private static void assertIsBilling(List<ImportEntry> entries) {
        assertThat(entries)
                .extracting(entry -> List.of(
                        entry.name(),
                        entry.repository().text(),
                        entry.ref().requested(),
                        entry.packages(),
                        entry.tokenEnv()))
                .containsExactly(List.of("billing", URL, "tag:1.10", List.of("com.a", "com.b"), "TOKEN"));
    }
}
