package parity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pluginloader.internal.shared.spring.CallStack;
import dev.pluginloader.internal.shared.spring.FactoryInternals;
import dev.pluginloader.internal.shared.spring.ForeignBeanDefinition;
import dev.pluginloader.internal.shared.spring.ParserInternals;
import dev.pluginloader.internal.shared.spring.PrivateField;
import dev.pluginloader.internal.shared.spring.SpringInternals;
import dev.pluginloader.internal.shared.spring.SpringMessages;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.beans.SimpleTypeConverter;
import org.springframework.beans.TypeConverter;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.data.AbstractRepositoryConfigurationSourceSupport;
import org.springframework.context.EnvironmentAware;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.event.ApplicationListenerMethodAdapter;
import org.springframework.context.support.SimpleThreadScope;
import org.springframework.core.env.PropertySource;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.mock.web.MockServletContext;
import org.springframework.util.ClassUtils;
import org.springframework.web.context.support.GenericWebApplicationContext;
import org.springframework.web.context.support.WebApplicationContextUtils;

/** Each of these fails when a new Spring changes something that has no public hook. */
class SpringInternalsTests {

    @AutoClose
    private final AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext(Importer.class);

    @ParameterizedTest
    @EnumSource(FactoryInternals.Processor.class)
    void aPostProcessorHasItsName(FactoryInternals.Processor kind) {
        assertThat(context.getDefaultListableBeanFactory().getBeanPostProcessors())
                .filteredOn(kind::is)
                .hasSize(1);
    }

    @Test
    void aNullBeanIsRecognised() {
        assertThat(FactoryInternals.isNullBean(context.getBean("nothing"))).isTrue();
    }

    @Test
    void theParserMarksDefinitionsAndRecordsImporters() {
        String name = context.getBeanNamesForType(Importer.class)[0];

        assertThat(context.getBeanDefinition(name).getAttribute(ParserInternals.PARSED))
                .isNotNull();
        assertThat(ParserInternals.takeImporters(context.getDefaultListableBeanFactory())
                        .apply(Imported.class.getName()))
                .map(AnnotationMetadata::getClassName)
                .contains(Importer.class.getName());
    }

    @Test
    void aScopeCanLearnWhoAsksAndWithWhichArguments() {
        List<Object> seen = new ArrayList<>();
        context.getBeanFactory().registerScope("asking", new SimpleThreadScope() {
            @Override
            public Object get(String name, ObjectFactory<?> creation) {
                seen.add(CallStack.isCalledByGetBean());
                seen.addAll(List.of(FactoryInternals.creationArguments(creation)));
                return creation.getObject();
            }
        });
        RootBeanDefinition definition = new RootBeanDefinition(StringBuilder.class);
        definition.setScope("asking");
        context.registerBeanDefinition("text", definition);

        context.getBean("text", "argument");

        assertThat(seen).containsExactly(true, "argument");
    }

    @Test
    void aFactoryThatAsksADefinitionInAnotherOrderIsRefused() {
        ForeignBeanDefinition.verifySupported(new DefaultListableBeanFactory());
        DefaultListableBeanFactory changed = new DefaultListableBeanFactory() {
            @Override
            protected <T> T doGetBean(String name, Class<T> type, Object[] arguments, boolean typeCheckOnly) {
                RootBeanDefinition definition = getMergedLocalBeanDefinition(name);
                if (definition.isSingleton()) { // Before getDependsOn().
                    registerSingleton(name, createBean(name, definition, null));
                }
                return super.doGetBean(name, type, null, typeCheckOnly);
            }
        };
        assertThatThrownBy(() -> ForeignBeanDefinition.verifySupported(changed))
                .hasMessageContainingAll("does not support Spring Boot " + SpringBootVersion.getVersion(), "twice");
    }

    @Test
    void whatSpringCannotUnregisterIsInItsFields() {
        DefaultListableBeanFactory beans = context.getDefaultListableBeanFactory();
        TypeConverter converter = new SimpleTypeConverter();
        beans.registerScope("thread", new SimpleThreadScope());
        beans.ignoreDependencyType(Imported.class);
        assertThat(FactoryInternals.scopes(beans)).containsOnlyKeys("thread");
        assertThat(FactoryInternals.embeddedValueResolvers(beans)).hasSize(1);
        assertThat(FactoryInternals.resolvableDependencies(beans)).containsValue(context);
        assertThat(FactoryInternals.ignoredDependencyTypes(beans)).containsExactly(Imported.class);
        assertThat(FactoryInternals.ignoredDependencyInterfaces(beans)).contains(EnvironmentAware.class);
        assertThat(FactoryInternals.customTypeConverter(beans)).isNull();
        beans.setTypeConverter(converter);
        assertThat(FactoryInternals.customTypeConverter(beans)).isSameAs(converter);
    }

    @Test
    void aMissingMemberIsRefused() {
        assertThatThrownBy(() -> new PrivateField<>("gone").of(context)).hasMessageContaining("has no field gone");
        assertThatThrownBy(() -> SpringInternals.get(context, "getGone")).hasMessageContaining("has no method getGone");
        assertThatThrownBy(() -> SpringInternals.call(context, "go")).hasMessageContaining("has no method go");
    }

    @Test
    void aSpringThatLacksWhatGoesByNameIsRefused() {
        FactoryInternals.verifySupported(getClass().getClassLoader());
        ParserInternals.verifySupported(context.getDefaultListableBeanFactory());

        assertThatThrownBy(() -> FactoryInternals.verifySupported(ClassLoader.getPlatformClassLoader()))
                .hasMessageContaining("NullBean");
        assertThatThrownBy(() -> ParserInternals.verifySupported(new DefaultListableBeanFactory()))
                .hasMessageContaining("importRegistry");
        assertThatThrownBy(() -> FactoryInternals.verifyServletHook(new GenericWebApplicationContext()))
                .hasMessageContaining("contextAttributes");
    }

    @Test
    void aListenerAdapterTellsItsMethod() {
        Method method = ClassUtils.getMethod(Importer.class, "hear", String.class);
        assertThat(SpringInternals.get(
                        new ApplicationListenerMethodAdapter("importer", Importer.class, method), "getTargetMethod"))
                .isEqualTo(method);
    }

    @Test
    void bootHasItsRegistrarOfRepositories() {
        assertThat(ParserInternals.jpaRepositoriesRegistrar(getClass().getClassLoader())
                        .orElseThrow())
                .isAssignableTo(AbstractRepositoryConfigurationSourceSupport.class);
    }

    @Test
    void theWebContextRegistersItsLastSingleton() {
        DefaultListableBeanFactory beans = new DefaultListableBeanFactory();
        List<Boolean> complete = new ArrayList<>();
        FactoryInternals.beforeServletComponents(beans, () -> complete.add(beans.containsSingleton("servletContext")));
        WebApplicationContextUtils.registerEnvironmentBeans(beans, new MockServletContext());
        assertThat(complete).containsExactly(true);
    }

    @Test
    void aPropertySourceCanLearnWhoAsks() {
        context.getEnvironment().getPropertySources().addFirst(new PropertySource<>("asked") {
            @Override
            public Object getProperty(String name) {
                return CallStack.callerOfEnvironment().orElseThrow().getName();
            }
        });
        assertThat(context.getEnvironment().resolvePlaceholders("${caller}"))
                .isEqualTo(getClass().getName());
    }

    @Test
    void messagesNameTheirBeans() {
        assertThat(SpringMessages.beansQuotedBy(new BeanCreationException("till", "failed")))
                .containsExactly("till");
        context.register(Default.class);
        assertThat(SpringMessages.backedOffDefaults(context.getBeanFactory()))
                .extracting(SpringMessages.BackedOff::beans)
                .containsExactly(Set.of("springInternalsTests.Importer"));
    }

    @ConditionalOnMissingBean(Importer.class)
    static class Default {}

    @Import(Imported.class)
    static class Importer {

        public void hear(String news) {}

        @Bean
        Runnable nothing() {
            return null;
        }
    }

    static class Imported {}
}
