package dev.pluginloader.processor.internal.importing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pluginloader.processor.internal.source.Checkout;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills in {@code @project.version@} and its like as the feature's own build would. Left there, it is no valid YAML. */
final class MavenTokens {

    private static final Pattern TOKEN = Pattern.compile("@([\\w.-]+)@");

    private MavenTokens() {}

    static byte[] fill(byte[] content, Checkout checkout) throws IOException {
        // One character a byte, so that all else in the file stays as it is, whatever its encoding.
        Matcher tokens = TOKEN.matcher(new String(content, ISO_8859_1));
        if (!tokens.find()) {
            return content;
        }
        Pom pom = Pom.of(checkout);
        if (!pom.filtersResources()) {
            return content;
        }
        return tokens.replaceAll(token -> Matcher.quoteReplacement(pom.value(token.group(1))
                        .map(value -> new String(value.getBytes(UTF_8), ISO_8859_1))
                        .orElse(token.group())))
                .getBytes(ISO_8859_1);
    }

    static boolean isToken(String value) {
        return TOKEN.matcher(value).matches();
    }
}
