package dev.pluginloader.internal.shared.spring;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionEvaluationReport;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;

/** Reads the facts that Spring and Boot give only in the wording of a message. */
public final class SpringMessages {

    private static final Pattern QUOTED_BEAN = Pattern.compile("[bB]ean(?: with name)? '([^']+)'");
    /** The message of an {@code AnyNestedCondition} has those of its members, with semicolons between them. */
    private static final Pattern BACKED_OFF = Pattern.compile("@ConditionalOnMissingBean \\([^)]*\\) ([^;]*)");

    private static final Pattern FOUND_BEANS =
            Pattern.compile("found beans (?:named|(?:of type|annotated with) '[^']*') (.+?)(?= and found beans |$)");

    /** A default that has backed off for some beans. */
    public record BackedOff(String source, Set<String> beans) {}

    private SpringMessages() {}

    /** Returns the names of the beans that an exception's message quotes. */
    public static Stream<String> beansQuotedBy(Throwable failure) {
        return QUOTED_BEAN
                .matcher(String.valueOf(failure.getMessage()))
                .results()
                .map(name -> name.group(1));
    }

    /**
     * Returns, for each {@code @ConditionalOnMissingBean} that has backed off, the beans that it has found. Finding nothing
     * would let a host start without a default, so this first makes sure that Boot's wording is still understood.
     */
    public static List<BackedOff> backedOffDefaults(ConfigurableListableBeanFactory beans) {
        DefaultListableBeanFactory probe = new DefaultListableBeanFactory();
        probe.registerSingleton("byType", Locale.ROOT);
        probe.registerSingleton("byName", new Object());
        new AnnotatedBeanDefinitionReader(probe).register(Probe.class);
        if (read(probe).stream().noneMatch(found -> found.beans().equals(Set.of("byType", "byName")))) {
            throw SpringInternals.unsupported(
                    "reports conditions in other words, so it is unknown which defaults a failed feature has replaced",
                    null);
        }
        return read(beans);
    }

    private static List<BackedOff> read(ConfigurableListableBeanFactory beans) {
        List<BackedOff> defaults = new ArrayList<>();
        ConditionEvaluationReport.get(beans)
                .getConditionAndOutcomesBySource()
                .forEach((source, outcomes) -> outcomes.stream()
                        .map(ConditionEvaluationReport.ConditionAndOutcome::getOutcome)
                        .filter(outcome -> !outcome.isMatch())
                        .flatMap(outcome -> BACKED_OFF
                                .matcher(String.valueOf(outcome.getMessage()))
                                .results())
                        .forEach(reason -> defaults.add(new BackedOff(source, beansFoundIn(reason.group(1))))));
        defaults.removeIf(each -> each.beans().isEmpty());
        return defaults;
    }

    private static Set<String> beansFoundIn(String reason) {
        return FOUND_BEANS
                .matcher(reason)
                .results()
                .flatMap(names -> Stream.of(names.group(1).split(", ", -1)))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    @ConditionalOnMissingBean(value = Locale.class, name = "byName")
    private static final class Probe {}
}
