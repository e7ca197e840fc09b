package dev.pluginloader.processor.internal.support.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** Gathers the errors of several features and steps, so that one build shows them all. */
public final class Problems {

    private final List<BuildException> found = new ArrayList<>();

    /** What a build does with one feature. */
    public interface Step<T> {
        void take(T item) throws IOException;
    }

    /** Takes a step for each item, and returns those for which it has not failed. */
    public <T> List<T> passing(Collection<T> items, Step<T> step) throws IOException {
        List<T> passed = new ArrayList<>();
        for (T item : items) {
            try {
                step.take(item);
                passed.add(item);
            } catch (BuildException ex) {
                add(ex);
            }
        }
        return passed;
    }

    public void add(BuildException problem) {
        found.add(problem);
    }

    public boolean isEmpty() {
        return found.isEmpty();
    }

    public void throwIfAny() {
        if (!found.isEmpty()) {
            BuildException all = new BuildException(
                    found.stream().map(BuildException::getMessage).distinct().collect(Collectors.joining("\n\n")));
            found.forEach(all::addSuppressed);
            throw all;
        }
    }
}
