package dev.pluginloader.internal.plan;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.contract.DescriptorText;
import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.internal.contract.PrivatePaths;
import dev.pluginloader.internal.shared.errors.FeatureException;
import java.util.List;
import java.util.stream.Stream;
import org.yaml.snakeyaml.Yaml;

/** Checks that a descriptor was built from what its entry names now. */
final class StaleBuildCheck {

    private StaleBuildCheck() {}

    static void verify(Entry entry, Descriptor descriptor) {
        if (entry.setting(EntryKey.REPOSITORY).isEmpty()) {
            return;
        }
        verify(entry, descriptor, EntryKey.REPOSITORY, descriptor.repository());
        verify(entry, descriptor, EntryKey.DIRECTORY, descriptor.text(DescriptorText.DIRECTORY));
        verify(entry, descriptor, EntryKey.STANDALONE, descriptor.isStandalone() ? "true" : "");
        verifyFiles(descriptor);
        String[] ref = descriptor.text(DescriptorText.REQUESTED_REF).split(":", 2);
        for (EntryKey kind : List.of(EntryKey.BRANCH, EntryKey.TAG, EntryKey.COMMIT)) {
            verify(entry, descriptor, kind, ref[0].equals(kind.key()) ? ref[1] : "");
        }
    }

    /** An IDE's rebuild empties the output folder and compiles again, but runs no goal that would put the files back. */
    private static void verifyFiles(Descriptor descriptor) {
        Stream.of(
                        descriptor.list(DescriptorList.OWN_JARS).stream(),
                        descriptor.list(DescriptorList.RESOURCES).stream()
                                .map(PrivatePaths.folderOf(descriptor.name())::concat),
                        descriptor.list(DescriptorList.SHARED_RESOURCES).stream())
                .flatMap(paths -> paths.limit(1))
                .filter(descriptor::isMissingFromOutputFolder)
                .findFirst()
                .ifPresent(path -> {
                    throw new FeatureException(
                            "Feature '%s' was compiled, but its file %s is not on the class path."
                                    .formatted(descriptor.name(), path),
                            "An IDE's rebuild deletes the files of features. Run 'mvn compile' or 'gradle classes'.");
                });
    }

    /** A value that comes from a variable is taken on trust: the variable may be set for the build alone. */
    private static void verify(Entry entry, Descriptor descriptor, EntryKey key, String built) {
        if (entry.hasVariable(key)) {
            return;
        }
        String listed =
                key != EntryKey.STANDALONE ? withoutCredentials(entry.text(key)) : entry.flag(key, false) ? "true" : "";
        if (!built.equals(listed) && !isYamlReading(listed, built)) {
            throw new FeatureException(
                    "Feature '%s' was built with %s, but its entry now has %s."
                            .formatted(descriptor.name(), show(key.key(), built), show(key.key(), listed)),
                    "Rebuild the host from clean. With pluginloader's build plugin, every build notices such a change.");
        }
    }

    /** YAML reads {@code 1.10} as 1.1, {@code 0123456} as an octal number and {@code on} as true. */
    static boolean isYamlReading(String read, String written) {
        return written.matches("(?i)[-+.]?\\d[\\w.+-]*|true|false|yes|no|on|off")
                && String.valueOf(new Yaml().<Object>load(written)).equals(read);
    }

    private static String withoutCredentials(String repository) {
        return repository.replaceFirst("(?i)^(https?://)[^/]*@", "$1").replaceFirst("^(\\w+://[^/:@]*):[^/]*@", "$1@");
    }

    private static String show(String key, String value) {
        return value.isEmpty() ? "no " + key : key + " '" + value + "'";
    }
}
