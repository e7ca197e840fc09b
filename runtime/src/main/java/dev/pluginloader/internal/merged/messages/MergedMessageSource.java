package dev.pluginloader.internal.merged.messages;

import dev.pluginloader.internal.merged.beanfactory.MergedHost;
import dev.pluginloader.internal.merged.context.FeatureContext;
import dev.pluginloader.internal.shared.spring.SpringInternals;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSource;
import org.springframework.context.support.ResourceBundleMessageSource;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.method.HandlerMethod;

/**
 * The host's texts with those of the loaded features. In a request that a feature handles, its own text wins. It has
 * the class that Boot declares, so that it can take the place of Boot's bean.
 */
final class MergedMessageSource extends ResourceBundleMessageSource {

    private final MergedHost host;
    private final Supplier<List<FeatureContext>> loaded;
    private final Map<String, MessageSource> byFeature;
    private final @Nullable MessageSource ofHost;
    private final boolean servlet;

    MergedMessageSource(
            MergedHost host,
            Supplier<List<FeatureContext>> loaded,
            Map<String, MessageSource> byFeature,
            @Nullable MessageSource ofHost) {
        this.host = host;
        this.loaded = loaded;
        this.byFeature = byFeature;
        this.ofHost = ofHost;
        this.servlet = SpringInternals.isA(host.context(), "WebApplicationContext");
        setUseCodeAsDefaultMessage(
                host.environment().getProperty("spring.messages.use-code-as-default-message", Boolean.class, false));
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
                .flatMap(feature -> Stream.ofNullable(byFeature.get(feature.name())));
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
