package dev.pluginloader.internal.export;

import dev.pluginloader.internal.context.AnnotationValues;
import dev.pluginloader.internal.context.FeatureContext;
import dev.pluginloader.internal.context.HostOnly;
import dev.pluginloader.internal.plan.ExportRules;
import dev.pluginloader.internal.plan.FeatureException;
import dev.pluginloader.internal.plan.PlugIns;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.EmbeddedValueResolver;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.EmbeddedValueResolverAware;
import org.springframework.core.env.Environment;
import org.springframework.util.StringValueResolver;
import org.springframework.util.function.SingletonSupplier;

/**
 * Gives a feature's properties to mappings such as {@code @RequestMapping("${shop.path}")}. The host's handler mapping
 * resolves them without saying for which controller, so a text must mean the same in all that use it.
 */
public final class RoutePlaceholders implements HostOnly {

    private static final String CONTROLLER = "org.springframework.stereotype.Controller";
    private static final int CALLERS = 6;

    private final DefaultListableBeanFactory host;
    private final Supplier<Map<String, String>> resolved = SingletonSupplier.of(this::resolveAll);

    public RoutePlaceholders(DefaultListableBeanFactory host) {
        this.host = host;
    }

    @Override
    public Object postProcessBeforeInitialization(Object bean, String beanName) {
        if (bean instanceof EmbeddedValueResolverAware aware
                && ExportRules.anyTypeOf(bean.getClass(), RoutePlaceholders::readsMappings)) {
            StringValueResolver ofHost = new EmbeddedValueResolver(host);
            aware.setEmbeddedValueResolver(text -> ofHost.resolveStringValue(
                    text.contains("${") ? resolved.get().getOrDefault(text, text) : text));
        }
        return bean;
    }

    /**
     * Resolves a text such as the default of a {@code @RequestParam}. That is read on each request, through the host's
     * factory, and only the call stack tells it from a {@code @Value} of the host.
     */
    public String resolveIfOfArgument(String text) {
        boolean ofArgument = StackWalker.getInstance()
                .walk(frames -> frames.limit(CALLERS)
                        .anyMatch(frame -> frame.getClassName().contains(".AbstractNamedValue")));
        return ofArgument ? resolved.get().getOrDefault(text, text) : text;
    }

    private static boolean readsMappings(Class<?> type) {
        return type.getSimpleName().equals("HandlerMapping")
                || type.getSimpleName().endsWith("MessageHandler");
    }

    private Map<String, String> resolveAll() {
        Environment ofHost = host.getBean(ConfigurableApplicationContext.ENVIRONMENT_BEAN_NAME, Environment.class);
        Map<String, String> values = new HashMap<>();
        Map<String, String> users = new HashMap<>();
        for (String name : host.getBeanDefinitionNames()) {
            BeanDefinition definition = host.getBeanDefinition(name);
            Class<?> type = definition.isAbstract() ? null : host.getType(name, false);
            if (type == null || !PlugIns.isAnnotated(type, CONTROLLER)) {
                continue;
            }
            FeatureContext feature =
                    definition instanceof Handle handle ? handle.export().context() : null;
            String user = feature == null ? "the host" : feature.feature().toString();
            Stream.concat(
                            AnnotationValues.of(type).filter(text -> text.annotation() != Value.class),
                            AnnotationValues.ofParameters(type))
                    .filter(text -> text.value().contains("${"))
                    .map(AnnotationValues.Text::value)
                    .forEach(text -> {
                        String value = (feature == null ? ofHost : feature.getEnvironment()).resolvePlaceholders(text);
                        users.putIfAbsent(text, user);
                        if (!value.equals(values.computeIfAbsent(text, first -> value))) {
                            throw new FeatureException(
                                    "The mapping '%s' has one value in %s and another in %s."
                                            .formatted(text, users.get(text), user),
                                    "Mappings are resolved in one place for all. Use another property name in one of them.");
                        }
                    });
        }
        return values;
    }
}
