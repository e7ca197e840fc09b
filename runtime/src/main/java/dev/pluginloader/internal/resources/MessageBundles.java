package dev.pluginloader.internal.resources;

import dev.pluginloader.internal.beans.Host;
import dev.pluginloader.internal.context.FeatureContext;
import dev.pluginloader.internal.processors.HostOnly;
import dev.pluginloader.internal.properties.OwnFiles;
import dev.pluginloader.internal.spring.SpringInternals;
import dev.pluginloader.internal.view.HostView;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.HierarchicalMessageSource;
import org.springframework.context.MessageSource;
import org.springframework.context.support.ResourceBundleMessageSource;
import org.springframework.core.env.Environment;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.method.HandlerMethod;

/**
 * The host's texts with those of the loaded features. In a request that a feature handles, its own text wins. It has
 * the class that Boot declares, so that it can take the place of Boot's bean.
 */
public final class MessageBundles extends ResourceBundleMessageSource {

    private static final String BEAN = "messageSource";
    private static final String PREFIX = "spring.messages.";

    private final Host host;
    private final Supplier<List<FeatureContext>> loaded;
    private final Map<String, MessageSource> byFeature;
    private final @Nullable MessageSource ofHost;
    private final boolean servlet;

    private MessageBundles(
            Host host,
            Supplier<List<FeatureContext>> loaded,
            Map<String, MessageSource> byFeature,
            @Nullable MessageSource ofHost) {
        this.host = host;
        this.loaded = loaded;
        this.byFeature = byFeature;
        this.ofHost = ofHost;
        this.servlet = SpringInternals.isA(host.context(), "WebApplicationContext");
        setUseCodeAsDefaultMessage(host.context()
                .getEnvironment()
                .getProperty(PREFIX + "use-code-as-default-message", Boolean.class, false));
    }

    /** Call this when the host's definitions are final. It does nothing unless a feature has bundles, or files are hidden. */
    public static void install(Host host, Supplier<List<FeatureContext>> loaded) {
        Map<String, MessageSource> byFeature = new HashMap<>();
        loaded.get()
                .forEach(feature -> bundlesOf(feature, host)
                        .ifPresent(texts -> byFeature.put(feature.feature().name(), texts)));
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
                                    MessageSource.class, () -> new MessageBundles(host, loaded, byFeature, null)));
            return;
        }
        Class<?> declared = host.beans().getType(BEAN, false);
        boolean replaceable = declared != null && declared.isAssignableFrom(MessageBundles.class);
        host.beans().addBeanPostProcessor(new HostOnly() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String beanName) {
                if (beanName.equals(BEAN) && bean instanceof MessageSource own && replaceable) {
                    return new MessageBundles(host, loaded, byFeature, own);
                }
                if (beanName.equals(BEAN)
                        && bean instanceof HierarchicalMessageSource own
                        && own.getParentMessageSource() == null) {
                    own.setParentMessageSource(
                            new MessageBundles(host, loaded, byFeature, null)); // Others inject it by its class.
                }
                return bean;
            }
        });
    }

    private static Optional<MessageSource> bundlesOf(FeatureContext feature, Host host) {
        Binder own = feature.properties().ownBinder();
        String[] names = Stream.of(
                        own.bind(PREFIX + "basename", String[].class).orElseGet(() -> new String[] {"messages"}))
                .filter(name -> Stream.concat(
                                feature.contents().resources().stream(),
                                feature.feature().built("SHARED_RESOURCES").stream())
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

    @Override
    protected @Nullable String getMessageInternal(
            @Nullable String code, @Nullable Object @Nullable [] args, @Nullable Locale locale) {
        if (code == null) {
            return null;
        }
        Object[] resolved =
                args == null ? null : resolveArguments(args, Objects.requireNonNullElseGet(locale, Locale::getDefault));
        Stream<MessageSource> own = Stream.ofNullable(servlet ? OfRequest.handlerType() : null)
                .flatMap(type -> Stream.ofNullable(host.catalog().ownerOf(type.getName())))
                .flatMap(name -> Stream.ofNullable(byFeature.get(name)));
        Stream<MessageSource> others = Stream.of(loaded)
                .flatMap(all -> all.get().stream())
                .flatMap(feature ->
                        Stream.ofNullable(byFeature.get(feature.feature().name())));
        return Stream.concat(Stream.concat(own, Stream.ofNullable(ofHost)), others)
                .map(texts -> textOf(texts, code, resolved, locale))
                .filter(text -> text != null && !(isUseCodeAsDefaultMessage() && text.equals(code)))
                .findFirst()
                .orElseGet(() -> super.getMessageInternal(code, args, locale));
    }

    /** Boot may have set the host's source up for the bundle of a feature that is off by now. */
    private @Nullable String textOf(
            MessageSource texts, String code, @Nullable Object @Nullable [] args, @Nullable Locale locale) {
        try {
            return texts.getMessage(code, args, null, locale);
        } catch (MissingResourceException ex) {
            logger.debug("The host has no bundle of its own", ex);
            return null;
        }
    }

    /** Loaded only where Spring Web is. */
    private static final class OfRequest {

        static @Nullable Class<?> handlerType() {
            RequestAttributes request = RequestContextHolder.getRequestAttributes();
            return request != null
                            && request.getAttribute(
                                            "org.springframework.web.servlet.HandlerMapping.bestMatchingHandler",
                                            RequestAttributes.SCOPE_REQUEST)
                                    instanceof HandlerMethod handler
                    ? handler.getBeanType()
                    : null;
        }
    }
}
