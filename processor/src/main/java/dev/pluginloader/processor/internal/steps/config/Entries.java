package dev.pluginloader.processor.internal.steps.config;

import dev.pluginloader.internal.contract.BuildRefusal;
import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.internal.contract.FeatureNames;
import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.processor.internal.buildtool.HostModule;
import dev.pluginloader.processor.internal.buildtool.Settings;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.report.Problems;
import dev.pluginloader.processor.internal.support.text.Names;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The features that a host lists, under all of its profiles together.
 *
 * @param imported the entries that have something to import, sorted by name
 * @param items every item as one profile lists it
 */
public record Entries(List<ImportEntry> imported, List<ImportEntry> items, List<Refusal> refusals) {

    private static final List<String> KEYS = List.of("enabled", "only", "features", "feature", "startup", "health");

    public static Entries read(HostModule host, Settings settings) throws IOException {
        Problems problems = new Problems();
        Entries entries = read(host, settings, problems);
        problems.throwIfAny();
        return entries;
    }

    /** Leaves out the entries that are wrong. */
    public static Entries read(HostModule host, Settings settings, Problems problems) throws IOException {
        List<Document> documents = ConfigurationFiles.read(host, settings);
        List<ImportEntry> items = new ArrayList<>();
        Map<String, ImportEntry> all = new TreeMap<>();
        for (Document document : documents) {
            Placeholders placeholders = new Placeholders(settings, document, documents);
            Map<String, ImportEntry> listed = new HashMap<>();
            problems.passing(items(document), item -> {
                ImportEntry entry = new EntryReader(item, placeholders).read();
                ImportEntry twin = listed.put(FeatureNames.uniform(entry.name()), entry);
                if (twin != null) {
                    throw entry.error(
                            EntryKey.NAME,
                            "its name is taken by feature '" + twin.name() + "' at " + twin.location()
                                    + "\nGive one of them another name. Case and punctuation make no difference.");
                }
                items.add(entry);
                all.merge(FeatureNames.uniform(entry.name()), entry, ImportEntry::union);
            });
        }
        if (problems.isEmpty()) { // Otherwise a name may be missing only because its entry is wrong.
            problems.passing(List.of(all), DependsOn::check);
        }
        List<ImportEntry> imported = all.values().stream()
                .filter(ImportEntry::isImported)
                .sorted(Comparator.comparing(ImportEntry::name))
                .toList();
        return new Entries(imported, items, packagedTokens(items, documents));
    }

    /** The imported entry of that name, or all if the name is empty. */
    public List<ImportEntry> named(String name) {
        List<ImportEntry> named = imported.stream()
                .filter(entry ->
                        name.isEmpty() || FeatureNames.uniform(entry.name()).equals(FeatureNames.uniform(name)))
                .toList();
        if (named.isEmpty() && !name.isEmpty()) {
            throw new BuildException("'" + name + "' is no feature of this host\nFeatures: "
                    + Names.choices(
                            name, imported.stream().map(ImportEntry::name).toList()));
        }
        return named;
    }

    /** The settings for a feature's own build, which must see no entry's token. */
    public Settings withoutTokens(Settings settings) {
        return settings.withoutVariables(
                name -> items.stream().anyMatch(entry -> entry.hasSecretIn(name, settings.environment())));
    }

    /** The token may stand in the URL itself, in the default of a placeholder, or under another key. */
    private static List<Refusal> packagedTokens(List<ImportEntry> items, List<Document> documents) {
        Refusals refusals = new Refusals(List.of());
        for (ImportEntry entry : items) {
            documents.stream()
                    .flatMap(document -> document.properties().stream())
                    .filter(property -> entry.hasUrlTokenIn(property.value()))
                    .findFirst()
                    .ifPresent(property -> refusals.add(
                            entry,
                            EntryKey.REPOSITORY,
                            BuildRefusal.TOKEN_IN_URL,
                            "its URL has a token, which would be packaged with "
                                    + property.location().file() + ".",
                            "Move the token to an environment variable, and name that in token-env."));
        }
        return refusals.list();
    }

    private static Collection<List<Property>> items(Document document) {
        Map<String, List<Property>> items = new LinkedHashMap<>();
        for (Property property : document.under("pluginloader")) {
            List<String> path = property.path();
            checkKey(property, path);
            if (path.size() > 2 && path.get(1).equals("features")) {
                items.computeIfAbsent(path.get(2), index -> new ArrayList<>()).add(property);
            }
        }
        return items.values();
    }

    private static void checkKey(Property property, List<String> path) {
        if (path.size() < 2) {
            return;
        }
        if (!KEYS.contains(path.get(1))) {
            throw unknown(property, property.parts().get(1), KEYS);
        }
        boolean isList =
                path.size() == 2 ? property.value().isEmpty() : path.get(2).matches("\\d+");
        if (path.get(1).equals("features") && !isList) {
            throw property.location()
                    .error(
                            "pluginloader.features must be a list. Start each feature with '- repository: <URL or folder>'.");
        }
        if (path.get(1).equals("feature")
                && path.size() > 3
                && path.stream()
                        .skip(3)
                        .flatMap(part -> EntryKey.of(part).stream())
                        .noneMatch(EntryKey.BY_NAME::contains)) {
            throw path.get(2).matches("\\d+")
                    ? property.location()
                            .error("pluginloader.feature holds overrides by name. Did you mean 'features'?")
                    : unknown(property, property.parts().get(path.size() - 1), EntryKey.written(EntryKey.BY_NAME));
        }
    }

    private static BuildException unknown(Property property, String part, List<String> known) {
        return property.location()
                .error("unknown key '" + property.key() + "'\nKnown keys: " + Names.choices(part, known));
    }
}
