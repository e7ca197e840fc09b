package parity;

import static org.assertj.core.api.Assertions.assertThat;

import com.acme.workshop.Workshop;
import dev.pluginloader.FeatureStatus;
import dev.pluginloader.internal.shared.spring.FactoryInternals;
import dev.pluginloader.internal.shared.spring.SpringInternals;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowingConsumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.commons.support.ReflectionSupport;
import org.springframework.beans.SimpleTypeConverter;
import org.springframework.beans.TypeConverter;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.AutowireCapableBeanFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Profile;
import org.springframework.context.annotation.Scope;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.context.support.PropertySourcesPlaceholderConfigurer;
import org.springframework.core.ResolvableType;
import org.springframework.core.env.Environment;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.io.DescriptiveResource;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.SerializationUtils;
import parity.host.factory.Customizations;
import parity.host.factory.Observer;
import parity.support.App;
import parity.support.Apps;
import parity.support.InEveryMode;
import parity.support.Mode;
import parity.support.Placement;
import parity.support.Scenario;

/** The rows of {@link ContextMembers}, each set from the host and from a feature, and seen from the host and two features. */
@ExtendWith(OutputCaptureExtension.class)
class ContextMemberTests {

    private static final List<String> OBSERVERS = List.of("hostObserver", "workshopObserver", "annexObserver");
    private static final Pattern QUERY =
            Pattern.compile("(get|is|has|contains|find|accepts|matches)[A-Z].*|resolve\\w*Placeholders");

    @AutoClose
    private static final Apps apps = new Apps(mode -> scenario(mode).web(WebApplicationType.SERVLET));

    private static Scenario scenario(Mode mode) {
        return Scenario.of(mode, "workshop", "annex").host(Host.class);
    }

    static class Host {

        @Bean
        @Profile("enable-in-host")
        static Customizations hostCustomizations() {
            return new Customizations();
        }

        @Bean
        static PropertySourcesPlaceholderConfigurer signs() {
            PropertySourcesPlaceholderConfigurer configurer = new PropertySourcesPlaceholderConfigurer();
            Properties properties = new Properties();
            properties.put("sign.text", "open");
            configurer.setProperties(properties);
            return configurer;
        }

        @Bean
        static BeanFactoryPostProcessor editing() {
            return factory -> {
                BeanDefinitionRegistry beans = (BeanDefinitionRegistry) factory;
                beans.getBeanDefinition("till").getPropertyValues().add("mode", "practice");
                beans.getBeanDefinition("till").setInitMethodName("open");
                beans.removeBeanDefinition("siren");
                BeanDefinition motto = beans.getBeanDefinition("motto");
                beans.removeBeanDefinition("motto");
                beans.registerBeanDefinition("plainMotto", motto);
                beans.registerBeanDefinition(
                        "motto",
                        new RootBeanDefinition(String.class, () -> factory.getBean("plainMotto") + ", cut once"));
            };
        }

        @Bean
        Observer hostObserver() {
            return new Observer();
        }

        @Bean
        Workshop.Till hostTill() {
            return new Workshop.Till();
        }

        @Bean
        Observer.Part usualPart() {
            return new Observer.Part() {};
        }

        @Bean
        Duration duration() {
            return Duration.ZERO;
        }

        @Bean
        Random pace() {
            return new Random(1);
        }

        @Bean
        Clock clock() {
            return Clock.systemUTC();
        }

        @Bean
        @Scope("thread")
        StringBuilder note() {
            return new StringBuilder();
        }
    }

    static class Background {

        @Bean
        CountDownLatch hostBeanMade() {
            return new CountDownLatch(1);
        }

        @Bean
        Object hostBean(CountDownLatch hostBeanMade) {
            hostBeanMade.countDown();
            return new Object();
        }

        @Bean
        Executor bootstrapExecutor() {
            return Customizations.EXECUTOR;
        }
    }

    /** What one observer must find of a setter or a registration. */
    private record Row(String members, ThrowingConsumer<Observer> check) {}

    private static DefaultListableBeanFactory beans(Observer observer) {
        return observer.context.getDefaultListableBeanFactory();
    }

    private static Row same(String members, Function<DefaultListableBeanFactory, Object> getter, Object value) {
        return new Row(
                members,
                observer ->
                        assertThat(getter.apply(beans(observer))).as(members).isSameAs(value));
    }

    private static final List<Row> CUSTOMIZED = List.of(
            same("setAllowBeanDefinitionOverriding", DefaultListableBeanFactory::isAllowBeanDefinitionOverriding, true),
            same("setAllowCircularReferences", DefaultListableBeanFactory::isAllowCircularReferences, true),
            same("setAllowEagerClassLoading", DefaultListableBeanFactory::isAllowEagerClassLoading, false),
            same(
                    "setAllowRawInjectionDespiteWrapping",
                    DefaultListableBeanFactory::isAllowRawInjectionDespiteWrapping,
                    true),
            same("setApplicationStartup", DefaultListableBeanFactory::getApplicationStartup, Customizations.STARTUP),
            same("setConversionService", DefaultListableBeanFactory::getConversionService, Customizations.CONVERSIONS),
            same(
                    "setDependencyComparator",
                    DefaultListableBeanFactory::getDependencyComparator,
                    Customizations.COMPARATOR),
            same(
                    "setInstantiationStrategy",
                    DefaultListableBeanFactory::getInstantiationStrategy,
                    Customizations.INSTANTIATION),
            same(
                    "setParameterNameDiscoverer",
                    DefaultListableBeanFactory::getParameterNameDiscoverer,
                    Customizations.NAMES),
            new Row(
                    "setBeanExpressionResolver",
                    observer -> assertThat(observer.expression).isEqualTo("2")),
            new Row(
                    "registerCustomEditor",
                    observer -> assertThat(observer.edited).hasValue("hey!")),
            new Row(
                    "addPropertyEditorRegistrar",
                    observer -> assertThat(observer.split).containsExactly("a", "b")),
            new Row("copyRegisteredEditorsTo", observer -> {
                SimpleTypeConverter converter = new SimpleTypeConverter();
                beans(observer).copyRegisteredEditorsTo(converter);
                assertThat(converter.convertIfNecessary("a;b", String[].class)).containsExactly("a", "b");
            }),
            new Row(
                    "addEmbeddedValueResolver resolveEmbeddedValue",
                    observer -> assertThat(List.of(observer.resolved, observer.sign, observer.escaped))
                            .containsExactly("opened", "open", "${sign.text}")),
            new Row("addProtocolResolver", observer -> {
                assertThat(observer.echo).isInstanceOf(DescriptiveResource.class);
                assertThat(observer.encoded.getContentAsString(StandardCharsets.UTF_8))
                        .isEqualTo("open");
            }),
            new Row(
                    "registerResolvableDependency resolveDependency",
                    observer -> assertThat(observer.zone).hasToString("Asia/Tokyo")),
            new Row(
                    "isAutowireCandidate",
                    observer -> assertThat(observer.part).isSameAs(observer.context.getBean("sparePart"))),
            new Row("registerSingleton resolveNamedBean resolveBeanByName", observer -> {
                assertThat(observer.unit).isEqualTo(ChronoUnit.DAYS);
                assertThat(beans(observer).resolveNamedBean(ChronoUnit.class).getBeanName())
                        .isEqualTo("unit");
                DependencyDescriptor point = new DependencyDescriptor(Observer.class.getField("unit"), true);
                assertThat(beans(observer).resolveBeanByName("unit", point)).isEqualTo(ChronoUnit.DAYS);
            }),
            new Row("registerScope destroyScopedBean", observer -> {
                Object note = observer.context.getBean("note");
                assertThat(observer.context.getBean("note")).isSameAs(note);
                beans(observer).destroyScopedBean("note");
                assertThat(observer.context.getBean("note")).isNotSameAs(note);
                observer.context.getBean("threadTill", Workshop.Till.class).open();
            }),
            new Row("ignoreDependencyType ignoreDependencyInterface", observer -> {
                Observer.Wired wired = new Observer.Wired();
                beans(observer).autowireBeanProperties(wired, AutowireCapableBeanFactory.AUTOWIRE_BY_TYPE, false);
                assertThat(wired.received).containsExactly(observer.context.getBean("journal"));
            }));

    /** A change at run time through one context, and what every context must then show. */
    private record Change(
            String members,
            Consumer<GenericApplicationContext> make,
            Predicate<GenericApplicationContext> shows,
            Consumer<GenericApplicationContext> undo) {}

    private static final TypeConverter CONVERTER = new SimpleTypeConverter();
    private static final Executor DIRECT = Runnable::run;
    private static final List<Object> HEARD = new CopyOnWriteArrayList<>();
    private static final ApplicationListener<ApplicationEvent> LISTENER = HEARD::add;

    static class Latecomer {}

    private static final List<Change> CHANGES = List.of(
            new Change(
                    "registerBean registerBeanDefinition registerAlias removeAlias removeBeanDefinition",
                    context -> {
                        context.registerBean("late", StringBuilder.class, () -> new StringBuilder());
                        context.registerAlias("late", "tardy");
                    },
                    context -> context.getBeansOfType(StringBuilder.class).containsKey("late")
                            && context.containsBean("tardy"),
                    context -> {
                        context.removeAlias("tardy");
                        context.removeBeanDefinition("late");
                    }),
            new Change(
                    "addApplicationListener removeApplicationListener publishEvent",
                    context -> context.addApplicationListener(LISTENER),
                    context -> {
                        HEARD.clear();
                        context.publishEvent("news");
                        return HEARD.size() == 1;
                    },
                    context -> context.removeApplicationListener(LISTENER)),
            setting(
                    "setTypeConverter getTypeConverter",
                    ConfigurableBeanFactory::getTypeConverter,
                    ConfigurableBeanFactory::setTypeConverter,
                    CONVERTER,
                    null),
            setting(
                    "setBootstrapExecutor",
                    ConfigurableBeanFactory::getBootstrapExecutor,
                    ConfigurableBeanFactory::setBootstrapExecutor,
                    DIRECT,
                    null),
            setting(
                    "setCacheBeanMetadata",
                    ConfigurableBeanFactory::isCacheBeanMetadata,
                    ConfigurableBeanFactory::setCacheBeanMetadata,
                    false,
                    true));

    /** A setting that is changed at run time travels with the next bean that each side creates. */
    private static <V> Change setting(
            String members,
            Function<ConfigurableBeanFactory, V> getter,
            BiConsumer<ConfigurableBeanFactory, V> setter,
            V value,
            V usual) {
        Function<V, Consumer<GenericApplicationContext>> set = next -> context -> {
            setter.accept(context.getBeanFactory(), next);
            context.getBeanFactory().createBean(Latecomer.class);
        };
        return new Change(
                members,
                set.apply(value),
                context -> {
                    context.getBeanFactory().createBean(Latecomer.class);
                    return value.equals(getter.apply(context.getBeanFactory()));
                },
                set.apply(usual));
    }

    /** Tried below in an application of their own, or by {@code LifecycleTests}, {@code OrderTests} and {@code MvcTests}. */
    private static final String ELSEWHERE =
            "addBeanPostProcessor addBeanPostProcessors start stop pause restart close registerShutdownHook registerDependentBean registerDisposableBean getMessage";

    private static List<Observer> observers(App app) {
        return OBSERVERS.stream().map(name -> (Observer) app.bean(name)).toList();
    }

    private static List<String> shared() {
        return Stream.of(ContextMembers.values())
                .filter(row -> row.kind() == ContextMembers.Kind.SHARED)
                .flatMap(row -> row.methods().stream())
                .toList();
    }

    @Test
    void theTableHasEveryMemberOfSpringsTypesOnce() {
        Set<String> members = new TreeSet<>();
        for (Class<?> type : List.of(
                DefaultListableBeanFactory.class,
                AnnotationConfigApplicationContext.class,
                StandardEnvironment.class)) {
            ClassUtils.getAllInterfacesForClassAsSet(type).stream()
                    .flatMap(promised -> Stream.of(promised.getMethods()))
                    .filter(method -> !Modifier.isStatic(method.getModifiers()))
                    .forEach(method -> members.add(method.getName()));
            Stream.of(type.getMethods())
                    .map(Method::getName)
                    .filter(name -> name.matches("(set|add|register|ignore)[A-Z].*"))
                    .forEach(members::add);
        }
        List<String> listed = Stream.of(ContextMembers.values())
                .flatMap(row -> row.methods().stream())
                .toList();
        assertThat(members).hasSizeGreaterThan(150);
        assertThat(listed).doesNotHaveDuplicates().containsAll(members);
    }

    @Test
    void everySharedMemberHasARow() {
        List<String> tried = Stream.of(
                        CUSTOMIZED.stream().map(Row::members),
                        CHANGES.stream().map(Change::members),
                        Stream.of(ELSEWHERE))
                .flatMap(Function.identity())
                .flatMap(members -> Stream.of(members.split(" ", -1)))
                .toList();
        assertThat(tried)
                .containsAll(shared().stream()
                        .filter(QUERY.asMatchPredicate().negate())
                        .toList());
    }

    static Stream<Arguments> setters() {
        return Stream.of(Mode.FLAT, Mode.FEATURES)
                .flatMap(
                        mode -> Stream.of(Placement.HOST, Placement.FEATURE).map(setter -> Arguments.of(mode, setter)));
    }

    @ParameterizedTest
    @MethodSource("setters")
    void whatOneSideSetsUpAppliesEverywhere(Mode mode, Placement setter) {
        App app = apps.in(mode, setter.profiles());
        for (Observer observer : observers(app)) {
            assertThat(CUSTOMIZED).allSatisfy(row -> row.check().accept(observer));
            assertThat(observer.context.getEnvironment().getConversionService()).isSameAs(Customizations.CONVERSIONS);
        }
        assertThat(app.bean(Workshop.Sign.class).text()).isEqualTo("open");
    }

    @ParameterizedTest
    @MethodSource("setters")
    void whatOneSideChangesLaterShowsEverywhere(Mode mode, Placement setter) {
        List<Observer> observers = observers(apps.in(mode, Placement.HOST.profiles()));
        GenericApplicationContext changed =
                observers.get(List.of(Placement.values()).indexOf(setter)).context;
        for (Change change : CHANGES) {
            change.make().accept(changed);
            assertThat(observers)
                    .as(change.members())
                    .allMatch(observer -> change.shows().test(observer.context));
            change.undo().accept(changed);
            assertThat(observers)
                    .as(change.members())
                    .noneMatch(observer -> change.shows().test(observer.context));
        }
    }

    @Test
    void everyQueryHasTheHostsAnswer() {
        List<Observer> observers = observers(apps.in(Mode.FEATURES, Placement.FEATURE.profiles()));
        Set<String> unasked = shared().stream().filter(QUERY.asMatchPredicate()).collect(Collectors.toSet());
        unasked.removeAll(Set.of(
                "getMessage",
                "getTypeConverter",
                "isAutowireCandidate",
                "getBeanDefinitionCount",
                "getSingletonCount"));
        Set<String> queries = Set.copyOf(unasked);
        List<Function<Observer, Object>> targets = List.of(
                observer -> observer.context, ContextMemberTests::beans, observer -> observer.context.getEnvironment());
        for (Function<Observer, Object> target : targets) {
            Object host = target.apply(observers.get(0));
            Object feature = target.apply(observers.get(1));
            for (Class<?> type : ClassUtils.getAllInterfacesAsSet(host)) {
                for (Method query : type.getMethods()) {
                    Optional<Object[]> arguments =
                            queries.contains(query.getName()) ? argumentsOf(query) : Optional.empty();
                    arguments.ifPresent(given -> {
                        unasked.remove(query.getName());
                        Collection<Object> own = answer(query, feature, given);
                        assertThat(own)
                                .as(query.toString())
                                .doesNotHaveDuplicates()
                                .containsAll(answer(query, host, given));
                    });
                }
            }
        }
        assertThat(unasked).isEmpty();
        DefaultListableBeanFactory own = beans(observers.get(1));
        assertThat(own.getBeanDefinitionNames())
                .hasSize(own.getBeanDefinitionCount())
                .allMatch(name -> own.getBeanDefinition(name) != null);
        assertThat(own.getSingletonNames()).hasSize(own.getSingletonCount());
    }

    /** Each query is about the host's bean {@code duration}, the scope {@code thread} or the key {@code layers.host}. */
    private static Optional<Object[]> argumentsOf(Method query) {
        String name = query.getName();
        String text = name.contains("Scope")
                ? "thread"
                : name.contains("Resource")
                        ? "classpath:application.yml"
                        : name.contains("Propert")
                                ? "layers.host"
                                : name.contains("Placeholders") ? "${layers.host}" : "duration";
        Class<?> type =
                name.contains("Annotation") ? Bean.class : name.contains("Propert") ? String.class : Duration.class;
        Map<Class<?>, Object> values = Map.of(
                String.class,
                text,
                Class.class,
                type,
                boolean.class,
                true,
                ResolvableType.class,
                ResolvableType.forClass(type),
                String[].class,
                new String[] {"enable-in-feature"});
        Object[] arguments =
                Stream.of(query.getParameterTypes()).map(values::get).toArray();
        boolean anyAnnotation = name.equals("getBeansWithAnnotation") || name.equals("getBeanNamesForAnnotation");
        return Arrays.asList(arguments).contains(null)
                ? Optional.empty()
                : Optional.of(anyAnnotation ? new Object[] {SpringBootConfiguration.class} : arguments);
    }

    private static Collection<Object> answer(Method query, Object target, Object[] arguments) {
        Object result = ReflectionUtils.invokeMethod(query, target, arguments);
        List<Object> items = new ArrayList<>();
        if (result instanceof Object[] array) {
            items.addAll(List.of(array));
        } else if (result instanceof Iterator<?> iterator) {
            iterator.forEachRemaining(items::add);
        } else if (result instanceof ObjectProvider<?> provider) {
            provider.forEach(items::add);
        } else {
            items.add(result);
        }
        items.removeIf(item -> item instanceof String name && name.startsWith("org.springframework.boot.context."));
        return items;
    }

    @ParameterizedTest
    @EnumSource(names = {"FLAT", "FEATURES"})
    void aFactoryPostProcessorOfTheHostEditsRemovesAndDecoratesAFeaturesBeans(Mode mode) {
        App app = apps.in(mode, Placement.HOST.profiles());
        assertThat(((Workshop.Till) app.bean("till")).mode).isEqualTo("practice, open");
        assertThat(app.journal().entries()).doesNotContain("made siren");
        assertThat(app.bean("poster")).isEqualTo(Optional.of("measure twice, cut once"));
    }

    @ParameterizedTest
    @EnumSource(names = {"FLAT", "FEATURES"})
    void theContextHasTheHostsInterfacesAndItsScopedProxiesCanBeStored(Mode mode) {
        App app = apps.in(mode, Placement.HOST.profiles());
        Object own = observers(app).get(1).context;
        assertThat(ClassUtils.getAllInterfacesAsSet(app.context())).allMatch(type -> type.isInstance(own));
        assertThat(app.address())
                .endsWith(":" + SpringInternals.get(SpringInternals.get(own, "getWebServer"), "getPort"));
        assertThat(SerializationUtils.serialize(app.bean("threadTill"))).isNotEmpty();
    }

    @InEveryMode
    void aFeatureWorksOnTheWholeApplication(Mode mode) {
        App app = scenario(mode)
                .host(Background.class)
                .profiles("enable-in-host", "meddling", "background")
                .start();
        Workshop.Index index = app.bean(Workshop.Index.class);
        assertThat(List.of(index.thread(), index.overlapped())).containsExactly("bootstrap", true);
        assertThat(app.journal().entries()).containsOnlyOnce("indexed");
        assertThat(Stream.of("hostTill", "annexTill").map(name -> ((Workshop.Till) app.bean(name)).mode))
                .containsOnly("meddled");

        GenericApplicationContext own = observers(app).get(1).context;
        own.getDefaultListableBeanFactory().addBeanPostProcessors(List.of(new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                app.journal().note("processed");
                return bean;
            }
        }));
        assertThat(app.journal()
                        .during(() -> observers(app)
                                .forEach(observer -> beans(observer).createBean(Latecomer.class))))
                .hasSize(3);
        own.stop();
        assertThat(app.context().isRunning()).isFalse();
        for (String resume : ClassUtils.hasMethod(app.context().getClass(), "pause")
                ? List.of("start", "pause", "restart")
                : List.of("start")) {
            SpringInternals.call(own, resume);
        }
        assertThat(app.context().isRunning()).isTrue();
        own.close();
        assertThat(app.context().isActive()).isFalse();
    }

    @ParameterizedTest
    @EnumSource(names = {"FLAT", "FEATURES"})
    void aFeaturesRegistryPostProcessorEditsItsOwnBeansAndReplacesTheHosts(Mode mode) {
        try (App app = Scenario.of(mode, "workshop")
                .host(Host.class)
                .profiles("enable-in-host", "tidying")
                .set("spring.main.allow-bean-definition-overriding", true)
                .start()) {
            assertThat(app.bean("till")).isNotSameAs(app.bean("till"));
            assertThat(app.context()
                            .getBeanFactory()
                            .getBeanDefinition("poster")
                            .isLazyInit())
                    .isTrue();
            assertThat(app.context().containsBean("steps")).isFalse();
            assertThat(app.bean("hostTill")).isEqualTo("replaced");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"FLAT", "FEATURES"})
    void aCompositeIsNoPartOfItself(Mode mode) {
        assertThat(apps.in(mode, Placement.HOST.profiles())
                        .bean(Workshop.Steps.class)
                        .parts())
                .isEmpty();
    }

    @Test
    void aBeanHasItsPostProcessorsWhileTheHostsListChanges() {
        List<Observer> observers = observers(apps.in(Mode.FEATURES, Placement.HOST.profiles()));
        List<BeanPostProcessor> ofHost = beans(observers.get(0)).getBeanPostProcessors();
        Supplier<Boolean> injected = () -> IntStream.range(0, 300).allMatch(round -> {
            BeanPostProcessor passing = new BeanPostProcessor() {};
            ofHost.add(passing);
            Observer made = beans(observers.get(1)).createBean(Observer.class);
            ofHost.remove(passing);
            return made.context != null && made.part != null;
        });
        assertThat(Stream.generate(() -> CompletableFuture.supplyAsync(injected, Customizations.EXECUTOR))
                        .limit(4)
                        .toList())
                .allMatch(CompletableFuture::join);
    }

    private static Scenario failing(String... profiles) {
        return Scenario.of(Mode.FEATURES, "workshop")
                .profiles(profiles)
                .set("fault", true)
                .set("pluginloader.feature.workshop.required", false);
    }

    @Test
    void aFailedFeatureLeavesNothingOfWhatItHasSetUp() {
        try (App app = failing("enable-in-feature").start()) {
            assertThat(app.feature("workshop").reason()).get().asString().contains("broken workshop");
            GenericApplicationContext host = (GenericApplicationContext) app.context();
            DefaultListableBeanFactory beans = host.getDefaultListableBeanFactory();
            assertThat(beans.getRegisteredScope("thread")).isNull();
            assertThat(beans.getCustomEditors()).isEmpty();
            assertThat(beans.getPropertyEditorRegistrars()).isEmpty();
            assertThat(beans.resolveEmbeddedValue("vault:key")).isEqualTo("vault:key");
            assertThat(beans.containsBean("unit")).isFalse();
            assertThat(beans.isAllowCircularReferences()).isFalse();
            assertThat(beans.getConversionService()).isNotSameAs(Customizations.CONVERSIONS);
            assertThat(FactoryInternals.resolvableDependencies(beans)).doesNotContainKey(ZoneId.class);
            assertThat(FactoryInternals.ignoredDependencyTypes(beans)).isEmpty();
            assertThat(host.getResource("echo:hello")).isNotInstanceOf(DescriptiveResource.class);
            assertThat(host.getEnvironment().getPropertySources())
                    .noneMatch(source -> source.getName().contains("pluginloader"));
        }
    }

    static class Tills {

        @Bean
        Workshop.Till hostTill() {
            return new Workshop.Till();
        }

        @Bean
        Workshop.Till annexTill() {
            return new Workshop.Till();
        }
    }

    @Test
    void theHostDoesNotStartWithWhatAFailedFeatureCannotTakeBack(CapturedOutput output) {
        assertThat(failing("meddling").host(Tills.class).failure(output))
                .contains("feature 'workshop' has changed the definition of the bean 'hostTill'");
        assertThat(failing("displacing").failure(output))
                .contains("'pool', 'sparePool' has taken the place of", "threadPoolTaskSchedulerBuilder");
    }

    @Test
    void aLibraryGetsTheKeysThatAFeatureNamesAndTheHostsCodeDoesNot() {
        Environment host =
                apps.in(Mode.FEATURES, Placement.HOST.profiles()).context().getEnvironment();
        assertThat(host.getProperty("sign.colour")).isNull();
        // JUnit stands for the library: it calls the getter itself, by reflection.
        assertThat(askedByLibrary(host, "sign.colour")).isEqualTo("red");
        assertThat(askedByLibrary(host, "unnamed.key")).isNull();
    }

    private static Object askedByLibrary(Environment host, String key) {
        return ReflectionSupport.invokeMethod(
                ClassUtils.getMethod(Environment.class, "getProperty", String.class), host, key);
    }

    @Test
    void whatCannotBeSharedIsRefusedUnlessTheEntryAcceptsIt(CapturedOutput output) {
        Scenario profiling =
                scenario(Mode.FEATURES).profiles("enable-in-host", "profiling").set("secret", "plain");
        assertThat(profiling.failure(output))
                .contains(
                        "'workshop'",
                        "addActiveProfile",
                        "setValueSeparator",
                        "setAutowireCandidateResolver",
                        "accept: [one-sided-setting]");
        try (App app = profiling
                .set("pluginloader.feature.workshop.accept", "one-sided-setting")
                .start()) {
            assertThat(app.feature("workshop").status()).isEqualTo(FeatureStatus.LOADED);
        }
    }
}
