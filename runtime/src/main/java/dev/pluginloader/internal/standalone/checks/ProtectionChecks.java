package dev.pluginloader.internal.standalone.checks;

import static dev.pluginloader.internal.contract.StandaloneRefusal.DROPPED_LIMITS;
import static dev.pluginloader.internal.contract.StandaloneRefusal.DROPPED_LOG_MASK;
import static dev.pluginloader.internal.contract.StandaloneRefusal.DROPPED_TLS;
import static dev.pluginloader.internal.contract.StandaloneRefusal.NO_SECURITY;

import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.standalone.web.WebAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.web.server.Ssl;
import org.springframework.core.env.Environment;
import org.springframework.core.io.Resource;

/** Refuses a feature that would be less protected than its host, or than it is alone. */
record ProtectionChecks(CheckedFeature feature, Environment host) {

    private static final Pattern MASK = Pattern.compile("(?i)%replace|mask|redact");
    private static final Pattern FILTERED_JSON =
            Pattern.compile("(?i)logging.structured.json.(include|exclude|customizer).*");

    /** How a connector reads parameters. Tomcat can pass over those beyond a limit, and still serve the request. */
    private static final List<String> LIMITS = Stream.of(
                    "max-http-form-post-size",
                    "max-parameter-count",
                    "max-part-count",
                    "max-part-header-size",
                    "uri-encoding")
            .map("server.tomcat."::concat)
            .toList();

    /** The feature is open if the host has a security filter chain and it has none. */
    Stream<Refusal> refusals(boolean open) {
        if (feature.address().contextPath().isEmpty()) {
            return droppedLogMask();
        }
        Stream<Refusal> tls =
                WebAddress.tlsOf(feature.environment(), "server").stream().flatMap(this::droppedTls);
        return Stream.of(open ? noSecurity() : Stream.<Refusal>empty(), tls, droppedLimits(), droppedLogMask())
                .flatMap(each -> each);
    }

    private Stream<Refusal> noSecurity() {
        return feature.refusal(
                NO_SECURITY,
                "is standalone and has no security filter chain. The host's does not cover it, so anybody could reach it %s."
                        .formatted(feature.address()),
                "Give it Spring Security of its own, or merge it.");
    }

    /** The host's trust store never stands in for the feature's. */
    Stream<Refusal> droppedTls(Ssl ssl) {
        boolean asksForCertificates = ssl.getClientAuth() != null && ssl.getClientAuth() != Ssl.ClientAuth.NONE;
        return ssl.isEnabled()
                        && feature.address().isOnHostsServer()
                        && (asksForCertificates
                                || WebAddress.tlsOf(host, "server").isEmpty())
                ? feature.refusal(
                        DROPPED_TLS,
                        "asks for %s with server.ssl, and the host's connector would serve it without."
                                .formatted(asksForCertificates ? "client certificates" : "TLS"),
                        "Give its entry a port. If a proxy or the host does that work, set %s=false."
                                .formatted(feature.byName("server.ssl.enabled")))
                : Stream.empty();
    }

    private Stream<Refusal> droppedLimits() {
        List<String> keys = LIMITS.stream()
                .filter(key ->
                        feature.address().isOnHostsServer() && isSet(key, feature.environment()) && !isSet(key, host))
                .toList();
        return keys.isEmpty()
                ? Stream.empty()
                : feature.refusal(
                        DROPPED_LIMITS,
                        "sets %s, and the host's connector would read its requests without that."
                                .formatted(String.join(", ", keys)),
                        "Set the same in the host, or give its entry a port.");
    }

    /** Many applications write out the encoding that Boot has anyway. */
    private static boolean isSet(String key, Environment environment) {
        return Binder.get(environment)
                .bind(key, String.class)
                .map(value -> !value.equalsIgnoreCase("UTF-8"))
                .orElse(false);
    }

    private Stream<Refusal> droppedLogMask() {
        WrittenSettings own = feature.settings();
        Stream<String> keys = Stream.concat(own.entry().keySet().stream(), own.files().keySet().stream())
                .filter(key -> FILTERED_JSON.matcher(key).matches()
                        || (key.matches("(?i)logging.pattern.*")
                                && MASK.matcher(own.resolved(key)).find()))
                .filter(key -> !host.resolvePlaceholders("${" + key + ":}").contains(own.resolved(key)));
        Stream<String> files = feature.state()
                .classPath()
                .ownFiles("(logback|log4j2)(-spring)?\\.(xml|properties|ya?ml|json)")
                .filter(file -> MASK.matcher(new String(CheckedFeature.contentOf(file), StandardCharsets.UTF_8))
                        .find())
                .map(Resource::getFilename);
        List<String> masks = Stream.concat(keys, files).toList();
        return masks.isEmpty()
                ? Stream.empty()
                : feature.refusal(
                        DROPPED_LOG_MASK,
                        "masks its log with %s. The process logs as the host does, so its lines would be written in full."
                                .formatted(String.join(", ", masks)),
                        "Give the host's logging the same setting.");
    }
}
