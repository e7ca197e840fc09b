package dev.pluginloader.internal.shared.errors;

import dev.pluginloader.internal.contract.Refusal;
import java.util.List;

/** Ends a start-up, or an optional feature, over refusals that no entry accepts. */
public final class RefusalException extends FeatureException {

    public RefusalException(List<Refusal> refusals) {
        super(Refusal.report(refusals), "Take one of the ways out that each refusal names.");
    }

    public static void throwIfAny(List<Refusal> refusals) {
        if (!refusals.isEmpty()) {
            throw new RefusalException(refusals);
        }
    }
}
