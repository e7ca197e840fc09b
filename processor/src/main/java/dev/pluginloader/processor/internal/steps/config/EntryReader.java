package dev.pluginloader.processor.internal.steps.config;

import dev.pluginloader.internal.contract.BuildRefusal;
import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.internal.contract.FeatureNames;
import dev.pluginloader.internal.contract.RefusalKind;
import dev.pluginloader.processor.internal.support.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;

/** Makes an {@link ImportEntry} of the properties of one list item, and refuses what cannot be meant. */
final class EntryReader {

    private static final List<EntryKey> BUILD_FLAGS =
            List.of(EntryKey.BUILD_JAR, EntryKey.GENERATE_SOURCES, EntryKey.OWN_BUILD, EntryKey.STANDALONE);
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]*");

    /** The position of an entry's own key in {@code pluginloader.features[0].key}. */
    private static final int KEY = 3;

    private final Map<EntryKey, List<Property>> values = new HashMap<>();
    private final Map<EntryKey, Location> locations = new HashMap<>();
    private final List<Property> properties;
    private final Placeholders placeholders;

    EntryReader(List<Property> properties, Placeholders placeholders) {
        this.properties = properties;
        this.placeholders = placeholders;
        for (Property property : properties) {
            keyOf(property).ifPresent(key -> {
                values.computeIfAbsent(key, unused -> new ArrayList<>()).add(property);
                locations.putIfAbsent(key, property.location());
            });
        }
    }

    ImportEntry read() {
        Address given = Address.parse(text(EntryKey.REPOSITORY));
        // A user's name that is written out is never tried as a token, so no token can pass for one and be packaged.
        boolean namesUser = given.hasUserOnly()
                && values.getOrDefault(EntryKey.REPOSITORY, List.of()).stream()
                        .anyMatch(url -> url.value().contains("//" + given.userInfo() + "@"));
        Address repository = namesUser ? new Address(given.text(), "") : given;
        ImportEntry entry = new ImportEntry(
                name(repository),
                repository,
                ref(),
                text(EntryKey.DIRECTORY),
                list(EntryKey.PACKAGES),
                list(EntryKey.DEPENDS_ON),
                list(EntryKey.EXPORTS),
                list(EntryKey.EXCLUDE_RESOURCES),
                text(EntryKey.TOKEN_ENV),
                namesUser && text(EntryKey.USERNAME).isEmpty()
                        ? Address.decode(given.userInfo())
                        : text(EntryKey.USERNAME),
                Stream.of(EntryKey.values()).filter(this::flag).collect(Collectors.toUnmodifiableSet()),
                list(EntryKey.DEPENDENCIES),
                list(EntryKey.EXCLUDE_DEPENDENCIES),
                buildArguments(),
                acceptance(name(repository)),
                properties.get(0).location(),
                Map.copyOf(locations));
        checkKeys(entry);
        checkSource(entry);
        checkValues(entry);
        checkLibraries(entry);
        checkStandalone(entry);
        return entry;
    }

    /** A variable that only the running host has can accept no refusal of the build. */
    private Acceptance acceptance(String name) {
        Set<RefusalKind> kinds = new HashSet<>(isOff(EntryKey.OWN_BUILD) ? Acceptance.WITHOUT_OWN_BUILD : Set.of());
        if (isOff(EntryKey.ENABLED)) { // The run time takes that file only from a feature that is loaded.
            kinds.add(BuildRefusal.LOGGING_CONFIGURATION);
        }
        List<Property> written = new ArrayList<>(values.getOrDefault(EntryKey.ACCEPT, List.of()));
        written.addAll(placeholders.everyValueOf(
                "pluginloader.feature." + name + "." + EntryKey.ACCEPT.key(),
                properties.get(0).location()));
        for (Property property : written) {
            Arrays.stream(placeholders.fillKnown(property).split(","))
                    .map(String::strip)
                    .filter(item -> !item.isEmpty() && !item.contains("${"))
                    .forEach(item -> kinds.add(RefusalKind.of(item)
                            .orElseThrow(() -> property.location()
                                    .error("feature '" + name + "': accept names '" + item + "', which is no refusal.\n"
                                            + RefusalKind.suggestionFor(item)))));
        }
        return new Acceptance(name, kinds);
    }

    /** They keep their order and their commas. One text, in place of a list, is split as on a command line. */
    private List<String> buildArguments() {
        return values.getOrDefault(EntryKey.BUILD_ARGUMENTS, List.of()).stream()
                .flatMap(item -> item.parts().size() > KEY + 1
                        ? Stream.of(fill(item))
                        : Stream.of(fill(item).split("\\s+")))
                .filter(argument -> !argument.isEmpty())
                .toList();
    }

    private boolean isOff(EntryKey key) {
        return flagText(key).matches("(?i)false|no|off|0");
    }

    private static Optional<EntryKey> keyOf(Property property) {
        return property.path().stream().skip(KEY).findFirst().flatMap(EntryKey::of);
    }

    private String name(Address repository) {
        return text(EntryKey.NAME).isEmpty()
                ? FeatureNames.byDefault(repository.text(), text(EntryKey.DIRECTORY))
                : text(EntryKey.NAME);
    }

    private Ref ref() {
        return refs().stream().findFirst().orElse(Ref.DEFAULT);
    }

    private List<Ref> refs() {
        return Stream.of(Ref.Kind.BRANCH, Ref.Kind.TAG, Ref.Kind.COMMIT)
                .map(kind -> new Ref(kind, text(kind.key())))
                .filter(ref -> !ref.name().isEmpty())
                .toList();
    }

    private void checkKeys(ImportEntry entry) {
        for (Property property : properties) {
            List<String> parts = property.parts();
            Optional<EntryKey> key = keyOf(property);
            if (parts.size() == KEY) {
                throw property.location()
                        .error(
                                "an item of pluginloader.features must have keys. Write '- repository: <URL or folder>'.");
            }
            String feature = entry.name().isEmpty() ? "" : "feature '" + entry.name() + "': ";
            if (key.isEmpty()) {
                throw property.location()
                        .error(feature + "unknown key '" + parts.get(KEY) + "'\nKnown keys: "
                                + Names.choices(parts.get(KEY), EntryKey.written(List.of(EntryKey.values()))));
            }
            if ((key.get().type() == EntryKey.Type.TEXT || key.get().type() == EntryKey.Type.FLAG)
                    && parts.size() > KEY + 1) {
                throw entry.error(key.get(), key.get().key() + " takes one value, not a list or a mapping.");
            }
        }
    }

    private void checkSource(ImportEntry entry) {
        if (!entry.isImported()
                && (text(EntryKey.NAME).isEmpty() || entry.packages().isEmpty())) {
            throw entry.location()
                    .error(
                            "this feature has no repository.\nAdd one, or give name and packages if it is a jar on the class path.");
        }
        if (entry.ownBuild() && !entry.isImported()) {
            throw entry.error(
                    EntryKey.OWN_BUILD, "a jar has no build to run. Give the entry a repository, or remove own-build.");
        }
        if (!entry.buildArguments().isEmpty() && !entry.runsBuild()) {
            throw entry.error(
                    EntryKey.BUILD_ARGUMENTS,
                    "no build of it runs that could take build-arguments. Add 'own-build: true', or remove the key.");
        }
        if (refs().size() > 1) {
            throw entry.error(
                    refs().get(1).kind().key(), "it has " + refs().get(0) + " and " + refs().get(1) + ". Keep one.");
        }
        if (entry.repository().isHttp()
                && entry.repository().text().matches("(?s)[^/]*//[^/\\]]*:[^/]*[^/\\d].*?/.*@.*")) {
            throw entry.location().error("the password in this repository URL holds a slash. Use token-env instead.");
        }
        if (entry.repository().hasUnknownScheme()) {
            throw entry.error(
                    EntryKey.REPOSITORY,
                    entry.repository() + " is no Git URL. Start it with https://, http://, ssh://, git:// or file://.");
        }
        boolean byVariable = values.getOrDefault(EntryKey.REPOSITORY, List.of()).stream()
                .anyMatch(written -> written.value().contains("${"));
        if (entry.isImported() && !entry.repository().isGit() && !refs().isEmpty() && !byVariable) {
            throw entry.error(
                    entry.ref().kind().key(),
                    entry.repository() + " is a folder, which is read as it is on disk, so " + entry.ref()
                            + " cannot apply.\nRemove the key, or write the repository as a file: URL.");
        }
        if (Arrays.asList(entry.modulePath().split("/")).contains("..")) {
            throw entry.error(
                    EntryKey.DIRECTORY,
                    "directory '" + entry.directory() + "' may not contain '..'. Name a folder inside the repository.");
        }
    }

    private void checkValues(ImportEntry entry) {
        if (!NAME.matcher(entry.name()).matches()) {
            throw entry.error(
                    EntryKey.NAME,
                    "that is no valid name.\nSet name to letters, digits, '.', '_' and '-', with a letter or digit first.");
        }
        if (entry.ref().kind() == Ref.Kind.COMMIT && !entry.ref().name().matches("\\p{XDigit}{7,40}")) {
            throw entry.error(
                    EntryKey.COMMIT,
                    entry.ref() + " is no commit id. Give 7 to 40 hexadecimal digits, or use branch or tag.");
        }
        if (!entry.tokenEnv().matches("([A-Za-z_]\\w*)?")) {
            throw entry.error(
                    EntryKey.TOKEN_ENV, "token-env must be the name of an environment variable, not the token itself.");
        }
        for (EntryKey key : EntryKey.values()) {
            // A variable in a key of the run time need not be set for the build.
            if (key.type() == EntryKey.Type.FLAG
                    && values.getOrDefault(key, List.of()).stream()
                            .anyMatch(property -> !placeholders
                                    .fillKnown(property)
                                    .strip()
                                    .matches("(?is)|true|false|yes|no|on|off|1|0|.*(\\$\\{|@).*"))) {
                throw entry.error(key, key.key() + " must be true or false.");
            }
        }
        for (String name : entry.packages()) {
            if (!SourceVersion.isName(name)) {
                throw entry.error(
                        EntryKey.PACKAGES,
                        "'" + name
                                + "' is no package name. Write it like com.acme.billing; sub-packages are included.");
            }
        }
    }

    private static void checkLibraries(ImportEntry entry) {
        for (String library : entry.dependencies()) {
            if (!library.matches("[\\w.-]+:[\\w.-]+(:[\\w.+-]+)?")) {
                throw entry.error(
                        EntryKey.DEPENDENCIES,
                        "'" + library + "' is no library. Write group:artifact or group:artifact:version.");
            }
        }
        for (String library : entry.excludeDependencies()) {
            if (!library.matches("[\\w.*-]+:[\\w.*-]+")) {
                throw entry.error(
                        EntryKey.EXCLUDE_DEPENDENCIES,
                        "'" + library + "' is no library. Write group:artifact, with * for any.");
            }
        }
    }

    private void checkStandalone(ImportEntry entry) {
        for (EntryKey key : EntryKey.STANDALONE_ONLY) {
            if (!entry.standalone() && values.containsKey(key)) {
                throw entry.error(
                        key, key.key() + " is for a standalone feature. Add 'standalone: true', or remove the key.");
            }
        }
        if (entry.standalone() && flag(EntryKey.SHARE_PROPERTIES)) {
            throw entry.error(
                    EntryKey.SHARE_PROPERTIES,
                    "a standalone feature applies its properties itself. Remove share-properties.");
        }
        if (entry.standalone() && !entry.isImported()) {
            throw entry.error(
                    EntryKey.STANDALONE, "a jar cannot be a standalone feature. Give the entry a repository.");
        }
    }

    private boolean flag(EntryKey key) {
        return key.type() == EntryKey.Type.FLAG && flagText(key).matches("(?i)true|yes|on|1");
    }

    /** A variable in a flag of the run time need not be set for the build. */
    private String flagText(EntryKey key) {
        return BUILD_FLAGS.contains(key)
                ? text(key)
                : values.getOrDefault(key, List.of()).stream()
                        .map(placeholders::fillKnown)
                        .reduce("", (earlier, later) -> later)
                        .strip();
    }

    private String text(EntryKey key) {
        List<Property> given = values.getOrDefault(key, List.of());
        return given.isEmpty() ? "" : fill(given.get(given.size() - 1));
    }

    private List<String> list(EntryKey key) {
        return values.getOrDefault(key, List.of()).stream()
                .flatMap(property -> Arrays.stream(fill(property).split(",")))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .distinct()
                .sorted()
                .toList();
    }

    private String fill(Property property) {
        String value = placeholders.fill(property).strip();
        if (Property.holdsMavenToken(Address.parse(value).text())) {
            throw property.location()
                    .error(property.key()
                            + " holds a Maven @token@, but features are read before Maven filters resources."
                            + "\nWrite the value out, or use ${VARIABLE:default}.");
        }
        return value;
    }
}
