package dev.pluginloader.internal.standalone.checks;

import static dev.pluginloader.internal.contract.StandaloneRefusal.REPLACED_PROFILES;
import static dev.pluginloader.internal.contract.StandaloneRefusal.SHARED_PATH;
import static dev.pluginloader.internal.contract.StandaloneRefusal.SHARED_VARIABLE;
import static dev.pluginloader.internal.contract.StandaloneRefusal.UNREACHED_SETTING;

import dev.pluginloader.internal.contract.FeatureNames;
import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.shared.classpath.Jars;
import dev.pluginloader.internal.standalone.environment.StandaloneProperties;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.StringUtils;

/** Refuses a setting that would reach a feature for which it is not meant, or would miss the one for which it is. */
final class SettingChecks {

    /** Boot's names of the property sources that features get too, of those beside the jar, and of those inside it. */
    private static final String PROCESS = "commandLineArgs|systemProperties|systemEnvironment";

    private static final String OUTSIDE = "spring\\.application\\.json|Config tree .*|Config resource '(file|URL) .*";
    private static final String PACKAGED = "Config resource 'class path .*";

    /** Variables that describe the machine or the one log, and so mean the same to all. */
    private static final Pattern OF_MACHINE = Pattern.compile(
            "(java|os|file)\\..*|user\\.(home|dir|name|timezone)|PID|HOME|USER|HOSTNAME|PWD|TMPDIR|TZ|LANG|(?i)debug|trace");

    /** Variables such as {@code SERVER_URL}, which features do not get, since they look like the host's keys. */
    private static final Pattern WITHHELD_BY_CHANCE =
            Pattern.compile("(?i)(server|management)[._](?!(server[._])?(port|address)$).*");

    private static final Pattern LIBRARY_KEY = Pattern.compile(
            "spring[._](?!config|application|profiles)(?:(?:data|cloud)[._])?(?:security[._](?=oauth2|saml2))?([a-z\\d]+).*");
    private static final Map<String, String> LIBRARY_NAMES =
            Map.of("datasource", "jdbc", "sql", "jdbc", "rabbitmq", "rabbit");

    private final CheckedFeature feature;
    private final WrittenSettings own;
    private final ConfigurableApplicationContext host;
    private final List<WrittenSettings> others;

    SettingChecks(CheckedFeature feature, Stream<WrittenSettings> siblings, ConfigurableApplicationContext host) {
        this.feature = feature;
        this.own = feature.settings();
        this.host = host;
        WrittenSettings ofHost =
                new WrittenSettings("the host", Map.of(), hostValues(OUTSIDE + "|" + PACKAGED), host.getEnvironment());
        this.others = Stream.concat(Stream.of(ofHost), siblings).toList();
    }

    Stream<Refusal> refusals() {
        return Stream.of(sharedVariables(), sharedPaths(), unreachedSettings(), replacedProfiles())
                .flatMap(each -> each);
    }

    private Stream<Refusal> sharedVariables() {
        Set<String> named = own.variablesOfFiles();
        return hostValues(PROCESS).keySet().stream()
                .filter(name -> named.contains(FeatureNames.uniform(name))
                        && !StandaloneProperties.isMeantForHost(name)
                        && !OF_MACHINE.matcher(name).matches())
                .flatMap(name -> others.stream()
                        .filter(other -> other.variables().contains(FeatureNames.uniform(name)))
                        .limit(1)
                        .flatMap(other -> feature.refusal(
                                SHARED_VARIABLE,
                                "and %s both name %s in their files, so one value would reach both."
                                        .formatted(other.owner(), name),
                                "Give the feature its value with %s.".formatted(feature.byName(name)))));
    }

    private Stream<Refusal> sharedPaths() {
        return own.relativePaths()
                .filter(path -> own.files().containsKey(path.getKey()))
                .flatMap(path -> others.stream()
                        .filter(other -> other.relativePaths()
                                .map(Map.Entry::getValue)
                                .anyMatch(theirs -> theirs.startsWith(path.getValue())
                                        || path.getValue().startsWith(theirs)))
                        .limit(1)
                        .flatMap(other -> feature.refusal(
                                SHARED_PATH,
                                "and %s would both use %s in the one working directory."
                                        .formatted(other.owner(), path.getValue()),
                                "Give it a place of its own with %s.".formatted(feature.byName(path.getKey())))));
    }

    /** A key is the feature's if only that has its library, or if it stands beside the jar and only features name it. */
    private Stream<Refusal> unreachedSettings() {
        Set<String> decided = own.keysOfEntry();
        Set<String> onlyInOwnFiles = own.variablesOfFiles();
        onlyInOwnFiles.removeAll(
                new WrittenSettings("the host", own.entry(), hostValues(PACKAGED), host.getEnvironment()).variables());
        Set<String> placeholders = own.placeholdersOfFiles();
        placeholders.retainAll(onlyInOwnFiles);
        return Stream.of(
                        hostValues(PROCESS).keySet().stream()
                                .filter(key -> WITHHELD_BY_CHANCE.matcher(key).matches()
                                        && placeholders.contains(FeatureNames.uniform(key))),
                        hostValues(PROCESS + "|" + OUTSIDE).keySet().stream().filter(this::isOfItsLibraryAlone),
                        hostValues(OUTSIDE).keySet().stream()
                                .filter(key -> !StandaloneProperties.isMeantForHost(key)
                                        && onlyInOwnFiles.contains(FeatureNames.uniform(key))))
                .flatMap(keys -> keys)
                .filter(key -> !decided.contains(FeatureNames.uniform(key)))
                .flatMap(key -> feature.refusal(
                        UNREACHED_SETTING,
                        "could use %s, and the host shows no use for it. But it is set for the host, so the feature would run without it."
                                .formatted(key),
                        "Set it as %s.".formatted(feature.byName(key))));
    }

    /** Boot names a library's keys as its jars are named, so that {@code spring.kafka.*} is for {@code spring-kafka}. */
    private boolean isOfItsLibraryAlone(String key) {
        Matcher prefix = LIBRARY_KEY.matcher(key.toLowerCase(Locale.ROOT));
        if (!prefix.matches()) {
            return false;
        }
        Pattern jar = Pattern.compile(
                "^(spring-(.*-)?)?" + LIBRARY_NAMES.getOrDefault(prefix.group(1), prefix.group(1)) + "-");
        return feature.state().classPath().jars().names().stream().anyMatch(jar.asPredicate())
                && Objects.requireNonNull(host.getClassLoader())
                        .resources("META-INF/MANIFEST.MF")
                        .map(Jars::nameOf)
                        .noneMatch(jar.asPredicate());
    }

    /** Profiles that the process is started with replace its own, as they do alone. */
    private Stream<Refusal> replacedProfiles() {
        String active = FeatureNames.uniform(StandaloneProperties.PROFILES);
        List<String> ofHost = List.of(host.getEnvironment().getActiveProfiles());
        List<String> ownActive = ownProfiles("active");
        List<String> wanted = ownActive.isEmpty() ? ownProfiles("default") : ownActive;
        boolean decided = Stream.concat(own.entry().keySet().stream(), hostValues(PROCESS).keySet().stream())
                .anyMatch(key -> FeatureNames.uniform(key).startsWith(active));
        return decided || ofHost.isEmpty() || ofHost.containsAll(wanted)
                ? Stream.empty()
                : feature.refusal(
                        REPLACED_PROFILES,
                        "activates the profiles %s, and those in the host's files, %s, would replace them."
                                .formatted(wanted, ofHost),
                        "Choose its profiles with %s.".formatted(feature.byName(StandaloneProperties.PROFILES)));
    }

    private List<String> ownProfiles(String kind) {
        return own.files().entrySet().stream()
                .filter(setting -> setting.getKey().startsWith("spring.profiles." + kind))
                .map(setting -> feature.environment().resolvePlaceholders(setting.getValue()))
                .flatMap(names -> Stream.of(StringUtils.tokenizeToStringArray(names, ",")))
                .toList();
    }

    private Map<String, String> hostValues(String sources) {
        return WrittenSettings.valuesOf(host.getEnvironment().getPropertySources().stream()
                .filter(source -> source.getName().matches(sources)));
    }
}
