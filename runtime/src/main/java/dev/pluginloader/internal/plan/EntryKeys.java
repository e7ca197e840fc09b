package dev.pluginloader.internal.plan;

import java.util.List;
import java.util.Map;

/**
 * The keys of an item of {@code pluginloader.features}. An IDE completes and explains them from this record, which the
 * configuration metadata names as the item's type.
 *
 * @param repository a Git URL, or a folder relative to the host module
 * @param branch the branch to import; by default {@code main}, else the remote's HEAD
 * @param tag the tag to import, instead of a branch
 * @param commit the commit to import, instead of a branch
 * @param packages the packages to import or, for a plain jar, to scan; by default all
 * @param name the name; by default the last segment of the directory, else of the repository
 * @param directory the module inside the repository; by default its root
 * @param enabled whether to load the feature; by default true
 * @param profiles a Spring profile expression that must match for the feature to load
 * @param required whether a failure of the feature stops the host; by default true
 * @param dependsOn features that must start first, beside those that its injection points show
 * @param exports the packages or types, among its own, that others may inject; by default all public ones
 * @param hide bean names or types that stay in the feature
 * @param properties properties that only this feature sees
 * @param excludeResources patterns of resources that are not imported
 * @param tokenEnv the environment variable that holds an HTTPS token
 * @param username the user name that goes with the token
 * @param buildJar whether to run the feature's own Maven build too, and record its jar; by default false
 * @param generateSources whether to run the feature's own generators and import the result; by default false
 * @param dependencies more libraries, as group:artifact[:version], for what the feature's build file does not tell
 * @param excludeDependencies libraries that do not join the host's, as group:artifact, with * for any
 * @param shareProperties whether a merged feature's own files become the host's weakest properties; by default false
 * @param accept the names of refusals that do not apply to this feature
 * @param standalone whether it runs as a whole application; by default false
 * @param contextPath a standalone feature's place on the server; by default its own, else its name
 * @param port a server of its own for a standalone feature, instead of the host's
 * @param lazy whether a standalone feature starts at its first request; by default false
 * @param ownBuild whether to run the feature's own Maven or Gradle build and take its classes; by default false
 */
public record EntryKeys(
        String repository,
        String branch,
        String tag,
        String commit,
        List<String> packages,
        String name,
        String directory,
        boolean enabled,
        String profiles,
        boolean required,
        List<String> dependsOn,
        List<String> exports,
        List<String> hide,
        Map<String, String> properties,
        List<String> excludeResources,
        String tokenEnv,
        String username,
        boolean buildJar,
        boolean generateSources,
        List<String> dependencies,
        List<String> excludeDependencies,
        boolean shareProperties,
        List<String> accept,
        boolean standalone,
        String contextPath,
        int port,
        boolean lazy,
        boolean ownBuild) {

    /**
     * The keys under {@code pluginloader.feature.<name>}.
     *
     * @param enabled whether to load the feature, whatever its entry says
     * @param required whether a failure of the feature stops the host, whatever its entry says
     * @param properties properties that only this feature sees, ahead of those in its entry
     * @param shareProperties whether a merged feature's own files become the host's weakest properties
     * @param accept the names of refusals that do not apply to this feature, in place of those in its entry
     * @param contextPath a standalone feature's place on the server
     * @param port a server of its own for a standalone feature
     * @param lazy whether a standalone feature starts at its first request
     */
    public record ByName(
            boolean enabled,
            boolean required,
            Map<String, String> properties,
            boolean shareProperties,
            List<String> accept,
            String contextPath,
            int port,
            boolean lazy) {}
}
