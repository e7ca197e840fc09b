package dev.pluginloader.internal.contract;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** What the build leaves of a merged feature's {@code @EnableAutoConfiguration}, which belongs to the host. */
@Retention(RetentionPolicy.RUNTIME)
public @interface ExcludedAutoConfigurations {

    Class<?>[] exclude() default {};

    String[] excludeName() default {};
}
