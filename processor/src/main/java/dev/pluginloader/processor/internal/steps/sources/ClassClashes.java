package dev.pluginloader.processor.internal.steps.sources;

import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.processor.internal.support.report.BuildException;
import dev.pluginloader.processor.internal.support.report.Problems;
import dev.pluginloader.processor.internal.support.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Refuses a class that two features, or a feature and the host, both define. */
public final class ClassClashes {

    private ClassClashes() {}

    /** Returns the sources to compile. Features may share a file that declares no type, if it is identical or has no annotation. */
    public static List<JavaSource> check(List<JavaSource> sources, Predicate<String> ofHost, Problems problems) {
        Map<String, JavaSource> owners = new HashMap<>();
        List<JavaSource> accepted = new ArrayList<>();
        List<String> clashes = new ArrayList<>();
        for (JavaSource source : sources) {
            JavaSource twin = owners.get(source.compilerName());
            if (source.types().isEmpty()
                    && twin != null
                    && (twin.text().equals(source.text())
                            || !(twin.code().annotated() || source.code().annotated()))) {
                continue;
            }
            accepted.add(source);
            Set<String> names = new LinkedHashSet<>(source.types());
            names.add(source.compilerName());
            for (String name : names) {
                JavaSource other = owners.putIfAbsent(name, source);
                if (other != null || ofHost.test(name)) {
                    String rival = other == null
                            ? "the host"
                            : "feature '" + other.entry().name() + "' (" + other.path() + ")";
                    clashes.add(source.entry()
                            .at(EntryKey.PACKAGES, name + " (" + source.path() + ") is also defined by " + rival));
                }
            }
        }
        if (!clashes.isEmpty()) {
            problems.add(new BuildException(
                    Names.abbreviate(clashes, "\n") + "\nRename one, or leave it out with packages."));
        }
        return accepted;
    }
}
