package dev.pluginloader.processor.internal.steps.checkout.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.support.disk.Processes;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.PasswordAuthentication;
import java.util.Map;
import java.util.Optional;

/** Asks the installed Git for a stored login, with every kind of prompt switched off. */
final class CredentialHelpers {

    private CredentialHelpers() {}

    static Optional<PasswordAuthentication> ask(ImportEntry entry, String user, Settings settings) {
        String request = "url=" + entry.repository() + "\n" + (user.isEmpty() ? "" : "username=" + user + "\n");
        if ((entry.repository() + user).chars().anyMatch(Character::isISOControl)) {
            return Optional.empty();
        }
        ProcessBuilder builder = new ProcessBuilder("git", "-c", "credential.interactive=false", "credential", "fill")
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().clear();
        builder.environment().putAll(settings.environment());
        builder.environment()
                .putAll(Map.of(
                        "GIT_TERMINAL_PROMPT", "0", "GIT_ASKPASS", "", "SSH_ASKPASS", "", "GCM_INTERACTIVE", "never"));
        Process git;
        try {
            git = builder.start();
        } catch (IOException gitIsNotInstalled) {
            return Optional.empty();
        }
        try {
            try (OutputStream in = git.getOutputStream()) {
                in.write((request + "\n").getBytes(UTF_8));
            }
            if (!Processes.finishes(git, settings.timeoutSeconds())) {
                throw entry.error(
                        EntryKey.REPOSITORY,
                        "Git's credential helper did not answer in time. Unlock it, or use token-env.");
            }
            return parse(new String(git.getInputStream().readAllBytes(), UTF_8));
        } catch (IOException ex) {
            throw new BuildException(
                    entry.at(EntryKey.REPOSITORY, "'git credential fill' failed: " + ex + "\nUse token-env instead."),
                    ex);
        }
    }

    private static Optional<PasswordAuthentication> parse(String answer) {
        return field(answer, "password=")
                .map(secret -> Credentials.login(field(answer, "username=").orElse(""), secret));
    }

    private static Optional<String> field(String answer, String prefix) {
        return answer.lines()
                .filter(line -> line.startsWith(prefix))
                .map(line -> line.substring(prefix.length()))
                .findFirst();
    }
}
