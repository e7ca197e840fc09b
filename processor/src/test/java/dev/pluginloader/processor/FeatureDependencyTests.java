package dev.pluginloader.processor;

import static dev.pluginloader.processor.fixture.FlatRepository.pom;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.processor.fixture.Build;
import dev.pluginloader.processor.fixture.FlatRepository;
import dev.pluginloader.processor.fixture.Workspace;
import dev.pluginloader.processor.internal.buildtool.Library;
import dev.pluginloader.processor.internal.importing.ImportPlan;
import dev.pluginloader.processor.internal.steps.descriptor.DescriptorDraft;
import harness.Folder;
import harness.GitRepository;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A dependency on the group and artifact of a listed feature is that feature. */
class FeatureDependencyTests extends Workspace {

    private final FlatRepository libraries = new FlatRepository();

    @Test
    void itIsNoLibraryAndTheDependantRequiresIt() throws IOException {
        module("catalog");
        module("orders", "a:catalog:7", "a:rates:1");
        folder("notices")
                .java("package notices; class Part {}")
                .write("build.gradle", "group = 'a'\ndependencies { compileOnly 'a:orders:1'; api 'a:tax:1' }");
        folder("tax")
                .java("package tax; class Part {}")
                .write("build.gradle", "group 'a'")
                .write("settings.gradle", "rootProject.name = 'tax'");
        libraries.declared.add(Library.of("a:orders:3"));
        host.features(
                "repository: ../notices", "repository: ../orders", "repository: ../catalog", "repository: ../tax");

        ImportPlan plan = build();

        assertThat(plan.libraries().ofFeatures()).map(Library::toString).containsExactly("a:rates:1");
        assertThat(plan.libraries().ofHost()).isEmpty();
        assertThat(draft("orders").list(DescriptorList.REQUIRES)).containsExactly("catalog");
        assertThat(draft("notices").list(DescriptorList.REQUIRES)).containsExactly("tax");
        assertThat(draft("notices").list(DescriptorList.USES)).containsExactly("orders");
        assertThat(log.toString())
                .contains("orders asks for a:catalog:7", "host asks for a:orders:3", "folder ../catalog");
    }

    @Test
    void aGradleBuildIsKnownAsItIsClonedOrPublishedAndAlsoByItsPlainJar() throws IOException {
        GitRepository catalog = repository("catalog");
        catalog.java("package catalog; class Part {}").write("build.gradle", "group = 'a'");
        catalog.commit();
        folder("api").java("package api; class Part {}").write("build.gradle", """
                group = 'a'
                publishing { publications { maven(MavenPublication) { artifactId = 'tax-api' } } }""");
        folder("orders")
                .java("package orders; class Part {}")
                .write(
                        "build.gradle",
                        "dependencies { implementation 'a:catalog:1:plain'; implementation 'a:tax-api:1' }");
        host.features("repository: ../orders", "repository: ../api", "repository: '" + catalog.url() + "'");

        assertThat(build().libraries().ofFeatures()).isEmpty();
        assertThat(draft("orders").list(DescriptorList.REQUIRES)).containsExactly("api", "catalog");
    }

    @Test
    void aModuleStaysWithItsFeatureAndAStandaloneDependantGetsACopy() throws IOException {
        folder("mono")
                .write("pom.xml", "<project><modules><module>catalog</module><module>api</module></modules></project>");
        module("mono/api");
        module("mono/catalog", "a:api:1");
        module("orders", "a:api:1");
        module("till", "a:catalog:1", "org.springframework.boot:spring-boot-autoconfigure:4")
                .java(
                        "package till; @org.springframework.boot.autoconfigure.SpringBootApplication class Main { catalog.Part a; api.Part b; }");
        host.features(
                "repository: ../mono, directory: catalog",
                "repository: ../orders",
                "repository: ../till, standalone: true");

        assertThat(build().features()).hasSize(3);

        assertThat(draft("catalog").list(DescriptorList.TYPES)).containsExactly("catalog.Part", "api.Part");
        assertThat(draft("orders").list(DescriptorList.REQUIRES)).containsExactly("catalog");
        assertThat(draft("till").list(DescriptorList.REQUIRES)).isEmpty();
        assertThat(draft("till").list(DescriptorDraft.Note.PRIVATE_TYPES)).contains("catalog.Part", "api.Part");
    }

    @Test
    void aNameThatTwoFeaturesHaveIsAnErrorOnlyIfSomethingDependsOnIt() throws IOException {
        module("catalog");
        folder("fork")
                .java("package fork; class Part {}")
                .write("pom.xml", folder("catalog").read("pom.xml"));
        module("orders", "a:catalog:1");
        host.features("repository: ../catalog", "repository: ../fork");
        assertThat(build().features()).hasSize(2);

        host.features("repository: ../catalog", "repository: ../fork", "repository: ../orders");
        assertThatThrownBy(this::build).hasMessageContainingAll("'fork'", "'catalog'", "a:catalog", "orders");
    }

    @ParameterizedTest
    @ValueSource(strings = {"*:*", "org.springframework.boot:spring-boot-starter-security"})
    void aFeatureCannotTakeSpringsLibrariesFromTheHostByItsName(String name) throws IOException {
        module("shop")
                .write(
                        "pom.xml",
                        "<project><groupId>%s</groupId><artifactId>%s</artifactId></project>"
                                .formatted((Object[]) name.split(":", -1)));
        host.features("repository: ../shop");

        assertThat(build().replaced()).isEmpty();
    }

    @Test
    void aMergedFeatureCannotNeedAStandaloneOneWithoutExports() {
        module("catalog");
        module("orders", "a:catalog:1");
        host.features("repository: ../catalog, standalone: true", "repository: ../orders");

        assertThatThrownBy(this::build).hasMessageContainingAll("feature 'catalog'", "feature 'orders'", "exports");
    }

    @Test
    void onTheProcessorPathItOrdersFeaturesAndTheHostMustNotHaveTheJar() {
        module("catalog");
        module("orders", "a:catalog:1");
        Build build =
                host.features("repository: ../orders", "repository: ../catalog").compile();
        assertThat(build.list("Orders", "REQUIRES")).containsExactly("catalog");
        assertThat(build.log()).doesNotContain("WARNING");

        host.write("pom.xml", pom("a:catalog:1"));
        assertThat(host.compile().fails()).contains("feature 'catalog'", "a:catalog:1", "<extensions>");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "class Ear { @EventListener void on(orders.Placed event) {} }",
                "class Ear { @EventListener(orders.Placed.class) void on() {} }",
                "class Ear implements ApplicationListener<orders.Placed> { public void onApplicationEvent(orders.Placed event) {} }"
            })
    void aListenerUsesTheFeatureThatHasItsEvent(String listener) {
        folder("orders")
                .java(
                        "package orders; public class Placed extends org.springframework.context.ApplicationEvent { Placed() { super(1); } }");
        folder("notices")
                .java(
                        "package notices; import org.springframework.context.*; import org.springframework.context.event.*; @org.springframework.stereotype.Component "
                                + listener);

        assertThat(host.features("repository: ../notices", "repository: ../orders")
                        .compile()
                        .list("Notices", "USES"))
                .containsExactly("orders");
    }

    private Folder module(String path, String... dependencies) {
        String name = path.replaceFirst(".*/", "");
        return folder(path)
                .java("package " + name + "; public class Part {}")
                .write("pom.xml", pom(dependencies).replaceFirst("<artifactId>a<", "<artifactId>" + name + "<"));
    }

    private ImportPlan build() throws IOException {
        return sync(module(), libraries, THIS_JDK);
    }
}
