package dev.pluginloader.processor.internal.steps.sources;

import dev.pluginloader.internal.contract.BuildRefusal;
import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.steps.config.ImportEntry;
import dev.pluginloader.processor.internal.steps.config.Refusals;
import dev.pluginloader.processor.internal.steps.feature.ImportedFeature;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Refuses the calls in a feature's code that do something else in a shared process than in one of its own. */
public final class HarmfulCalls {

    /** What changes the results or the trust of the host and of all features. */
    private static final Set<String> OF_ANY_FEATURE = Set.of(
            "TimeZone.setDefault",
            "Locale.setDefault",
            "SSLContext.setDefault",
            "HttpsURLConnection.setDefaultSSLSocketFactory",
            "HttpsURLConnection.setDefaultHostnameVerifier",
            "Security.setProperty",
            "Authenticator.setDefault",
            "ProxySelector.setDefault",
            "CookieHandler.setDefault");

    /** What a merged feature shares with the host in any case. */
    private static final Set<String> OF_STANDALONE = Set.of(
            "System.setProperty",
            "System.setProperties",
            "System.clearProperty",
            "System.setOut",
            "System.setErr",
            "URL.setURLStreamHandlerFactory",
            "getInstance.addUserFactory",
            "Schedulers.setFactory");

    /** What the run time confines to a feature that has its own class loader. */
    private static final Set<String> OF_STANDALONE_WITH_EXPORTS = Set.of(
            "System.exit",
            "getRuntime.exit",
            "getRuntime.halt",
            "Security.insertProviderAt",
            "SecurityContextHolder.setStrategyName");

    private HarmfulCalls() {}

    public static void check(ImportedFeature feature, List<JavaSource> sources, Refusals refusals) {
        ImportEntry entry = feature.entry();
        List<String> processWide = places(sources.stream(), call -> isProcessWide(call.name(), feature));
        if (!processWide.isEmpty()) {
            refusals.add(
                    entry,
                    EntryKey.STANDALONE,
                    BuildRefusal.PROCESS_WIDE_CALL,
                    "these calls act on the host and on all features:" + String.join("", processWide),
                    "Remove them. Give the entry's properties what only the feature needs, and the JVM's options what all need.");
        }
        List<String> comparisons = places(
                sources.stream()
                        .filter(source -> source.isCompiled() || source.text().contains("org.springframework.")),
                call -> feature.isMerged() && call.method().equals("getApplicationContext") && call.compared());
        if (!comparisons.isEmpty()) {
            refusals.add(
                    entry,
                    EntryKey.REPOSITORY,
                    BuildRefusal.CONTEXT_COMPARISON,
                    "it compares application contexts, but start-up events carry the host's:"
                            + String.join("", comparisons),
                    "Add 'standalone: true' to the entry, or remove the comparison.");
        }
    }

    private static boolean isProcessWide(String call, ImportedFeature feature) {
        return OF_ANY_FEATURE.contains(call)
                || (!feature.isMerged() && OF_STANDALONE.contains(call))
                || (!feature.isMerged() && !feature.ownLoader() && OF_STANDALONE_WITH_EXPORTS.contains(call));
    }

    private static List<String> places(Stream<JavaSource> sources, Predicate<CallsAndLiterals.Call> wanted) {
        return sources.flatMap(source -> source.code().calls().stream()
                        .filter(wanted)
                        .map(call -> "\n  " + source.path() + ":" + call.line() + " calls " + call.name()))
                .toList();
    }
}
