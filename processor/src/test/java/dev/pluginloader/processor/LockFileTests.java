package dev.pluginloader.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pluginloader.processor.fixture.FlatRepository;
import dev.pluginloader.processor.fixture.Workspace;
import dev.pluginloader.processor.internal.importing.Updates;
import harness.GitRepository;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LockFileTests extends Workspace {

    private GitRepository billing;
    private GitRepository audit;
    private String first;

    @BeforeEach
    void twoFeatures() {
        billing = repository("billing");
        first = billing.commitVersion("one");
        audit = repository("audit");
        audit.resource("audit.txt", "one");
        audit.commit();
        folder("local").resource("local.txt", "");
        list("branch: main");
    }

    @Test
    void theFileIsVersionedAndSorted() throws IOException {
        lock("");

        assertThat(host.read(LOCK_FILE))
                .isEqualTo("""
                # Written by 'mvn pluginloader:lock'. Commit this file.
                version: 1
                features:
                  'audit':
                    repository: '%s'
                    requested: ''
                    ref: 'main'
                    commit: '%s'
                  'billing.v2':
                    repository: '%s'
                    requested: 'branch:main'
                    ref: 'main'
                    commit: '%s'
                """.formatted(audit.url(), audit.git("rev-parse", "HEAD"), billing.url(), first));
    }

    @Test
    void buildsKeepTheLockedCommitWithAnEmptyCacheAndNeedNoRemoteWithAFullOne() throws IOException {
        lock("");
        billing.commitVersion("two");
        folder("cache").delete("v2");
        assertThat(syncedVersion()).isEqualTo("one");

        billing.delete(".git");
        assertThat(syncedVersion()).isEqualTo("one");
    }

    @Test
    void oneFeatureCanBeUpdated() throws IOException {
        lock("");
        String second = billing.commitVersion("two");
        audit.resource("audit.txt", "two");
        audit.commit();

        lock("billing.v2");

        assertThat(syncedVersion()).isEqualTo("two");
        assertThat(host.read("target/classes/audit.txt")).isEqualTo("one");
        assertThat(log.toString())
                .contains("billing.v2 (main): " + first + " -> " + second)
                .doesNotContain("(unchanged)");
        assertThatThrownBy(() -> lock("audti")).hasMessageContaining("Did you mean 'audit'?");
    }

    @Test
    void lockingLeavesThePinsOfOtherFeaturesAndOfFoldersAlone() throws IOException {
        lock("");
        String before = host.read(LOCK_FILE);
        billing.commitVersion("two");

        list("tag: v1");
        lock("audit");
        assertThat(host.read(LOCK_FILE)).isEqualTo(before);

        host.features("name: billing.v2, repository: ../billing", "repository: '" + audit.url() + "'");
        lock("audit");
        lock("");
        assertThat(host.read(LOCK_FILE)).isEqualTo(before);

        lock("billing.v2");
        assertThat(host.read(LOCK_FILE)).contains("audit").doesNotContain("billing");
    }

    @Test
    void aLockedFeatureFromAFolderIsAWarningAndOnACiServerAnError() throws IOException {
        environment.put("CI", "true");
        lock("");
        sync();
        environment.put("BILLING", "../billing");
        host.features("name: billing.v2, branch: main, repository: '${BILLING}'");

        assertSyncFails("feature 'billing.v2'", "CI is set", "../billing", "-Dpluginloader.lock.feature=billing.v2");

        environment.remove("CI");
        sync();
        assertThat(log.lines).anyMatch(line -> line.matches("(?s)WARNING .*'billing.v2'.*locked.*"));
    }

    @Test
    void soIsOneThatTakesItsNameFromTheFolder() throws IOException {
        environment.put("CI", "true");
        lock("");
        host.features("repository: ../local");

        assertSyncFails("feature 'local'", "CI is set", "billing.v2", "pluginloader:lock");

        lock("");
        sync();
    }

    @Test
    void outdatedTellsWhatLockingThenBrings() throws IOException {
        billing.write("pom.xml", FlatRepository.pom("a:kept:1", "a:raised:1", "a:dropped:1"))
                .resource("db/migration/V1__kept.sql", "")
                .resource("db/migration/V2__edited.sql", "");
        String locked = billing.commit();
        lock("");
        String before = host.read(LOCK_FILE);
        billing.write("pom.xml", FlatRepository.pom("a:kept:1", "a:raised:2", "a:added:1"))
                .resource("db/migration/V2__edited.sql", "drop table bill;")
                .resource("db/migration/V3__added.sql", "");
        billing.git("add", "--all");
        billing.git("commit", "--message=Keep receipts");
        log.lines.clear();

        new Updates(module(), settings(), tool.registry(), log).outdated("");

        List<String> told = List.copyOf(log.lines);
        assertThat(told)
                .containsExactly(
                        "audit (main): " + audit.head() + " (unchanged)",
                        "billing.v2 (main): " + locked + " -> " + billing.head(),
                        "  " + billing.head().substring(0, 12) + " Keep receipts",
                        "  new library a:added 1",
                        "  changed library a:raised 1 -> 2",
                        "  changed migration src/main/resources/db/migration/V2__edited.sql",
                        "  new migration src/main/resources/db/migration/V3__added.sql",
                        "  removed library a:dropped");
        assertThat(host.read(LOCK_FILE)).isEqualTo(before);
        log.lines.clear();
        lock("");
        assertThat(log.lines).isEqualTo(told);
    }

    @Test
    void anEntryThatNoLongerMatchesIsAnError() throws IOException {
        lock("");
        list("tag: v1");
        assertSyncFails("application.yml:3: feature 'billing.v2': it asks for tag 'v1'", "mvn pluginloader:lock");

        host.features("name: new, repository: '" + billing.url() + "'");
        assertSyncFails("feature 'new': it is not in pluginloader.lock");
    }

    @Test
    void aMirrorWillDoIfItHasTheLockedCommit() throws IOException {
        lock("");
        billing.commitVersion("two");
        billing.git("clone", "--mirror", ".", "../mirror");

        host.features("name: billing.v2, branch: main, repository: '"
                + workspace.resolve("mirror").toUri() + "'");
        assertThat(syncedVersion()).isEqualTo("one");

        host.features("name: billing.v2, branch: main, repository: '" + audit.url() + "'");
        assertSyncFails("commit '" + first + "' does not exist", "mvn pluginloader:lock");
    }

    @Test
    void aFailedUpdateLeavesTheFileAlone() throws IOException {
        lock("");
        String before = host.read(LOCK_FILE);
        list("branch: gone");

        assertThatThrownBy(() -> lock("")).hasMessageContaining("does not exist");
        assertThat(host.read(LOCK_FILE)).isEqualTo(before);
    }

    @Test
    void aCommitThatAForcePushRemovedIsNamed() throws IOException {
        lock("");
        host.write(LOCK_FILE, host.read(LOCK_FILE).replace(first, "1".repeat(40)));

        assertSyncFails("feature 'billing.v2'", "does not exist", "mvn pluginloader:lock");
        lock("");
        assertThat(syncedVersion()).isEqualTo("one");
    }

    @Test
    void aFileThatCannotBeTrustedIsRefused() throws IOException {
        lock("");
        String good = host.read(LOCK_FILE);

        host.write(LOCK_FILE, good.replace("version: 1", "version: 2"));
        assertSyncFails("format version is 2", "Upgrade");
        host.write(LOCK_FILE, good.replace(first, "../../escape"));
        assertSyncFails("pluginloader.lock: feature 'billing.v2'", "no full commit id");
        host.write(LOCK_FILE, good + "<<<<<<< HEAD\n    commit: 'a'\n=======\n");
        assertSyncFails("pluginloader.lock", "line 14", "merge conflict");
    }

    private void list(String billingRef) {
        host.features(
                "name: billing.v2, repository: '" + billing.url() + "', " + billingRef,
                "repository: '" + audit.url() + "'",
                "repository: ../local");
    }

    private void lock(String only) throws IOException {
        new Updates(module(), settings(), tool.registry(), log).lock(only);
    }
}
