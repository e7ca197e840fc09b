package dev.pluginloader.processor.internal.steps.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An entry's {@code repository}, split from the credentials that were written into it.
 *
 * @param text the URL or folder, safe to print and to store
 * @param userInfo the {@code user:password} or token that the URL held, or empty
 */
public record Address(String text, String userInfo) {

    private static final Pattern WITH_USER = Pattern.compile("(?s)([A-Za-z][\\w+.-]*://)([^/]*)@(.*)");
    private static final Pattern GIT = Pattern.compile("(?s)[A-Za-z][\\w+.-]*://.*|file:.*|[^/\\\\:]{2,}:.+");

    /** Unlike a user's name, a token has the prefix of its kind, or is a long run of letters and digits. */
    private static final Pattern TOKEN =
            Pattern.compile("(gh[pousr]_|github_pat_|gl[a-z]{2,3}-).+|(?=.*\\d)[\\w=%-]{20,}");

    public static Address parse(String written) {
        Matcher url = WITH_USER.matcher(written);
        if (!url.matches()) {
            return new Address(written, "");
        }
        String userInfo = url.group(2);
        if (isHttp(written)) {
            return new Address(url.group(1) + url.group(3), userInfo);
        }
        int colon = userInfo.indexOf(':');
        return colon < 0
                ? new Address(written, "")
                : new Address(url.group(1) + userInfo.substring(0, colon) + "@" + url.group(3), userInfo);
    }

    /** The password or token in the URL, or empty. Servers also take a token as the user, with no real password. */
    public String secret() {
        String[] login = userInfo.split(":", 2);
        if (login.length == 1) {
            return TOKEN.matcher(userInfo).matches() ? userInfo : "";
        }
        return login[1].isEmpty() || login[1].equals("x-oauth-basic") ? login[0] : login[1];
    }

    /** Whether the URL has a user's name and no secret, as the clone URLs of some servers do. */
    public boolean hasUserOnly() {
        return !userInfo.isEmpty() && secret().isEmpty();
    }

    /** Decodes a part of {@link #userInfo}. */
    public static String decode(String text) {
        return URLDecoder.decode(text.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
    }

    /** Encodes any text as one part of a URL. */
    public static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    public boolean isGit() {
        return GIT.matcher(text).matches();
    }

    /** Whether it is a repository on this machine. */
    public boolean isLocal() {
        return text.startsWith("file:") || !isGit();
    }

    /** Whether it is a {@code file:} URL whose repository is there, so that it needs no network. */
    public boolean isOnThisMachine() {
        String path = decode(text.replaceFirst("^file:(//localhost|//)?", ""));
        return isLocal() && Stream.of("/.git", "/HEAD", ".git").anyMatch(end -> new File(path + end).exists());
    }

    /** The scheme, host and port of a URL. */
    public String server() {
        return text.replaceFirst("(?s)^([^/]*//[^/]*).*", "$1").toLowerCase(Locale.ROOT);
    }

    /** The address of a submodule, which may be relative to this one. */
    public Address resolve(String url) {
        if (!url.startsWith("./") && !url.startsWith("../")) {
            return parse(url);
        }
        String base = text.replaceFirst("/*$", "/");
        String rest = url;
        while (rest.startsWith("./") || rest.startsWith("../")) {
            base = rest.startsWith("../") ? base.replaceFirst("(?<!//)(?<=[/:])[^/:]+/$", "") : base;
            rest = rest.substring(rest.indexOf('/') + 1);
        }
        return new Address(base + rest, "");
    }

    public boolean hasUnknownScheme() {
        return text.matches("(?is)(?!(https?|ssh|git|file|git\\+ssh|ssh\\+git)://)[a-z][\\w+.-]*://.*");
    }

    public boolean isHttp() {
        return isHttp(text);
    }

    private static boolean isHttp(String url) {
        return url.matches("(?is)https?://.*");
    }

    @Override
    public String toString() {
        return text;
    }
}
