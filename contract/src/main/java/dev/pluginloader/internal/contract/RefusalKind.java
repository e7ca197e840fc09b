package dev.pluginloader.internal.contract;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What a {@link Refusal} is about. There is one enum for each place that decides, and {@code docs/refusals.md} lists all. */
public sealed interface RefusalKind permits BuildRefusal, MergedRefusal, StandaloneRefusal {

    static List<RefusalKind> all() {
        return Stream.of(BuildRefusal.values(), MergedRefusal.values(), StandaloneRefusal.values())
                .<RefusalKind>flatMap(Stream::of)
                .toList();
    }

    /** Finds the kind that an item of {@code accept} names. */
    static Optional<RefusalKind> of(String written) {
        return all().stream().filter(kind -> kind.key().equals(written)).findFirst();
    }

    /** Says what to write in place of an item of {@code accept} that names no kind. */
    static String suggestionFor(String written) {
        List<String> keys = all().stream().map(RefusalKind::key).toList();
        return "Write the name that the refusal printed. "
                + FeatureNames.suggestion(written, keys).orElseThrow();
    }

    String name();

    /** The name as users write it in {@code accept}, such as {@code no-security}. */
    default String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
