package dev.pluginloader.processor.internal.steps.checkout.git;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.steps.config.Address;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jgit.transport.CredentialItem;
import org.eclipse.jgit.transport.CredentialsProvider;
import org.eclipse.jgit.transport.URIish;
import org.eclipse.jgit.transport.UsernamePasswordCredentialsProvider;
import org.jspecify.annotations.Nullable;

/** The login for an HTTP remote: from {@code token-env}, else from the URL, else from the installed Git. */
final class Credentials extends CredentialsProvider {

    private static final String TOKEN_USER = "x-access-token";

    private final ImportEntry entry;
    private final URIish server;
    private final Settings settings;
    private @Nullable Login login;

    private record Login(String user, String secret) {}

    Credentials(ImportEntry entry, URIish server, Settings settings) {
        this.entry = entry;
        this.server = server;
        this.settings = settings;
    }

    @Override
    public boolean isInteractive() {
        return false;
    }

    @Override
    public boolean supports(CredentialItem... items) {
        return Arrays.stream(items)
                .allMatch(item -> item instanceof CredentialItem.Username || item instanceof CredentialItem.Password);
    }

    /** Answers the one server only, so that a redirect cannot lead the token elsewhere. */
    @Override
    public boolean get(URIish uri, CredentialItem... items) {
        if (!supports(items)
                || !server.getHost().equalsIgnoreCase(uri.getHost())
                || server.getPort() != uri.getPort()) {
            return false;
        }
        if (login == null) {
            login = find().orElse(null);
        }
        return login != null && new UsernamePasswordCredentialsProvider(login.user, login.secret).get(uri, items);
    }

    String hideIn(String message) {
        return login == null || login.secret.isEmpty() ? message : message.replace(login.secret, "***");
    }

    private Optional<Login> find() {
        String tokenUser = entry.username().isEmpty() ? TOKEN_USER : entry.username();
        String[] userInfo = entry.repository().userInfo().split(":", 2);
        String word = Address.decode(userInfo[0]);
        if (!entry.tokenEnv().isEmpty()) {
            return Optional.of(new Login(
                    entry.username().isEmpty() && entry.repository().hasUserOnly() ? word : tokenUser, token()));
        }
        if (userInfo.length == 2) {
            return Optional.of(new Login(word, Address.decode(userInfo[1])));
        }
        // A lone word that a variable puts before the @ is a user name if Git knows its password, else a token.
        return askGit(word.isEmpty() ? entry.username() : word)
                .or(() -> word.isEmpty() ? Optional.empty() : Optional.of(new Login(tokenUser, word)));
    }

    private String token() {
        String token = settings.environment().getOrDefault(entry.tokenEnv(), "").strip();
        if (token.isEmpty()) {
            // The name is not repeated, since it may be a token that was pasted in its place.
            throw entry.error(
                    EntryKey.TOKEN_ENV,
                    entry.repository() + " wants a login, and the variable that token-env names is not set.\n"
                            + "Export it in the environment of the build.");
        }
        return token;
    }

    private Optional<Login> askGit(String user) {
        if ((entry.repository() + user).chars().anyMatch(Character::isISOControl)) {
            return Optional.empty();
        }
        String request = "url=" + entry.repository() + "\n" + (user.isEmpty() ? "" : "username=" + user + "\n") + "\n";
        // Told not to interact, a newer Git does not run GIT_ASKPASS either.
        String interactive = "credential.interactive=" + settings.environment().containsKey(GitCommand.ASKPASS);
        Matcher answer = Pattern.compile("(?m)^username=(.*)\\Rpassword=(.*)")
                .matcher(new GitCommand(entry, settings).ask(request, "-c", interactive, "credential", "fill"));
        return answer.find() ? Optional.of(new Login(answer.group(1), answer.group(2))) : Optional.empty();
    }
}
