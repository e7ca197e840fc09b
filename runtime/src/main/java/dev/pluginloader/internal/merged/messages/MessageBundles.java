package dev.pluginloader.internal.merged.messages;

import dev.pluginloader.internal.contract.DescriptorList;
import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.context.FeatureContext;
import dev.pluginloader.internal.merged.postprocessors.UnsharedPostProcessor;
import dev.pluginloader.internal.merged.properties.OwnFiles;
import dev.pluginloader.internal.shared.classpath.HostView;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.HierarchicalMessageSource;
import org.springframework.context.MessageSource;
import org.springframework.context.support.ResourceBundleMessageSource;
import org.springframework.core.env.Environment;

/** Finds the message bundles of the loaded features, and adds them to the host's message source. */
public final class MessageBundles {

    private static final String BEAN = "messageSource";
    private static final String PREFIX = "spring.messages.";

    private MessageBundles() {}

    /** Call this when the host's definitions are final. It does nothing unless a feature has bundles, or files are hidden. */
    public static void install(MergedHost host, Supplier<List<FeatureContext>> loaded) {
        Map<String, MessageSource> byFeature = new HashMap<>();
        loaded.get()
                .forEach(feature -> bundlesOf(feature, host).ifPresent(texts -> byFeature.put(feature.name(), texts)));
        if (byFeature.isEmpty()
                && !(host.beans().containsBeanDefinition(BEAN)
                        && HostView.of(host.beans())
                                .filter(view -> view.hidesFile(path -> path.endsWith(".properties")))
                                .isPresent())) {
            return;
        }
        if (!host.beans().containsBeanDefinition(BEAN)) {
            host.beans()
                    .registerBeanDefinition(
                            BEAN,
                            new RootBeanDefinition(
                                    MessageSource.class, () -> new MergedMessageSource(host, loaded, byFeature, null)));
            return;
        }
        Class<?> declared = host.beans().getType(BEAN, false);
        boolean replaceable = declared != null && declared.isAssignableFrom(MergedMessageSource.class);
        host.beans().addBeanPostProcessor(new UnsharedPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String beanName) {
                if (beanName.equals(BEAN) && bean instanceof MessageSource own && replaceable) {
                    return new MergedMessageSource(host, loaded, byFeature, own);
                }
                if (beanName.equals(BEAN)
                        && bean instanceof HierarchicalMessageSource own
                        && own.getParentMessageSource() == null) {
                    own.setParentMessageSource(
                            new MergedMessageSource(host, loaded, byFeature, null)); // Others inject it by its class.
                }
                return bean;
            }
        });
    }

    private static Optional<MessageSource> bundlesOf(FeatureContext feature, MergedHost host) {
        Binder own = feature.properties().ownBinder();
        String[] names = Stream.of(
                        own.bind(PREFIX + "basename", String[].class).orElseGet(() -> new String[] {"messages"}))
                .filter(name -> Stream.concat(
                                feature.contents().resources().stream(),
                                feature.feature().described(DescriptorList.SHARED_RESOURCES).stream())
                        .anyMatch(
                                path -> path.matches(Pattern.quote(name.replace('.', '/')) + "(_\\w+)?\\.properties")))
                .toArray(String[]::new);
        if (names.length == 0) {
            return Optional.empty();
        }
        Environment environment = feature.getEnvironment();
        ResourceBundleMessageSource texts = new ResourceBundleMessageSource();
        texts.setBasenames(names);
        texts.setBundleClassLoader(OwnFiles.viewOf(feature.feature(), host.classLoader()));
        texts.setDefaultEncoding(environment.getProperty(PREFIX + "encoding", "UTF-8"));
        texts.setFallbackToSystemLocale(
                environment.getProperty(PREFIX + "fallback-to-system-locale", Boolean.class, true));
        texts.setAlwaysUseMessageFormat(
                environment.getProperty(PREFIX + "always-use-message-format", Boolean.class, false));
        return Optional.of(texts);
    }
}
