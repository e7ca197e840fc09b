package dev.pluginloader.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pluginloader.processor.fixture.Edits;
import dev.pluginloader.processor.fixture.HostProject;
import dev.pluginloader.processor.fixture.Workspace;
import harness.Folder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rebuilds with the processor alone, and no build tool that tidies up. {@code MavenIT} does the same with Maven. */
class RebuildTests extends Workspace {

    @ParameterizedTest
    @ValueSource(longs = {11, 12, 13})
    void afterAnyEditsABuildGivesWhatACleanOneGives(long seed) {
        Edits edits = new Edits(seed, workspace, host);
        host.compile().succeeds();
        List<String> history = new ArrayList<>();
        for (int build = 0; build < 12; build++) {
            history.add(edits.next());
            // What the host itself no longer has is for the build tool to remove.
            Map<String, String> rebuilt = importedFiles(host);
            HostProject clean = new HostProject(workspace, "clean" + build);
            host.tree("src").forEach((path, content) -> clean.write("src/" + path, content));

            assertThat(rebuilt).as(String.join("\n", history)).isEqualTo(importedFiles(clean));
        }
    }

    @Test
    void theHostCannotKeepUsingAFeatureThatIsGone() {
        folder("shop").java("package shop; public class Cart {}");
        host.java("package host; class User { shop.Cart cart; }");
        host.features("repository: ../shop").compile().succeeds();
        folder("shop").java("package shop; public class Cart { int size; }");
        assertThat(host.compile().<Integer>inspect("shop.Cart", cart -> cart.getDeclaredFields().length))
                .isEqualTo(1);

        assertThat(host.features().compile().fails()).contains("names shop.Cart, which no feature has any more");
        assertThat(host.compile().fails()).contains("User.java:1");
    }

    @Test
    void aFailedCompilationLeavesNoClassForABuildToolToTakeAsCurrent() {
        Folder shop = folder("shop")
                .java("package shop; class Cart { class Item {} }")
                .write("src/main/java/shop/package-info.java", "package shop;")
                .java("package shop; class Till { int sum = \"\"; }");
        host.features("repository: ../shop").compile().fails();
        assertThat(host.tree("target/classes").keySet()).noneMatch(path -> path.endsWith(".class"));

        shop.java("package shop; class Till {}");
        host.option("-implicit:none").write("src/main/java/host/package-info.java", "package host;");
        host.compile().succeeds();
        assertThat(host.tree("target/classes"))
                .containsKeys("host/Host.class", "shop/Cart$Item.class", "shop/Till.class");
    }

    @Test
    void aRemovedFeatureLeavesNoEmptyFolderToBePackaged() {
        folder("shop").java("package shop.cart; class Cart {}");
        host.features("repository: ../shop").compile().succeeds();
        host.delete("target/classes/shop/cart/Cart.class"); // As Maven does before it compiles.

        assertThat(host.features().compile().succeeds().classes().resolve("shop"))
                .doesNotExist();
    }

    private static Map<String, String> importedFiles(HostProject project) {
        project.tree("src/main/resources").forEach((path, content) -> project.write("target/classes/" + path, content));
        project.compile().succeeds();
        Map<String, String> files = project.tree("target/classes");
        files.entrySet()
                .removeIf(file ->
                        file.getKey().contains("/Own") || file.getValue().matches("host\\.Step\\d+\n"));
        return files;
    }
}
