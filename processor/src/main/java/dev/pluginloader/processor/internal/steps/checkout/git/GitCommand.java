package dev.pluginloader.processor.internal.steps.checkout.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.support.disk.Processes;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.stream.Stream;

/** Asks the installed Git what the user has set up for it, with every kind of prompt switched off. */
record GitCommand(ImportEntry entry, Settings settings) {

    /** Names a program by which a CI server hands out a login. */
    static final String ASKPASS = "GIT_ASKPASS";

    /** Returns what Git prints, which is nothing if it has no answer or is not installed. */
    String ask(String input, String... arguments) {
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of("git"), Stream.of(arguments)).toList())
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().clear();
        builder.environment().putAll(settings.environment());
        builder.environment().putAll(Map.of("GIT_TERMINAL_PROMPT", "0", "GCM_INTERACTIVE", "never"));
        builder.environment().putIfAbsent(ASKPASS, ""); // Otherwise Git would run a program that opens a dialog.
        Process git;
        try {
            git = builder.start();
        } catch (IOException gitIsNotInstalled) {
            return "";
        }
        try {
            try (OutputStream in = git.getOutputStream()) {
                in.write(input.getBytes(UTF_8));
            }
            if (!Processes.finishes(git, settings.timeoutSeconds())) {
                throw entry.error(
                        EntryKey.REPOSITORY,
                        "Git or its credential helper did not answer in time. Unlock it, or use token-env.");
            }
            return new String(git.getInputStream().readAllBytes(), UTF_8).strip();
        } catch (IOException ex) {
            throw new BuildException(entry.at(EntryKey.REPOSITORY, "the installed git failed: " + ex), ex);
        }
    }
}
