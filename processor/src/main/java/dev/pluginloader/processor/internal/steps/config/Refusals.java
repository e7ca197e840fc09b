package dev.pluginloader.processor.internal.steps.config;

import dev.pluginloader.internal.contract.BuildRefusal;
import dev.pluginloader.internal.contract.EntryKey;
import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.processor.internal.support.report.BuildException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Gathers the refusals that the steps meet and the entries do not accept, so that a build reports them all at once. */
public final class Refusals {

    private final Set<Refusal> found;

    public Refusals(List<Refusal> earlier) {
        this.found = new LinkedHashSet<>(earlier);
    }

    /**
     * Adds a refusal at the line of one of the entry's keys.
     *
     * @param action the ways out other than {@code accept}
     */
    public void add(ImportEntry entry, EntryKey key, BuildRefusal kind, String description, String action) {
        if (!entry.accepted().kinds().contains(kind)) {
            found.add(new Refusal(entry.accepted().feature(), kind, entry.at(key, description), action));
        }
    }

    public List<Refusal> list() {
        return List.copyOf(found);
    }

    public void throwIfAny() {
        if (!found.isEmpty()) {
            throw new BuildException(Refusal.report(list()));
        }
    }

    /** An error that ends the build early may well follow from a refusal, so those come first. */
    public BuildException before(BuildException error) {
        return found.isEmpty()
                ? error
                : new BuildException(Refusal.report(list()) + "\n\n" + error.getMessage(), error);
    }
}
