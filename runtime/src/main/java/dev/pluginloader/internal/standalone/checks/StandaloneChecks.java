package dev.pluginloader.internal.standalone.checks;

import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.shared.errors.RefusalException;
import dev.pluginloader.internal.shared.spring.SpringInternals;
import dev.pluginloader.internal.shared.status.FeatureState;
import dev.pluginloader.internal.standalone.web.WebLayer;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;

/**
 * Finds the refusals of a standalone feature. Its files and libraries tell before it starts. Each start is checked again,
 * before the feature has a bean, since a main method or a configuration server may bring what no file shows.
 */
public final class StandaloneChecks {

    private static final String SECURITY = "org.springframework.security.config.annotation.web.";

    private final ConfigurableApplicationContext host;
    private final Supplier<Stream<CheckedFeature>> standalones;

    /** Null until all bean definitions of the host are known. */
    private volatile @Nullable List<? extends FeatureState> merged;

    public StandaloneChecks(ConfigurableApplicationContext host, Supplier<Stream<CheckedFeature>> standalones) {
        this.host = host;
        this.standalones = standalones;
    }

    public void hostIsDefined(List<? extends FeatureState> mergedFeatures) {
        merged = mergedFeatures;
    }

    public List<Refusal> beforeStart(CheckedFeature feature) {
        return refusals(feature, feature.classPath().jars().anyStartsWith("spring-security-web-"));
    }

    /** Has the application fail if it is refused. */
    public void atStart(CheckedFeature feature, ConfigurableApplicationContext application) {
        application.addBeanFactoryPostProcessor(
                beans -> require(refusals(feature, isSecured(beans) || !WebLayer.isWeb(application))));
        application.getBeanFactory().addBeanPostProcessor(new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String beanName) {
                if (SpringInternals.isA(bean, "AbstractConfigurableWebServerFactory")) { // Code may have set up TLS.
                    BeanWrapperImpl factory = new BeanWrapperImpl(bean);
                    if (factory.getPropertyValue("ssl") != null
                            && Boolean.TRUE.equals(factory.getPropertyValue("ssl.enabled"))) {
                        require(new ProtectionChecks(feature, host.getEnvironment())
                                .droppedTls(String.valueOf(factory.getPropertyValue("ssl.clientAuth"))).stream()
                                        .toList());
                    }
                }
                return bean;
            }
        });
    }

    private static void require(List<Refusal> refusals) {
        if (!refusals.isEmpty()) {
            throw new RefusalException(refusals);
        }
    }

    private List<Refusal> refusals(CheckedFeature feature, boolean secured) {
        List<CheckedFeature> siblings = standalones
                .get()
                .filter(other -> !other.state().equals(feature.state()))
                .toList();
        List<String> paths = siblings.stream()
                .flatMap(other -> other.address().contextPath().stream())
                .toList();
        Stream<WrittenSettings> others = Stream.concat(
                siblings.stream().map(CheckedFeature::settings),
                Stream.ofNullable(merged)
                        .flatMap(List::stream)
                        .map(other -> WrittenSettings.of(other, host.getEnvironment())));
        ProtectionChecks protection = new ProtectionChecks(feature, host.getEnvironment());
        return Stream.concat(
                        new SettingChecks(feature, others, host).refusals(),
                        Stream.of(
                                        !secured && isHostSecured()
                                                ? protection.noSecurity()
                                                : Optional.<Refusal>empty(),
                                        protection.droppedTls(),
                                        protection.droppedLogMask(),
                                        RootAssumptions.refusal(feature, paths))
                                .flatMap(Optional::stream))
                .toList();
    }

    /** For a feature that starts before the host's auto-configurations are read, the host's libraries must tell. */
    private boolean isHostSecured() {
        return isSecured(host)
                || (merged == null
                        && ClassUtils.isPresent(SECURITY + "configuration.EnableWebSecurity", host.getClassLoader()));
    }

    private static boolean isSecured(BeanFactory beans) {
        return beans.containsBean("springSecurityFilterChain")
                || beans.containsBean(SECURITY + "reactive.WebFluxSecurityConfiguration.WebFilterChainFilter");
    }
}
