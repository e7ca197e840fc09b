package harness;

import java.nio.file.Files;
import java.nio.file.Path;

/** A real repository, made by the git command and untouched by the user's Git settings. */
public final class GitRepository extends Folder {

    /** The same files give the same commit ids, which a frozen lock file can name. */
    private static final String TIME = "2026-12-21T00:00:00Z";

    /** Starts a repository without a commit. */
    public GitRepository(Path path, String branch) {
        super(path);
        Unchecked.call(() -> Files.createDirectories(path));
        git("init", "--initial-branch=" + branch);
    }

    public GitRepository(Path path) {
        this(path, "main");
    }

    /** Makes a repository of what the folder holds, as the first commit of {@code main}. */
    public static GitRepository of(Folder folder) {
        GitRepository repository = new GitRepository(folder.path());
        repository.commit();
        return repository;
    }

    public String url() {
        return path().toUri().toString().replaceFirst("/$", "");
    }

    /** Commits all changes and returns the commit's id. */
    public String commit() {
        git("add", "--all");
        git("commit", "--allow-empty", "--message=Change");
        return head();
    }

    /** Commits a class {@code com.acme.Version} and a resource {@code version.txt} that hold the given text. */
    public String commitVersion(String version) {
        java("package com.acme; public class Version { public static final String TEXT = \"" + version + "\"; }");
        resource("version.txt", version);
        return commit();
    }

    public String head() {
        return git("rev-parse", "HEAD");
    }

    public Folder cloneTo(Folder target) {
        git("clone", url(), target.path().toString());
        return target;
    }

    public String git(String... arguments) {
        Command git = Command.of(path(), "git", "-c", "user.name=Test", "-c", "user.email=test@example.com")
                .with(arguments)
                .withVariable("GIT_CONFIG_GLOBAL", "/dev/null")
                .withVariable("GIT_CONFIG_NOSYSTEM", "true")
                .withVariable("GIT_AUTHOR_DATE", TIME)
                .withVariable("GIT_COMMITTER_DATE", TIME);
        return Unchecked.call(git::run).output().strip();
    }
}
