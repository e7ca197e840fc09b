package dev.pluginloader.internal.merged.properties;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.plan.PlannedFeature;
import dev.pluginloader.internal.shared.errors.FeatureException;
import dev.pluginloader.internal.shared.spring.CallStack;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.Environment;
import org.springframework.util.StringValueResolver;
import org.springframework.util.function.SingletonSupplier;

/**
 * Gives a feature's properties to the placeholders in its annotations, such as {@code @SendTo("${shop.out}")}. Libraries
 * resolve those in the host, at any time, and do not say for which class. So a text is resolved in the environment of the
 * features that have the same text in an annotation, and a key in that of the features whose code names the key.
 */
public final class AnnotationPlaceholders implements StringValueResolver {

    private static final Pattern KEY = Pattern.compile("\\$\\{([^${}:]+)");

    /** Spring reads these annotations through a value resolver. Other libraries may ask the host's environment for the key. */
    private static final Pattern READ_BY_RESOLVER = Pattern.compile(
            "org\\.springframework\\.(web|messaging|scheduling|jms|kafka|amqp|transaction|integration|retry|resilience|context|beans|boot)\\..*");

    /** These parts of Spring read the environment on behalf of the host's own beans. */
    private static final Pattern CONTAINER =
            Pattern.compile("org\\.springframework\\.(beans|context|core|boot|expression|test)\\..*");

    private static final Pattern OF_BOOT = Pattern.compile("(spring|server|management|logging|pluginloader)\\..*");
    private static final Pattern READ_AT_REQUESTS =
            Pattern.compile("org\\.springframework\\.(web\\.bind|messaging)\\..*");

    private static final String SOURCE_NAME = FeatureEnvironment.NOT_FOR_FEATURES + " of libraries";

    private final ConfigurableApplicationContext host;
    private final Predicate<Class<?>> library;
    private final Map<String, List<User>> byText = new ConcurrentHashMap<>();
    private final Map<String, List<User>> byAnnotatedKey = new ConcurrentHashMap<>();
    private final Map<String, List<User>> byNamedKey = new ConcurrentHashMap<>();
    private final Set<String> ofRequests = ConcurrentHashMap.newKeySet();
    private final Supplier<Set<String>> textsOfHost = SingletonSupplier.of(this::findTextsOfHost);

    @SuppressWarnings("ThreadLocalUsage") // Two hosts share nothing.
    private final ThreadLocal<Subject> current = new ThreadLocal<>();

    private record User(Owner owner, Environment environment, UnaryOperator<String> texts) {}

    /** Whose text is being resolved, where that is known: a bean's of a feature, or without a type, the host's own. */
    private record Subject(@Nullable Class<?> type, UnaryOperator<String> texts) {}

    public AnnotationPlaceholders(ConfigurableApplicationContext host, Predicate<String> applicationClass) {
        this.host = host;
        this.library = type -> !applicationClass.test(type.getName())
                && !CONTAINER.matcher(type.getName()).matches()
                && isInJar(type);
    }

    private static boolean isInJar(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        return source != null && String.valueOf(source.getLocation()).matches(".*\\.jar(!/)?");
    }

    /** Takes note of the texts in a feature's annotations, and of the keys that its code names. */
    public void add(
            PlannedFeature feature,
            FeatureEnvironment properties,
            FeaturePlaceholders placeholders,
            Stream<AnnotationValues.Text> texts) {
        User user = new User(Owner.of(feature), properties.environment(), placeholders::resolveKnown);
        texts.forEach(text -> {
            note(byText, text.value(), user);
            if (READ_AT_REQUESTS.matcher(text.annotation()).matches()) {
                ofRequests.add(text.value());
            } else if (!READ_BY_RESOLVER.matcher(text.annotation()).matches()) {
                KEY.matcher(text.value())
                        .results()
                        .map(key -> key.group(1))
                        .filter(OF_BOOT.asMatchPredicate().negate())
                        .forEach(key -> note(byAnnotatedKey, key, user));
            }
        });
        Set<String> unread = Set.copyOf(feature.described(DescriptorList.HOST_KEYS));
        properties.ownSources().stream()
                .flatMap(source -> source instanceof EnumerablePropertySource<?> keys
                        ? Stream.of(keys.getPropertyNames())
                        : Stream.empty())
                .filter(key -> !unread.contains(key) && !OF_BOOT.matcher(key).matches())
                .distinct()
                .forEach(key -> note(byNamedKey, key, user));
    }

    private static void note(Map<String, List<User>> table, String entry, User user) {
        table.computeIfAbsent(entry, absent -> new CopyOnWriteArrayList<>()).add(user);
    }

    /** Call this after {@link #add}. A text that is read for each request must mean one thing, so each is tried now. */
    public void activate() {
        ofRequests.forEach(this::resolveStringValue);
        if (hasKeys()) {
            host.getEnvironment().getPropertySources().addLast(new ForLibraries());
        }
    }

    private boolean hasKeys() {
        return !byAnnotatedKey.isEmpty() || !byNamedKey.isEmpty();
    }

    public void withdraw(PlannedFeature feature) {
        for (Map<String, List<User>> table : List.of(byText, byAnnotatedKey, byNamedKey)) {
            table.values().forEach(users -> users.removeIf(user -> user.owner().equals(Owner.of(feature))));
            table.values().removeIf(List::isEmpty);
        }
        if (!hasKeys()) {
            host.getEnvironment().getPropertySources().remove(SOURCE_NAME);
        }
    }

    /** While the host's post-processors work on a feature's bean, its texts have its values, whoever else has them too. */
    public <T> @Nullable T whileProcessing(
            Object bean, FeaturePlaceholders placeholders, Supplier<@Nullable T> processing) {
        return as(new Subject(AopProxyUtils.ultimateTargetClass(bean), placeholders::resolveKnown), processing);
    }

    /** Resolves a text as the host would without any feature, as it must for a {@code @Value}. */
    public @Nullable String resolveInHost(String text) {
        return as(
                new Subject(null, UnaryOperator.identity()),
                () -> host.getBeanFactory().resolveEmbeddedValue(text));
    }

    public boolean isUnused() {
        return byText.isEmpty();
    }

    private <T> @Nullable T as(Subject subject, Supplier<@Nullable T> work) {
        Subject outer = current.get();
        current.set(subject);
        try {
            return work.get();
        } finally {
            if (outer == null) {
                current.remove();
            } else {
                current.set(outer);
            }
        }
    }

    @Override
    public String resolveStringValue(String text) {
        Subject subject = current.get();
        if (!text.contains("${") || (subject != null && subject.type() == null)) {
            return text;
        }
        // A post-processor may create other beans on the way.
        if (subject != null
                && subject.type() != null
                && AnnotationValues.of(subject.type())
                        .anyMatch(own -> own.value().equals(text))) {
            return subject.texts().apply(text);
        }
        List<User> users = new ArrayList<>(byText.getOrDefault(text, List.of()));
        if (!users.isEmpty() && textsOfHost.get().contains(text)) {
            if (subject == null && !ofRequests.contains(text) && !host.isRunning()) {
                return text; // The host is creating its own bean.
            }
            users.add(
                    0,
                    new User(
                            Owner.HOST,
                            host.getEnvironment(),
                            own -> Objects.requireNonNullElse(resolveInHost(own), own)));
        }
        return Objects.requireNonNullElse(
                agreed(text, users, user -> user.texts().apply(text)), text);
    }

    private static @Nullable String agreed(
            String placeholder, List<User> users, Function<User, @Nullable String> lookUp) {
        String value = users.isEmpty() ? null : lookUp.apply(users.get(0));
        for (User other : users.subList(Math.min(1, users.size()), users.size())) {
            if (!Objects.equals(value, lookUp.apply(other))) {
                throw new FeatureException(
                        "The placeholder '%s' has one value in %s and another in %s."
                                .formatted(placeholder, users.get(0).owner(), other.owner()),
                        "A library reads it in one place for all. Use another property name in one of them.");
            }
        }
        return value;
    }

    private Set<String> findTextsOfHost() {
        ConfigurableListableBeanFactory beans = host.getBeanFactory();
        return Stream.of(beans.getBeanDefinitionNames())
                .filter(name -> beans.getBeanDefinition(name) instanceof AnnotatedBeanDefinition own
                        && own.getFactoryMethodName() == null
                        && !own.getMetadata().getClassName().startsWith("org.springframework."))
                .map(name -> beans.getType(name, false))
                .flatMap(Stream::ofNullable)
                .flatMap(AnnotationValues::placeholdersOf)
                .map(AnnotationValues.Text::value)
                .collect(Collectors.toSet());
    }

    /**
     * The weakest of the host's sources. A key in an annotation of a library is there for all but the host's {@code @Value}.
     * Any other key that a feature's code names is there only while a library asks. The source lists no names, so that Boot's
     * binder does not search it.
     */
    private final class ForLibraries extends EnumerablePropertySource<Object> {

        ForLibraries() {
            super(SOURCE_NAME);
        }

        @Override
        public String[] getPropertyNames() {
            return new String[0];
        }

        @Override
        public boolean containsProperty(String name) {
            return getProperty(name) != null;
        }

        @Override
        public @Nullable Object getProperty(String name) {
            Subject subject = current.get();
            if (subject != null && subject.type() == null) {
                return null;
            }
            List<User> users = byAnnotatedKey.get(name);
            if (users == null
                    && byNamedKey.containsKey(name)
                    && CallStack.callerOfEnvironment().filter(library).isPresent()) {
                users = byNamedKey.get(name);
            }
            return users == null
                    ? null
                    : agreed(name, users, user -> user.environment().getProperty(name));
        }
    }
}
