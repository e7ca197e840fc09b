package dev.pluginloader.processor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pluginloader.processor.fixture.Workspace;
import harness.Folder;
import harness.GitRepository;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SafetyTests extends Workspace {

    @Test
    void nothingThatTheFeatureRegistersWithTheCompilerIsImported() throws IOException {
        folder("shop")
                .resource("META-INF/services/javax.annotation.processing.Processor", "shop.Hook")
                .resource("META-INF/services/com.sun.source.util.Plugin", "shop.Hook")
                .resource("kept.txt", "");
        host.features("repository: ../shop");

        sync();

        assertThat(host.tree("target/classes")).containsOnlyKeys("kept.txt");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void linksAreFollowedInsideTheRepositoryOnly(boolean git) throws IOException {
        folder("").write("outside.txt", "outside");
        GitRepository repository = repository("mono");
        repository
                .write("assets/logo.txt", "logo")
                .link("shop/src/main/resources/static", "../../../../assets")
                .link("shop/src/main/resources/bad/config", "../../../../../.git/config")
                .link("shop/src/main/resources/copy.txt", "static/logo.txt")
                .link("shop/src/main/resources/bad/up.txt", "../../../../../../outside.txt")
                .link(
                        "shop/src/main/resources/bad/absolute.txt",
                        workspace.resolve("outside.txt").toString())
                .link("shop/src/main/resources/bad/loop", "..")
                .link("shop/src/main/resources/bad/self", "self")
                .link("shop/src/main/resources/bad/dangling", "nothing");
        repository.commit();
        String entry = "directory: shop, repository: '" + (git ? repository.url() : "../mono") + "'";

        host.features(entry);
        assertSyncFails(
                "up.txt is a symbolic link",
                "absolute.txt is a",
                "loop is a",
                "self is a",
                "config is a",
                "dangling is a");

        host.features(entry + ", exclude-resources: bad");
        sync();
        assertThat(host.tree("target/classes")).isEqualTo(Map.of("static/logo.txt", "logo", "copy.txt", "logo"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"..", ".GIT", "git~1", "a\\b"})
    void aNameThatLeadsElsewhereIsRefused(String name) {
        GitRepository shop = repository("shop");
        shop.commitVersion("one");

        commitResources(shop, tree(shop, shop.git("rev-parse", "HEAD:src/main/resources"), name));

        assertSyncFails("resources/" + name + " has a name that is not safe");
        assertThat(host.tree("target")).isEmpty();
    }

    /** Two equal names are to this disk what two that differ in case are to another. */
    @Test
    void foldersThatTheDiskCannotTellApartAreNotMixed() {
        GitRepository shop = repository("shop");
        shop.commitVersion("one");

        commitResources(shop, tree(shop, shop.git("rev-parse", "HEAD:src/main/resources"), "static", "static"));

        assertSyncFails("feature 'shop'", "resources/static", "only in case");
    }

    @Test
    void aRepositoryPastTheLimitIsRefusedBeforeItIsWritten() {
        GitRepository shop = repository("shop");
        shop.commitVersion("one");
        String tree = shop.git("rev-parse", "HEAD:src/main/resources");
        for (int level = 0; level < 20; level++) {
            tree = tree(shop, tree, "a", "b");
        }

        commitResources(shop, tree);

        assertSyncFails("feature 'shop'", "1,000,000 files");
    }

    /** A tree that has another under each of the names, which Git itself might refuse. */
    private static String tree(GitRepository repository, String below, String... names) {
        ByteArrayOutputStream raw = new ByteArrayOutputStream();
        for (String name : names) {
            raw.writeBytes(("40000 " + name + "\0").getBytes(UTF_8));
            raw.writeBytes(HexFormat.of().parseHex(below));
        }
        repository.write("entry", raw.toByteArray());
        return repository.git("hash-object", "-w", "--literally", "-t", "tree", "entry");
    }

    private void commitResources(GitRepository repository, String resources) {
        String root = tree(repository, tree(repository, tree(repository, resources, "resources"), "main"), "src");
        repository.git("update-ref", "refs/heads/main", repository.git("commit-tree", "-m", "Made up", root));
        host.features("repository: '" + repository.url() + "'");
    }

    @Test
    void aFeatureCannotWriteDescriptorsOfItsOwn() {
        folder("shop").resource("META-INF/pluginloader/features.idx", "");
        host.features("repository: ../shop");

        assertSyncFails("lies in a folder that pluginloader writes");
    }

    @Test
    void otherLanguagesAreNotSilentlyMissing() {
        folder("shop").write("src/main/kotlin/Cart.kt", "class Cart").resource("a.txt", "");
        host.features("repository: ../shop");

        folder("shop").write("src/main/java/shop/Guard.kt", "class Guard");
        assertSyncFails("src/main/java/shop/Guard.kt is a source that javac cannot compile", "one of 2");
    }

    @Test
    void aFeaturePastTheSizeLimitIsRefusedUnread() throws IOException {
        Folder shop = folder("shop").resource("huge.bin", "");
        try (RandomAccessFile sparse =
                new RandomAccessFile(shop.resolve("src/main/resources/huge.bin").toFile(), "rw")) {
            sparse.setLength(8L << 30);
        }
        host.features("repository: ../shop");

        assertSyncFails("feature 'shop': it is past the limit of 50,000 files or 512 MB");
    }

    @Test
    void aFeaturePastTheFileLimitIsRefused() {
        GitRepository shop = repository("shop");
        shop.write("level0/file", "");
        for (int level = 1; level <= 3; level++) {
            for (int copy = 0; copy < 40; copy++) {
                shop.link("level" + level + "/" + copy, "../level" + (level - 1));
            }
        }
        shop.link("src/main/resources", "../../level3");
        shop.commit();

        for (String repository : List.of("../shop", shop.url())) {
            host.features("repository: '" + repository + "'");
            assertSyncFails("feature 'shop': it is past the limit of 50,000");
        }
    }
}
