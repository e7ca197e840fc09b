package dev.pluginloader.processor.internal.importing;

import dev.pluginloader.processor.internal.BuildException;
import dev.pluginloader.processor.internal.Names;
import dev.pluginloader.processor.internal.configuration.Entry;
import dev.pluginloader.processor.internal.files.FeatureFiles;
import dev.pluginloader.processor.internal.source.Checkout;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Which of a module's files an entry takes, by its {@code packages} and {@code exclude-resources}. */
final class Selection {

    /** What editors, Git and file managers leave beside real files. */
    private static final Pattern LITTER = Pattern.compile(
            "(.*/)?(\\.DS_Store|\\.gitignore|\\.gitattributes|\\.gitkeep|\\.[#_][^/]*|#[^/]*#|[^/]*~|\\.[^/]*\\.swp)");

    private final Entry entry;
    private final FeatureFiles files;
    private final List<Pattern> excluded;

    Selection(Checkout checkout) {
        this.entry = checkout.entry();
        this.files = checkout.files();
        this.excluded = entry.excludeResources().stream().map(Selection::glob).toList();
    }

    static boolean isLitter(String path) {
        return LITTER.matcher(path).matches();
    }

    boolean includesResource(String path) {
        return !isLitter(path)
                && excluded.stream().noneMatch(pattern -> pattern.matcher(path).matches());
    }

    /** Whether the module has a source for this class that {@code packages} filters out. */
    boolean leavesOutClass(String binaryName) {
        String topLevel = binaryName.replaceFirst("\\$.*", "");
        return !entry.includes(Names.qualifier(topLevel))
                && files.contents().containsKey(FeatureFiles.JAVA + topLevel.replace('.', '/') + ".java");
    }

    /** Fails if something that this entry would take cannot be imported. */
    void checkObstacles() {
        List<String> problems = new ArrayList<>();
        files.obstacles().forEach((path, reason) -> {
            if (isLitter(path)) {
                return;
            }
            if (path.startsWith(FeatureFiles.RESOURCES)) {
                if (includesResource(path.substring(FeatureFiles.RESOURCES.length()))) {
                    problems.add(entry.at("repository", path + " " + reason + ", or add it to exclude-resources."));
                }
            } else if (!path.startsWith(FeatureFiles.JAVA)
                    || touchesPackages(path.substring(FeatureFiles.JAVA.length()))) {
                problems.add(entry.at("repository", path + " " + reason + "."));
            }
        });
        BuildException.throwIfAny(problems.stream().limit(20).toList());
    }

    private boolean touchesPackages(String path) {
        String name = path.replace('/', '.');
        return entry.includes(name) || entry.packages().stream().anyMatch(wanted -> Names.isWithin(wanted, name));
    }

    /** An Ant-style pattern. One that matches a folder also matches all below it. */
    private static Pattern glob(String pattern) {
        Matcher token = Pattern.compile("\\*\\*/|\\*\\*|\\*|\\?|[^*?]+").matcher(pattern.replaceAll("^/+|/+$", ""));
        StringBuilder regex = new StringBuilder();
        while (token.find()) {
            regex.append(
                    switch (token.group()) {
                        case "**/" -> "(.*/)?";
                        case "**" -> ".*";
                        case "*" -> "[^/]*";
                        case "?" -> "[^/]";
                        default -> Pattern.quote(token.group());
                    });
        }
        return Pattern.compile(regex + "(/.*)?");
    }
}
