package dev.pluginloader.internal.contract;

import java.util.List;
import java.util.stream.Collectors;

/**
 * Something that can give a wrong result, lose data or let someone in, and that only the host's author can decide.
 *
 * @param feature the feature whose entry can accept it
 * @param description what would happen, in sentences that name the feature
 * @param action the ways out other than {@code accept}, the setting that states the intent first
 */
public record Refusal(String feature, RefusalKind kind, String description, String action) {

    /** Puts all refusals of a build or a start-up into one text. */
    public static String report(List<Refusal> refusals) {
        return refusals.stream().distinct().map(Refusal::toString).collect(Collectors.joining("\n\n"));
    }

    @Override
    public String toString() {
        return "%s\n%s If it is meant to be so, add to the entry of '%s':\n    accept: [%s]"
                .formatted(description, action, feature, kind.key());
    }
}
