package dev.pluginloader.processor.internal.javac.processorpath;

import dev.pluginloader.processor.internal.steps.libraries.KnownProcessor;
import dev.pluginloader.processor.internal.steps.sources.JavaSource;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.Element;

/**
 * For the processor alone: the rounds in which imported types still lack their Lombok members. Lombok completes the host's sources in the first
 * round, but spreads its work on later sources over the second and the third, and then asks for two more.
 */
public final class LombokRounds {

    private static final int LAST_INCOMPLETE = 3;

    /**
     * The modules of the compilations that are in those rounds. Static, because MapStruct makes its own {@link
     * MapStructGate} and gives it nothing but a type; weak, because a compilation can end in any round.
     */
    private static final Set<Element> WAITING =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private final List<Element> modules;
    private int round = 1;

    public LombokRounds(List<JavaSource> sources, RoundEnvironment firstRound) {
        boolean used = KnownProcessor.LOMBOK.isPresent()
                && sources.stream().anyMatch(source -> source.text().contains("lombok."));
        modules = used
                ? firstRound.getRootElements().stream()
                        .map(LombokRounds::moduleOf)
                        .distinct()
                        .toList()
                : List.of();
        WAITING.addAll(modules);
    }

    /** Counts a further round. */
    public void advance() {
        if (++round > LAST_INCOMPLETE) {
            modules.forEach(WAITING::remove);
        }
    }

    static boolean isComplete(Element type) {
        return !WAITING.contains(moduleOf(type));
    }

    private static Element moduleOf(Element element) {
        Element outer = element.getEnclosingElement();
        return outer == null ? element : moduleOf(outer);
    }
}
