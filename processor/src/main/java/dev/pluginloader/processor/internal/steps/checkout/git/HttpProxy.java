package dev.pluginloader.processor.internal.steps.checkout.git;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.steps.config.Address;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import java.io.IOException;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URL;
import java.net.URLConnection;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The proxy for the requests to one Git server, with its login. */
final class HttpProxy extends Authenticator {

    private static final Pattern WRITTEN = Pattern.compile(
            "(?i)(?:http://)?(?:([^/]*)@)?([\\w.-]+|\\[[\\p{XDigit}:]+])(?::([1-5]?\\d{1,4}|6[0-4]\\d{3}))?/?");

    /** The port that Git assumes. */
    private static final String DEFAULT_PORT = "1080";

    final Proxy proxy;
    private final String userInfo;

    private HttpProxy(Proxy proxy, String userInfo) {
        this.proxy = proxy;
        this.userInfo = userInfo;
    }

    /** Takes the JVM's proxy, else Git's, else that of the environment, else the build tool's. */
    static HttpProxy of(URL url, Proxy ofJvm, ImportEntry entry, Settings settings) {
        String scheme = url.getProtocol();
        if (ofJvm.type() != Proxy.Type.DIRECT) {
            return new HttpProxy(
                    ofJvm,
                    Stream.of(".proxyUser", ".proxyPassword")
                            .flatMap(key -> settings.option(scheme + key).stream())
                            .map(Address::encode)
                            .collect(Collectors.joining(":")));
        }
        // The closing NUL tells an empty value, which switches the proxy off, from none.
        String ofGit =
                new GitCommand(entry, settings).ask("", "config", "-z", "--get-urlmatch", "http.proxy", url.toString());
        String written = ofGit.isEmpty()
                ? settings.option(scheme + "_proxy").orElseGet(() -> settings.proxyFor(url.toString()))
                : ofGit.replace("\0", "");
        if (written.isEmpty() || isExempt(url, settings.option("no_proxy").orElse(""))) {
            return new HttpProxy(ofJvm, "");
        }
        Matcher parts = WRITTEN.matcher(written);
        if (!parts.matches()) { // The value is not repeated, since it may hold a password.
            throw entry.error(
                    EntryKey.REPOSITORY,
                    "the proxy for " + entry.repository() + " is not supported.\nWrite it as"
                            + " http://user:password@host:port, with the login percent-encoded, or add the server to NO_PROXY.");
        }
        int port = Integer.parseInt(Objects.requireNonNullElse(parts.group(3), DEFAULT_PORT));
        return new HttpProxy(
                new Proxy(Proxy.Type.HTTP, InetSocketAddress.createUnresolved(parts.group(2), port)),
                Objects.toString(parts.group(1), ""));
    }

    private static boolean isExempt(URL url, String exemptions) {
        String host = "." + url.getHost().toLowerCase(Locale.ROOT);
        return Stream.of(exemptions.toLowerCase(Locale.ROOT).split("[,\\s]+"))
                .map(name -> name.replaceFirst("^(\\*?\\.)?", "."))
                .anyMatch(name ->
                        name.equals(".*") || host.endsWith(name) || (host + ":" + url.getPort()).endsWith(name));
    }

    @Override
    protected @Nullable PasswordAuthentication getPasswordAuthentication() {
        String[] login = (userInfo.contains(":") ? userInfo : userInfo + ":").split(":", 2);
        return getRequestorType() == RequestorType.PROXY
                ? new PasswordAuthentication(
                        Address.decode(login[0]), Address.decode(login[1]).toCharArray())
                : null;
    }

    URLConnection open(URL url) throws IOException {
        HttpURLConnection connection = (HttpURLConnection) url.openConnection(proxy);
        if (!userInfo.isEmpty()) {
            connection.setAuthenticator(this);
        }
        return connection;
    }
}
