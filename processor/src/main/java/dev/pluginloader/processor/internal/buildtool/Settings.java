package dev.pluginloader.processor.internal.buildtool;

import dev.pluginloader.processor.internal.support.disk.RecordedInputs;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** The options of a build and the variables that it can see. */
public final class Settings {

    public static final String CONFIG = "pluginloader.config";
    public static final String CACHE = "pluginloader.cache";
    public static final String OFFLINE = "pluginloader.offline";
    public static final String TIMEOUT = "pluginloader.timeout";
    public static final String BUILD_TIMEOUT = "pluginloader.buildTimeout";
    /** Tells the processor that a plugin imports the features, so that it never has to. */
    public static final String SYNCED = "pluginloader.synced";

    /** Where a plugin has left the drafts of the descriptors, if that is not beside the classes. */
    public static final String DRAFTS = "pluginloader.drafts";

    /** The files of the Maven that runs, for a feature's own build. */
    public static final String MAVEN_SETTINGS = "pluginloader.mavenSettings";

    public static final String MAVEN_GLOBAL_SETTINGS = "pluginloader.mavenGlobalSettings";

    public static final String MAVEN_TOOLCHAINS = "pluginloader.mavenToolchains";

    /** The JDK that the host is compiled with, if that is a toolchain. */
    public static final String TOOLCHAIN = "pluginloader.toolchain";

    /** Has the names of all environment variables, for a step that would read one if it were set. */
    public static final String VARIABLE_NAMES = "pluginloader.variableNames";

    public static final Set<String> OPTIONS = Set.of(CONFIG, CACHE, OFFLINE, TIMEOUT, BUILD_TIMEOUT, SYNCED, DRAFTS);

    private final Map<String, String> properties;
    private final Map<String, String> environment;
    private final BuildTool tool;
    private final RecordedInputs recordedInputs;
    private final UnaryOperator<String> proxies;

    public Settings(BuildTool tool, Map<String, String> properties, Map<String, String> environment) {
        this(tool, new HashMap<>(properties), Map.copyOf(environment), new RecordedInputs(), url -> "");
        this.properties.put(VARIABLE_NAMES, new TreeSet<>(environment.keySet()).toString());
    }

    private Settings(
            BuildTool tool,
            Map<String, String> properties,
            Map<String, String> environment,
            RecordedInputs recordedInputs,
            UnaryOperator<String> proxies) {
        this.proxies = proxies;
        this.tool = tool;
        this.properties = properties;
        this.environment = environment;
        this.recordedInputs = recordedInputs;
    }

    /** The given options on top of this JVM's system properties and environment. */
    public static Settings ofProcess(BuildTool tool, Map<String, String> options) {
        Map<String, String> properties = new HashMap<>();
        System.getProperties().forEach((key, value) -> properties.put(key.toString(), value.toString()));
        // A processor option without a value, such as -Apluginloader.offline, is null.
        options.forEach((key, value) -> properties.put(key, Objects.requireNonNullElse(value, "true")));
        return new Settings(tool, properties, System.getenv());
    }

    public BuildTool tool() {
        return tool;
    }

    /** Where the steps note what they read. Each variable is noted as it is looked up. */
    public RecordedInputs recordedInputs() {
        return recordedInputs;
    }

    /** The same settings, for reading what is no input of the import. */
    public Settings withoutRecording() {
        return new Settings(tool, properties, environment, new RecordedInputs(), proxies);
    }

    /** The same settings, in a build tool that knows the proxy for a URL. */
    public Settings withProxies(UnaryOperator<String> ofTool) {
        return new Settings(tool, properties, environment, recordedInputs, ofTool);
    }

    /** The build tool's proxy for a URL, as {@code [user:password@]host:port}; empty if it has none. */
    public String proxyFor(String url) {
        return proxies.apply(url);
    }

    /** A property, or an environment variable under any name by which Spring would find it. */
    public Optional<String> variable(String name) {
        String upperCase = name.toUpperCase(Locale.ROOT).replace('.', '_');
        String value = properties.get(name);
        for (String spelling : List.of(name, upperCase.replace('-', '_'), upperCase.replace("-", ""))) {
            value = value != null ? value : environment.get(spelling);
        }
        return recordedInputs.variable(name, Optional.ofNullable(value));
    }

    public Settings withoutVariables(Predicate<String> byName) {
        Map<String, String> rest = new HashMap<>(environment);
        rest.keySet().removeIf(byName);
        return new Settings(tool, properties, rest, recordedInputs, proxies);
    }

    public Map<String, String> environment() {
        return environment;
    }

    public Optional<String> option(String name) {
        return variable(name).map(String::strip).filter(value -> !value.isEmpty());
    }

    public Path home() {
        return Path.of(option("user.home").orElse("."));
    }

    public Path cache() {
        return option(CACHE)
                .map(Path::of)
                .orElseGet(() -> option("XDG_CACHE_HOME")
                        .map(Path::of)
                        .orElse(home().resolve(".cache"))
                        .resolve("pluginloader"))
                .toAbsolutePath();
    }

    /** Maven tells a processor nothing, but its launcher leaves the command line in the environment. */
    public boolean offline() {
        return option(OFFLINE)
                .map(Boolean::parseBoolean)
                .orElseGet(() -> environment
                        .getOrDefault("MAVEN_CMD_LINE_ARGS", "")
                        .matches("(?s)(.*\\s)?(-o|--offline)(\\s.*)?"));
    }

    /** How long a Git server may stay silent. */
    public int timeoutSeconds() {
        return seconds(TIMEOUT, 60);
    }

    /** How long a feature's own Maven build may take. */
    public int buildTimeoutSeconds() {
        return seconds(BUILD_TIMEOUT, 600);
    }

    private int seconds(String name, int fallback) {
        String value = option(name).orElse(String.valueOf(fallback));
        if (!value.matches("[1-9]\\d{0,5}")) {
            throw new BuildException(
                    name + " is '" + value + "'. Give it a number of seconds, such as " + fallback + ".");
        }
        return Integer.parseInt(value);
    }
}
