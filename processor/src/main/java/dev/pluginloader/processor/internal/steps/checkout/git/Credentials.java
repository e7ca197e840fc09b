package dev.pluginloader.processor.internal.steps.checkout.git;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.steps.config.Address;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import java.net.PasswordAuthentication;
import java.util.Arrays;
import java.util.Optional;
import org.eclipse.jgit.transport.CredentialItem;
import org.eclipse.jgit.transport.CredentialsProvider;
import org.eclipse.jgit.transport.URIish;
import org.eclipse.jgit.transport.UsernamePasswordCredentialsProvider;
import org.jspecify.annotations.Nullable;

/** The login for an HTTP remote: from {@code token-env}, else from the URL, else from Git's credential helpers. */
final class Credentials {

    private static final String TOKEN_USER = "x-access-token";

    private final ImportEntry entry;
    private final Settings settings;
    private @Nullable PasswordAuthentication login;

    Credentials(ImportEntry entry, Settings settings) {
        this.entry = entry;
        this.settings = settings;
    }

    /** Answers the given server only, so that a redirect cannot lead the token elsewhere. */
    CredentialsProvider forHost(URIish server) {
        return new CredentialsProvider() {
            @Override
            public boolean isInteractive() {
                return false;
            }

            @Override
            public boolean supports(CredentialItem... items) {
                return Arrays.stream(items)
                        .allMatch(item ->
                                item instanceof CredentialItem.Username || item instanceof CredentialItem.Password);
            }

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
                return login != null
                        && new UsernamePasswordCredentialsProvider(login.getUserName(), login.getPassword())
                                .get(uri, items);
            }
        };
    }

    String hideIn(String message) {
        String secret = login == null ? "" : new String(login.getPassword());
        return secret.isEmpty() ? message : message.replace(secret, "***");
    }

    static PasswordAuthentication login(String user, String secret) {
        return new PasswordAuthentication(user, secret.toCharArray());
    }

    private Optional<PasswordAuthentication> find() {
        String tokenUser = entry.username().isEmpty() ? TOKEN_USER : entry.username();

        if (!entry.tokenEnv().isEmpty()) {
            String token =
                    settings.environment().getOrDefault(entry.tokenEnv(), "").strip();
            if (token.isEmpty()) {
                // The name is not repeated, since it may be a token that was pasted in its place.
                throw entry.error(
                        EntryKey.TOKEN_ENV,
                        entry.repository() + " wants a login, and the variable that token-env names is not set.\n"
                                + "Export it in the environment of the build.");
            }
            return Optional.of(login(
                    entry.username().isEmpty() && entry.repository().hasUserOnly()
                            ? Address.decode(entry.repository().userInfo())
                            : tokenUser,
                    token));
        }
        String[] userInfo = entry.repository().userInfo().split(":", 2);
        if (userInfo.length == 2) {
            return Optional.of(login(Address.decode(userInfo[0]), Address.decode(userInfo[1])));
        }
        // A lone word that a variable puts before the @ is a user name if a helper knows its password, and otherwise a
        // token.
        String word = Address.decode(userInfo[0]);
        return CredentialHelpers.ask(entry, word.isEmpty() ? entry.username() : word, settings)
                .or(() -> word.isEmpty() ? Optional.empty() : Optional.of(login(tokenUser, word)));
    }
}
