package dev.pluginloader.processor.internal.steps.config;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.text.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the build needs of one item of {@code pluginloader.features}. A text that was not given is empty. */
public record ImportEntry(
        String name,
        Address repository,
        Ref ref,
        String directory,
        List<String> packages,
        List<String> dependsOn,
        List<String> exports,
        List<String> excludeResources,
        String tokenEnv,
        String username,
        Set<EntryKey> flags,
        List<String> dependencies,
        List<String> excludeDependencies,
        List<String> buildArguments,
        Acceptance accepted,
        Location location,
        Map<EntryKey, Location> keyLocations) {

    /** A shorter text may be in any variable by chance. */
    private static final int SHORTEST_TOKEN = 8;

    /** False for a plain jar, which has nothing to import. */
    boolean isImported() {
        return !repository.text().isEmpty();
    }

    /** The {@code directory} as a path inside the repository, with no slash at either end. */
    public String modulePath() {
        return Arrays.stream(directory.split("[/\\\\]"))
                .filter(segment -> !segment.isEmpty() && !segment.equals("."))
                .collect(Collectors.joining("/"));
    }

    /** Whether a flag is true. */
    public boolean isSet(EntryKey flag) {
        return flags.contains(flag);
    }

    public boolean standalone() {
        return isSet(EntryKey.STANDALONE);
    }

    public boolean buildJar() {
        return isSet(EntryKey.BUILD_JAR);
    }

    public boolean generateSources() {
        return isSet(EntryKey.GENERATE_SOURCES) && !ownBuild(); // A whole build runs the generators too.
    }

    public boolean ownBuild() {
        return isSet(EntryKey.OWN_BUILD);
    }

    public boolean runsBuild() {
        return ownBuild() || generateSources() || buildJar();
    }

    /** Whether a variable of an environment holds this entry's token, by {@code token-env} or as a part of its URL. */
    public boolean hasSecretIn(String variable, Map<String, String> environment) {
        String value = environment.getOrDefault(variable, "");
        String userInfo = repository.userInfo();

        return variable.equals(tokenEnv)
                || (!userInfo.isEmpty() && (value.equals(userInfo) || value.contains(userInfo + "@")))
                || Stream.of(repository.secret(), environment.getOrDefault(tokenEnv, ""))
                        .anyMatch(secret -> holds(value, secret));
    }

    /** Whether a text has the token of this entry's URL, by itself or as a part of a URL. */
    boolean hasUrlTokenIn(String text) {
        String secret = repository.secret();
        return holds(text, secret) || (!secret.isEmpty() && text.matches("(?s).*:" + Pattern.quote(secret) + "[@}].*"));
    }

    private static boolean holds(String text, String secret) {
        return secret.length() < SHORTEST_TOKEN ? !secret.isEmpty() && text.equals(secret) : text.contains(secret);
    }

    public boolean includes(String packageName) {
        return packages.isEmpty() || packages.stream().anyMatch(outer -> Names.isWithin(packageName, outer));
    }

    /** Prefixes a message with this feature and the line of the key that it is about. */
    public String at(EntryKey key, String message) {
        return keyLocations.getOrDefault(key, location) + ": feature '" + name + "': " + message;
    }

    public BuildException error(EntryKey key, String message) {
        return new BuildException(at(key, message));
    }

    /** Combines this entry with the one that another profile has for the same feature. */
    ImportEntry union(ImportEntry other) {
        if (!imports().equals(other.imports())) {
            throw other.error(
                    EntryKey.NAME,
                    "it is also listed at " + location + ", with another name, repository, ref, directory, packages,"
                            + " or another key that the build reads.\nAll profiles share one class path, so make the two agree.");
        }
        List<String> allExports =
                exports.isEmpty() || other.exports.isEmpty() ? List.of() : union(exports, other.exports);
        ImportEntry withToken = tokenEnv.isEmpty() ? other : this;
        return new ImportEntry(
                name,
                repository,
                ref,
                directory,
                packages,
                union(dependsOn, other.dependsOn),
                allExports,
                excludeResources,
                withToken.tokenEnv,
                withToken.username,
                flags,
                dependencies,
                excludeDependencies,
                buildArguments,
                accepted.union(other.accepted),
                location,
                keyLocations);
    }

    /** An entry for another module of the same commit. */
    public ImportEntry forModule(String moduleName, String path) {
        return derive(moduleName, repository, path, tokenEnv, username);
    }

    /** An entry that fetches from another address, with this one's login or without. One in that address wins. */
    public ImportEntry fetchingFrom(Address address, boolean withLogin) {
        if (!withLogin || !address.secret().isEmpty()) {
            return derive(name, address, "", "", "");
        }
        String userInfo = repository.userInfo().isEmpty() ? address.userInfo() : repository.userInfo();
        return derive(name, new Address(address.text(), userInfo), "", tokenEnv, username);
    }

    private ImportEntry derive(String otherName, Address address, String path, String token, String user) {
        return new ImportEntry(
                otherName,
                address,
                ref,
                path,
                List.of(),
                List.of(),
                List.of(),
                excludeResources,
                token,
                user,
                Set.of(),
                List.of(),
                excludeDependencies,
                List.of(),
                accepted,
                location,
                keyLocations);
    }

    private static List<String> union(List<String> left, List<String> right) {
        return Stream.concat(left.stream(), right.stream()).distinct().sorted().toList();
    }

    /** All that decides which files are imported. */
    private List<Object> imports() {
        return List.of(
                name,
                repository.text(),
                ref.requested(),
                directory,
                packages,
                excludeResources,
                buildJar(),
                generateSources(),
                ownBuild(),
                standalone(),
                dependencies,
                excludeDependencies,
                buildArguments);
    }
}
