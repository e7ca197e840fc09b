package dev.pluginloader.processor.internal.libraries;

import dev.pluginloader.processor.internal.feature.Feature;
import dev.pluginloader.processor.internal.host.Library;
import java.util.List;
import java.util.Map;

/**
 * What the features do to the host's class path.
 *
 * @param added the dependencies that the host gains. One that it declares itself is here if it needs a wider scope
 * @param pinned the versions of all that they need and that the host has not decided on
 * @param shares each feature's part in that, by its name
 */
public record Libraries(List<Library> added, List<Library> pinned, Map<String, Share> shares) {

    public static final Libraries NONE = new Libraries(List.of(), List.of(), Map.of());

    /**
     * The libraries of one feature.
     *
     * @param dependencies those that it asks for and the host does not declare
     * @param closure all that it needs at run time
     * @param beyondHost those of them that the host would not have without its features
     * @param inHostTests those of the latter that the host's tests would have
     */
    public record Share(
            List<Library> dependencies, List<Library> closure, List<Library> beyondHost, List<Library> inHostTests) {}

    public Share of(Feature feature) {
        return shares.getOrDefault(feature.name(), new Share(List.of(), List.of(), List.of(), List.of()));
    }
}
