package dev.pluginloader.internal.standalone.checks;

import dev.pluginloader.internal.contract.Refusal;
import dev.pluginloader.internal.shared.errors.RefusalException;
import dev.pluginloader.internal.shared.spring.BeanHook;
import dev.pluginloader.internal.shared.status.FeatureState;
import dev.pluginloader.internal.standalone.web.WebLayer;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.web.server.Ssl;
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
        return refusals(feature, feature.state().classPath().jars().anyStartsWith("spring-security-web-"));
    }

    /** Has the application fail if it is refused. */
    public void atStart(CheckedFeature feature, ConfigurableApplicationContext application) {
        application.addBeanFactoryPostProcessor(beans ->
                RefusalException.throwIfAny(refusals(feature, isSecured(beans) || !WebLayer.isWeb(application))));
        BeanHook.after(
                application,
                "AbstractConfigurableWebServerFactory",
                bean -> { // Code may have set up TLS.
                    if (new BeanWrapperImpl(bean).getPropertyValue("ssl") instanceof Ssl ssl) {
                        RefusalException.throwIfAny(new ProtectionChecks(feature, host.getEnvironment())
                                .droppedTls(ssl)
                                .toList());
                    }
                });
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
        return Stream.of(
                        new SettingChecks(feature, others, host).refusals(),
                        new ProtectionChecks(feature, host.getEnvironment()).refusals(!secured && isHostSecured()),
                        RootAssumptions.refusal(feature, paths))
                .flatMap(each -> each)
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
