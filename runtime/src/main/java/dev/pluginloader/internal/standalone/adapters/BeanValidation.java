package dev.pluginloader.internal.standalone.adapters;

import dev.pluginloader.internal.shared.spring.BeanHook;
import dev.pluginloader.internal.shared.spring.SpringInternals;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Map;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.MapPropertySource;
import org.springframework.util.ClassUtils;

/** Where a feature has no provider, Bean Validation's API asks its own class loader, and would find a sibling's. */
final class BeanValidation implements SharedStateAdapter {

    private static final String OPTIONAL = "OptionalValidatorFactoryBean";
    private static final String RESOLVER = "jakarta.validation.ValidationProviderResolver";
    private static final String PROVIDERS = "META-INF/services/jakarta.validation.spi.ValidationProvider";

    @Override
    public void contextPrepared(Run run, ConfigurableApplicationContext context) {
        if (run.loader().getResource(PROVIDERS) != null) {
            return;
        }
        Map<String, Object> off = Map.of("spring.jpa.properties.jakarta.persistence.validation.mode", "none");
        context.getEnvironment().getPropertySources().addLast(new MapPropertySource("pluginloader-validation", off));
        // The web layer gets a validator if the API alone is there, bare or in Boot's adapter.
        BeanHook.before(context, OPTIONAL, BeanValidation::findNoProvider);
        BeanHook.before(
                context, "ValidatorAdapter", adapter -> findNoProvider(SpringInternals.get(adapter, "getTarget")));
    }

    private static void findNoProvider(Object validator) {
        if (SpringInternals.isA(validator, OPTIONAL)) {
            Class<?> resolver =
                    ClassUtils.resolveClassName(RESOLVER, validator.getClass().getClassLoader());
            Object none =
                    MethodHandleProxies.asInterfaceInstance(resolver, MethodHandles.constant(List.class, List.of()));
            SpringInternals.call(validator, "setValidationProviderResolver", none);
        }
    }
}
