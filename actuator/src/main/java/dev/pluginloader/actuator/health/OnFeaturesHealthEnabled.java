package dev.pluginloader.actuator.health;

import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Does the work of {@code @ConditionalOnEnabledHealthIndicator}, which has another package in each Boot version. */
final class OnFeaturesHealthEnabled extends SpringBootCondition {

    @Override
    public ConditionOutcome getMatchOutcome(ConditionContext context, AnnotatedTypeMetadata metadata) {
        Environment environment = context.getEnvironment();
        boolean byDefault = environment.getProperty("management.health.defaults.enabled", Boolean.class, true);
        boolean enabled = environment.getProperty("management.health.features.enabled", Boolean.class, byDefault);
        return new ConditionOutcome(
                enabled, "The features health contributor is " + (enabled ? "enabled" : "disabled"));
    }
}
